import { expect, it } from "vitest";
import {
  actionSamples,
  allowedInIntegral,
  angleSlopes,
  conservativeAngle,
  stencilsFor,
  tighterLosses,
} from "../../../src/core/angle/action.js";
import { passPanels } from "../../../src/core/angle/panels.js";
import { SCALAR } from "../../../src/core/fields/scalar/scalar.js";
import { deflection } from "../../../src/core/orbit/invariants.js";
import { orbitOf } from "../../../src/core/orbit/orbit.js";
import { relativeError } from "../../support/precise.js";

it("has the slopes of the weak-field angle χ = 2(2E² − 1)/(L√(E² − 1))", () => {
  const orbit = orbitOf({ velocity: 0.5, impactParameter: 1e12 });
  const { energy: E, angularMomentum: L, k } = orbit.elements;
  const { byEnergy, byAngularMomentum } = angleSlopes(orbit);
  expect(relativeError(byAngularMomentum, (-2 * (2 * E * E - 1)) / (L * L * Math.sqrt(k)))).toBeLessThan(
    1e-10,
  );
  expect(relativeError(byEnergy, (2 * E * (2 * E * E - 3)) / (L * k ** 1.5))).toBeLessThan(1e-9);
});

it("has slopes that match a plain difference in E and L near capture", () => {
  const [energy, angularMomentum, h] = [1.1, 4.7666, 1e-6];
  const { byEnergy, byAngularMomentum } = angleSlopes(orbitOf({ energy, angularMomentum }));
  const change = (dE: number, dL: number) =>
    deflection(orbitOf({ energy: energy + dE, angularMomentum: angularMomentum + dL })) -
    deflection(orbitOf({ energy: energy - dE, angularMomentum: angularMomentum - dL }));
  expect(relativeError(byEnergy, change(h, 0) / (2 * h))).toBeLessThan(1e-7);
  expect(relativeError(byAngularMomentum, change(0, h) / (2 * h))).toBeLessThan(1e-7);
});

it.each(
  [1e-2, 1e-4, 1e-6, 1e-7, 1e-9].flatMap((tolerance) => [0, 1, 2, 3].map((first) => [tolerance, first])),
)(
  "differentiates an action with a known slope within its estimate, at the tolerance %f, with the stencils in turn from %i",
  (tolerance, first) => {
    // With Φ = 1/r² the integral is (χ + π)/L, less a remainder that the last panel leaves far below the tolerance.
    const orbit = orbitOf({ velocity: 0.3, impactParameter: 15 });
    const L = orbit.elements.angularMomentum;
    const slopes = angleSlopes(orbit);
    const stencils = stencilsFor(tolerance);
    let actionTerm = 0;
    for (const [index, panel] of passPanels(orbit, 1e-10, 1e7, false).entries()) {
      const stencil = stencils[(first + index) % stencils.length];
      for (const { orbit: pair, anomalies, factors } of actionSamples(SCALAR, orbit, panel, stencil))
        anomalies.forEach((x, i) => (actionTerm += factors.conservative[i][0] / orbitOf(pair).at(x).r ** 2));
    }
    const exact =
      SCALAR.actionFactor * (slopes.byAngularMomentum / L - (deflection(orbit) + Math.PI) / L ** 2);
    const { error } = conservativeAngle(SCALAR, orbit, slopes, stencils, actionTerm);
    expect(Math.abs(actionTerm - exact)).toBeLessThan(error);
    expect(error).toBeLessThan(tolerance * Math.abs(exact));
  },
);

it("asks again for the losses only if their error is too large beside the whole angle", () => {
  const dissipative = { value: 0.1, error: 1e-6 };
  expect(tighterLosses(1e-7, -20, dissipative)).toBeUndefined();
  // The error is five times what is allowed, and the second try aims at half of that.
  expect(tighterLosses(1e-7, -2, dissipative)).toBeCloseTo(1e-8, 15);
});

it("leaves the integral what the losses and the stencil do not take, and never less than its own share", () => {
  expect(allowedInIntegral({ atFixedB: -10, error: 1e-3 }, 1e-3)).toBeCloseTo(7e-3, 12);
  expect(allowedInIntegral({ atFixedB: -10, error: 1 }, 1e-3)).toBeCloseTo(3e-3, 12);
});
