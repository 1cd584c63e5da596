import { expect, it } from "vitest";
import { SCALAR } from "../../../src/core/fields/scalar/scalar.js";
import { MODE_TOLERANCES, multipoleAtParticle } from "../../../src/core/mode-sum/multipole.js";
import { orbitOf } from "../../../src/core/orbit/orbit.js";

// A second sphere moves the source's fade away from periapsis, and changes the frequencies.
it.each([
  [0.2, 100, 2],
  [0.2, 100, 11],
  [0.1, 200, 1],
])("is the same at periapsis alone and beside another point, at v = %d, b = %d, l = %d", (v, b, l) => {
  const orbit = { velocity: v, impactParameter: b };
  const further = orbitOf(orbit).atRadius(1.4 * orbitOf(orbit).rMin).anomaly;
  const [alone, beside] = [[0], [0, further]].map((anomalies) =>
    multipoleAtParticle({
      field: SCALAR,
      orbit,
      l,
      anomalies,
      method: "auto",
      tolerance: MODE_TOLERANCES.fine,
    }),
  );
  alone.outer.forEach((value, i) =>
    expect(Math.abs(value - beside.outer[i])).toBeLessThanOrEqual(2 * alone.noise.outer[i]),
  );
});
