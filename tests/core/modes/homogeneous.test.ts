import fc from "fast-check";
import { expect, it } from "vitest";
import { SCALAR } from "../../../src/core/fields/scalar/scalar.js";
import { homogeneousSolutions, type ScaledSolution } from "../../../src/core/modes/homogeneous.js";
import {
  type Complex,
  divide,
  elementAt,
  modulus,
  multiply,
  scale,
  subtract,
} from "../../../src/core/numerics/complex.js";
import { heightAt, tortoiseAt } from "../../../src/core/spacetime/tortoise.js";

const multipoles = fc.integer({ min: 0, max: 120 });
const frequencies = fc
  .tuple(fc.constantFrom(-1, 1), fc.integer({ min: -120, max: 15 }))
  .map(([sign, n]) => sign * 10 ** (n / 10));

const solve = (l: number, omega: number, heights: number[]) =>
  homogeneousSolutions({ master: SCALAR.masters[0], l, omegas: [omega], heights, digits: 16 })[0];
const distance = (a: Complex, b: Complex) => modulus(subtract(divide(a, b), { re: 1, im: 0 }));

it("conserves the Wronskian across eighteen decades of radius", () => {
  const heights = Array.from({ length: 19 }, (_, i) => 10 ** (i - 9));
  const conserved = (l: number, omega: number) => {
    const pair = solve(l, omega, heights);
    heights.forEach((_, i) => {
      const wronskian = subtract(
        multiply(elementAt(pair.in.psi, i), elementAt(pair.up.slope, i)),
        multiply(elementAt(pair.up.psi, i), elementAt(pair.in.slope, i)),
      );
      const factor = 2 ** (pair.in.exponent[i] + pair.up.exponent[i] - pair.wronskianExponent);
      expect(distance(scale(wronskian, factor), pair.wronskian)).toBeLessThan(1e-12);
    });
  };
  fc.assert(fc.property(multipoles, fc.oneof(frequencies, fc.constant(0)), conserved), { seed: 1 });
});

it("leaves no residual in the radial equation", () => {
  const solves = (l: number, omega: number, rStar: number) => {
    const r = heightAt(rStar) + 2;
    const potential = (1 - 2 / r) * ((l * (l + 1)) / r ** 2 + 2 / r ** 3);
    const rate = Math.abs(omega) + Math.sqrt(potential) + 1 / r;
    // An eighth-order difference over steps of 0.03 radians is good to about 1e-12.
    const step = 0.03 / rate;
    const stencil = [1 / 280, -4 / 105, 1 / 5, -4 / 5, 0, 4 / 5, -1 / 5, 4 / 105, -1 / 280];
    const pair = solve(
      l,
      omega,
      stencil.map((_, i) => heightAt(rStar + (i - 4) * step)),
    );
    for (const { psi, slope, exponent } of [pair.in, pair.up] as ScaledSolution[]) {
      const derivative = (values: Float64Array) =>
        stencil.reduce((sum, c, i) => sum + (c * values[i] * 2 ** (exponent[i] - exponent[4])) / step, 0);
      const size = modulus(elementAt(psi, 4)) * rate + modulus(elementAt(slope, 4));
      for (const part of ["re", "im"] as const) {
        expect(Math.abs(derivative(psi[part]) - slope[part][4])).toBeLessThan(1e-10 * size);
        expect(Math.abs(derivative(slope[part]) - (potential - omega ** 2) * psi[part][4])).toBeLessThan(
          1e-10 * size * rate,
        );
      }
    }
  };
  fc.assert(fc.property(multipoles, frequencies, fc.integer({ min: -10, max: 300 }), solves), { seed: 2 });
});

it("is a plane wave of unit amplitude at its own boundary", () => {
  const [near, far] = [1e-30, 2 ** 40];
  const pair = solve(3, 2 ** -4, [near, far]);
  const wave = (solution: ScaledSolution, i: number) =>
    scale(elementAt(solution.psi, i), 2 ** solution.exponent[i]);
  const phase = -(2 ** -4) * tortoiseAt(near);
  expect(distance(wave(pair.in, 0), { re: Math.cos(phase), im: Math.sin(phase) })).toBeLessThan(1e-13);
  expect(modulus(wave(pair.up, 1))).toBeCloseTo(1, 13);
});

it("steps across the wave zone to the values that patches reach", () => {
  const [leaping, stepping] = [[2000], Array.from({ length: 200 }, (_, i) => 2000 - 10 * i)].map((heights) =>
    solve(5, 0.7, heights),
  );
  const value = ({ in: { psi, exponent } }: typeof leaping) => scale(elementAt(psi, 0), 2 ** exponent[0]);
  expect(distance(value(leaping), value(stepping))).toBeLessThan(1e-11);
});
