import fc from "fast-check";
import { expect, it } from "vitest";
import { criticalAngularMomentum } from "../../../src/core/orbit/elements.js";
import { asymptoticSpeed, deflection, frequencies } from "../../../src/core/orbit/invariants.js";
import { Orbit } from "../../../src/core/orbit/orbit.js";
import { heightAt, tortoiseAt } from "../../../src/core/spacetime/tortoise.js";
import { precise, relativeError } from "../../support/precise.js";

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

it.each<[string, any]>(Object.entries(precise.geodesics))("matches 60-digit quadrature: %s", (_, known) => {
  const orbit = new Orbit(known.orbit);
  expect(relativeError(orbit.rMin, known.rMin)).toBeLessThan(1e-15);
  const whole = orbit.bound ? frequencies(orbit).omegaR : deflection(orbit);
  expect(relativeError(whole, known.omegaR ?? known.scatteringAngle)).toBeLessThan(1e-14);
  known.r.forEach((r: number, i: number) => {
    const point = orbit.atRadius(r);
    // The rounding of rMin is 1e-14 of the first radius's distance from it.
    for (const clock of ["t", "tau", "phi"] as const)
      expect(relativeError(point[clock], known[clock][i])).toBeLessThan(1e-13);
    expect(relativeError(orbit.atTime(-known.t[i]).r, r)).toBeLessThan(1e-13);
  });
});

it("describes one scattering orbit by all four pairs", () => {
  const agree = (energy: number, rMin: number) => {
    const first = new Orbit({ energy, rMin });
    const { angularMomentum, k, p, e } = first.elements;
    const impactParameter = angularMomentum / Math.sqrt(k);
    const pairs = [
      { energy, angularMomentum },
      { velocity: asymptoticSpeed(first), impactParameter },
      { p, e },
    ];
    return pairs.every((pair) => relativeError(deflection(new Orbit(pair)), deflection(first)) < 1e-11);
  };
  fc.assert(fc.property(between(1.01, 5), between(4.1, 300), agree), { seed: 1, numRuns: 40 });
});

it("describes one bound orbit by three pairs", () => {
  const agree = (e: number, margin: number) => {
    const first = new Orbit({ p: 6 + 2 * e + margin, e });
    const { energy, angularMomentum, rMin } = first.elements;
    return [
      { energy, angularMomentum },
      { energy, rMin },
    ].every((pair) => relativeError(new Orbit(pair).period, first.period) < 1e-10);
  };
  fc.assert(fc.property(between(0.1, 0.95), between(0.1, 50), agree), { seed: 1, numRuns: 40 });
});

it("takes a circular orbit's rounded constants to mean that circle", () => {
  for (const p of [6, 7.3, 10, 1000]) {
    const { energy, angularMomentum } = new Orbit({ p, e: 0 }).elements;
    expect(new Orbit({ energy, angularMomentum }).circular).toBe(true);
    expect(new Orbit({ energy, rMin: p }).circular).toBe(true);
  }
});

it("joins eccentric orbits smoothly onto circular ones", () => {
  const [circle, almost] = [0, 1e-8].map((e) => frequencies(new Orbit({ p: 10, e })));
  expect(relativeError(almost.omegaR, circle.omegaR)).toBeLessThan(1e-14);
  expect(relativeError(almost.omegaPhi, circle.omegaPhi)).toBeLessThan(1e-14);
});

it("scatters just above the critical angular momentum and refuses just below", () => {
  for (const energy of [1.0001, 1.1, 3, 1000]) {
    const critical = criticalAngularMomentum((energy - 1) * (energy + 1));
    expect(deflection(new Orbit({ energy, angularMomentum: critical * (1 + 1e-14) }))).toBeGreaterThan(
      8 * Math.PI,
    );
    expect(() => new Orbit({ energy, angularMomentum: critical * (1 - 1e-14) })).toThrow(/captured/);
  }
});

it("repeats itself each period, advanced in azimuth", () => {
  const orbit = new Orbit({ p: 10, e: 0.9 });
  const [now, later] = [-30, 1000 * orbit.period - 30].map((t) => orbit.atTime(t));
  expect(relativeError(later.r, now.r)).toBeLessThan(1e-10);
  expect(relativeError(later.ur, now.ur)).toBeLessThan(1e-10);
  expect(relativeError(later.phi - now.phi, 1000 * orbit.period * frequencies(orbit).omegaPhi)).toBeLessThan(
    1e-14,
  );
});

it("inverts the tortoise coordinate from the horizon to 1e15", () => {
  for (const rStar of [-1000, -50, -1, 0, 2, 4, 4.1, 50, 1e6, 1e15]) {
    expect(Math.abs(tortoiseAt(heightAt(rStar)) - rStar)).toBeLessThan(1e-15 * (4 + Math.abs(rStar)));
  }
});
