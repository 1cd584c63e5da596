import { describe, expect, it } from "vitest";
import { SCALAR } from "../../src/core/fields/scalar/scalar.js";
import { orbitOf } from "../../src/core/orbit/orbit.js";
import { angleFromAction } from "../../src/services/drivers/angles.js";
import { testCases } from "../support/cases.js";
import { directContext } from "../support/context.js";
import { type Comparison, isCovered, isTelling, SWEEPS } from "../support/force-sweep.js";
import {
  asker,
  compareForces,
  eccentricWork,
  expectMethodsToAgree,
  LONGEST_CASES,
  postMinkowskian,
  scatteringWork,
} from "../support/physics.js";
import { relativeError } from "../support/precise.js";
import { useService } from "../support/service.js";
import { Random } from "../support/signals.js";

const service = useService();
const ask = asker(() => service.url);

describe("reference values", () => {
  testCases(service, "self-force.json", (name) => !/^E = 1\.1547|^radiated/.test(name));
  testCases(service, "precise.json", (name) => name.startsWith("the") && !LONGEST_CASES.test(name));
  testCases(
    service,
    "gravity-angle.json",
    (name) => /^h_uu|p = 6,|p = 20,|^the angle/.test(name) && !LONGEST_CASES.test(name),
  );
});

it("finds the scalar's angle from the action and the losses as it does from the force", async () => {
  const pair = { velocity: 0.3, impactParameter: 40 };
  const force = await ask("/scattering-angle", { orbit: pair, tolerance: 1e-7 });
  const action = await angleFromAction(SCALAR, orbitOf(pair), 1e-5, directContext());
  expect(action.warnings).toEqual([]);
  for (const part of ["conservative", "dissipative"] as const)
    expect(Math.abs(action[part] - force[part])).toBeLessThan(action.error + force.errorEstimate);
});

it("widens the step in L on the panels whose rounding it magnifies too much, or says that it cannot", async () => {
  const orbit = orbitOf({ velocity: 0.3, impactParameter: 200 });
  const context = directContext();
  const angleBy = (...steps: number[]) =>
    angleFromAction(SCALAR, orbit, 1e-3, context, {
      stencils: steps.map((step) => ({ weights: [1 / 2], step })),
    });
  const [narrow, wide, widened] = [await angleBy(1e-10), await angleBy(1e-3), await angleBy(1e-10, 1e-3)];
  expect(narrow.warnings[0].message).toMatch(/magnifies the rounding/);
  expect(widened.warnings).toEqual([]);
  for (const { conservative, error } of [narrow, widened])
    expect(Math.abs(conservative - wide.conservative)).toBeLessThan(error + wide.error);
});

it("approaches the post-Minkowskian angle at the rate of the next order", async () => {
  const misses: { conservative: number; dissipative: number }[] = [];
  for (const impactParameter of [100, 1000]) {
    const angle = await ask("/scattering-angle", {
      orbit: { velocity: 0.5, impactParameter },
      tolerance: 1e-5,
    });
    const series = postMinkowskian(0.5, impactParameter);
    misses.push({
      conservative: relativeError(angle.conservative, series.conservative),
      dissipative: relativeError(angle.dissipative, series.dissipative),
    });
  }
  // The series has two conservative orders and one dissipative, so ten times b gains about 100 and 10.
  expect(misses[0].conservative / misses[1].conservative).toBeGreaterThan(70);
  expect(misses[0].dissipative / misses[1].dissipative).toBeGreaterThan(8);
  expect(misses[1].conservative).toBeLessThan(2e-4);
});

it("radiates the energy that the self-force takes from a scattered charge", async () => {
  const orbit = { velocity: 0.5, impactParameter: 20 };
  const { energy } = await ask("/radiation", { orbit, tolerance: 1e-8 });
  expect(relativeError(await scatteringWork(ask, orbit), energy.total)).toBeLessThan(1e-6);
});

it("agrees between its three methods outside a bound orbit's particle", async () => {
  await expectMethodsToAgree(ask, { orbit: { p: 12, e: 0.2 }, t: [70], side: "outer", lMax: 11 });
});

it("reaches 1e-5 all along p = 10, e = 0.9, and balances both fluxes", async () => {
  const { orbit, force, t, energy, angularMomentum } = await eccentricWork(ask);
  expect(force.warnings).toEqual([]);
  const tighter = await ask("/self-force", { orbit, t, tolerance: 1e-6 });
  for (const { difference, estimate } of compareForces(force, tighter))
    expect(difference).toBeLessThanOrEqual(estimate);
  const { energyFlux, angularMomentumFlux } = await ask("/radiation", { orbit });
  expect(relativeError(energy, energyFlux.total)).toBeLessThan(1e-5);
  expect(relativeError(angularMomentum, angularMomentumFlux.total)).toBeLessThan(1e-5);
});

it.each([
  ["/self-force", 8],
  ["/radiation", 3],
])("has estimates on %s that cover its errors in %i seeded cases", async (route, count) => {
  const all: Comparison[] = [];
  for (let seed = 0; seed < count; seed++)
    all.push(...(await SWEEPS[route](ask, new Random(seed))).comparisons);
  expect(all.filter((comparison) => !isCovered(comparison))).toEqual([]);
  expect(all.filter(isTelling).length).toBeGreaterThan(all.length / 2);
});
