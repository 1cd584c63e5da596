import { expect, it, vi } from "vitest";
import { SCALAR } from "../../src/core/fields/scalar/scalar.js";
import { MODE_TOLERANCES } from "../../src/core/mode-sum/multipole.js";
import { orbitOf } from "../../src/core/orbit/orbit.js";
import { MultipoleRunner } from "../../src/services/drivers/multipole-sums.js";
import { ParticleMultipoles } from "../../src/services/drivers/particle-multipoles.js";
import { directContext } from "../support/context.js";

const orbit = { velocity: 0.3, impactParameter: 60 };

async function multipolesAt(anomalies: number[], context = directContext()) {
  const runner = new MultipoleRunner(orbitOf(orbit), context, { field: "orbit", cure: "" });
  const multipoles = await ParticleMultipoles.open(runner, {
    field: SCALAR,
    samples: [{ orbit, anomalies }],
    method: "auto",
    modeTolerance: MODE_TOLERANCES.coarse,
    likelyLMax: 6,
  });
  await multipoles.advance();
  return multipoles;
}

it("solves only for the new points when it moves, and then has what a fresh start has", async () => {
  const context = directContext();
  const moved = await multipolesAt([1, 3, 5], context);
  const blocks = vi.spyOn(context, "blocks");
  await moved.moveTo([{ orbit, anomalies: [2, 3, 4, 5] }]);
  expect(new Set(blocks.mock.calls.flatMap(([, [input]]: any) => input.anomalies))).toEqual(new Set([2, 4]));

  const [[own], [fresh]] = [moved.terms, (await multipolesAt([2, 3, 4, 5])).terms];
  expect(own.multipoles).toHaveLength(7);
  own.multipoles.forEach(({ outer, noise }, l) =>
    fresh.multipoles[l].outer.forEach((value, i) =>
      expect(Math.abs(outer[i] - value)).toBeLessThan(6 * noise.outer[i] + 1e-17),
    ),
  );
  own.series.inner.forEach(([[, B]], i) => expect(B).toBeCloseTo(fresh.series.inner[i][0][1], 14));
});
