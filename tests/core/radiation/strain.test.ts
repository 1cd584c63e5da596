import { expect, it } from "vitest";
import { GRAVITY } from "../../../src/core/fields/gravity/gravity.js";
import { orbitOf } from "../../../src/core/orbit/orbit.js";
import { signedOrders, solveAmplitudes } from "../../../src/core/radiation/amplitudes.js";
import { angularVelocity } from "../../../src/core/radiation/bands.js";
import { strainAt } from "../../../src/core/radiation/strain-signal.js";
import { multipoleStrain } from "../../../src/core/radiation/strain.js";
import { LIMITS } from "../../../src/services/request/limits.js";

it("counts the degrees that it leaves out of a pass's integral in its error", () => {
  const orbit = { velocity: 0.5, impactParameter: 12 };
  const { signals } = multipoleStrain({ field: GRAVITY, orbit, l: 3, ms: [1, 3], allowed: 1e-8 });
  // Too few times to be interpolated.
  const u = Float64Array.from({ length: 60 }, (_, i) => Math.sinh((i - 30) / 3));
  const [whole, cut] = [0, 1e-4].map((allowed) => strainAt({ orbit, signals, u, allowed }));
  const misses = cut.values.flatMap(({ re, im }, k) =>
    Array.from(u, (_, i) => Math.hypot(re[i] - whole.values[k].re[i], im[i] - whole.values[k].im[i])),
  );
  expect(Math.max(...misses)).toBeGreaterThan(0);
  expect(Math.max(...misses)).toBeLessThan(cut.error);
  expect(cut.error).toBeLessThan(1e-4);
});

it("solves every order of the highest multipole at once, as it does the strongest alone", () => {
  const l = LIMITS.radiatedL;
  const orbit = orbitOf({ velocity: 0.96, impactParameter: 5.5 });
  const omegas = Float64Array.of(l * angularVelocity(orbit, orbit.rMin));
  const [together, alone] = [signedOrders(GRAVITY, l), [l]].map((ms) => {
    const modes = solveAmplitudes({ field: GRAVITY, orbit, l, ms, destinations: ["infinity"] }, omegas, 16);
    return modes.find(({ m }) => m === l)!.infinity;
  });
  const [re, im, noise] = alone;
  expect(Math.hypot(re, im)).toBeGreaterThan(100 * noise);
  expect(Math.hypot(together[0] - re, together[1] - im)).toBeLessThan(noise);
});
