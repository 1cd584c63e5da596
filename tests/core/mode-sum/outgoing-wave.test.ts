import { expect, it } from "vitest";
import { masterOf } from "../../../src/core/fields/index.js";
import { limitsAtParticle } from "../../../src/core/mode-sum/particle-limits.js";
import { SphereSolver } from "../../../src/core/mode-sum/sphere-modes.js";
import { modeWeights } from "../../../src/core/modes/greens-function.js";
import { ordersOf } from "../../../src/core/modes/master-function.js";
import { elementAt, modulus, subtract } from "../../../src/core/numerics/complex.js";
import { orbitOf } from "../../../src/core/orbit/orbit.js";
import { reconstructMode } from "../../../src/services/drivers/mode-completion.js";
import { resolveMode } from "../../../src/services/request/orbit.js";
import { directContext } from "../../support/context.js";

// Close passes, whose ringing is still with the particle at these radii.
it.each([
  { field: "scalar", l: 2, m: 2, r: 150, orbit: { velocity: 0.7, impactParameter: 6.8 } },
  { field: "gravity", l: 2, m: 2, r: 200, orbit: { velocity: 0.7, impactParameter: 6.8 } },
  { field: "gravity", l: 5, m: 4, r: 120, orbit: { velocity: 0.5, impactParameter: 8.9 } },
] as const)("gives with the wave taken out what one mode's own spectrum gives, for %j", async (request) => {
  const { l, m, r } = request;
  const [master, orbit] = [masterOf(request), orbitOf(request.orbit)];
  const point = orbit.atRadius(r);
  const solver = new SphereSolver(master, orbit, l, [point], "auto", 1e-13);
  const ms = ordersOf(master, l);
  const [[modes]] = solver.solve(ms, [[modeWeights(master, l, m, ms)]]);
  expect(modes.wave!.omegaMax).toBeGreaterThan(2 * modes.cutoff.omegaMax);

  const [{ inner }] = limitsAtParticle("auto", solver.crossings[0], modes, ["psi"]);
  const wanted = { mode: resolveMode(request), times: [-point.t, point.t], side: "inner" as const };
  const whole = await reconstructMode(wanted, 1e-13, directContext());
  for (const leg of [0, 1]) {
    const expected = elementAt(whole.value, leg);
    const difference = modulus(subtract(elementAt(inner.value, leg), expected));
    expect(difference).toBeLessThan(3 * inner.noise[leg] + whole.errorEstimate[leg]);
    expect(difference).toBeLessThan(1e-11 * modulus(expected));
  }
});
