import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SCALAR } from "../../../src/core/fields/scalar/scalar.js";
import { frequencyModes, type ModeBlock } from "../../../src/core/modes/frequency-modes.js";
import { ENTRY } from "../../../src/core/modes/greens-function.js";
import { equatorialHarmonic } from "../../../src/core/numerics/spherical-harmonic.js";
import type { OrbitPair } from "../../../src/core/orbit/elements.js";
import { orbitOf } from "../../../src/core/orbit/orbit.js";
import { sphereAt } from "../../../src/core/radial/problem.js";
import { referenceSweep } from "../../../src/core/radial/reference-sweep.js";
import type { Sweeper } from "../../../src/core/radial/sweep.js";
import { heightAt, tortoiseAt } from "../../../src/core/spacetime/tortoise.js";

interface Draw {
  orbit: OrbitPair;
  l: number;
  m: number;
  omega: number;
  r: number;
}

const ORBITS: OrbitPair[] = [
  { energy: 1.1, rMin: 4 },
  { energy: 1.07, rMin: 3.6539 },
  { velocity: 0.05, impactParameter: 200 },
  { velocity: 0.95, impactParameter: 8 },
  { velocity: 0.5, impactParameter: 1000 },
];

const draws: fc.Arbitrary<Draw> = fc
  .tuple(
    fc.constantFrom(...ORBITS),
    fc.oneof(fc.nat(3), fc.nat(110)),
    fc.nat(200),
    fc.integer({ min: -60, max: 12 }),
    fc.boolean(),
    fc.nat(60),
  )
  .map(([orbit, l, order, decibels, negative, distance]) => {
    const { rMin } = orbitOf(orbit);
    const omega = ((negative ? -4 : 4) * 10 ** (decibels / 10)) / rMin;
    return { orbit, l, m: l - 2 * (order % (l + 1)), omega, r: rMin * (1.05 + 10 ** (distance / 20) - 1) };
  });

/** The first frequency's ψ and dψ/dr*, and the local wavenumber that makes the two comparable. */
function solve(
  { orbit, l, m, omega, r }: Draw,
  options: Partial<ModeBlock> & { beside?: number[] } = {},
  sweeper?: Sweeper,
) {
  const sphere = sphereAt(orbitOf(orbit), r - 2);
  const block: ModeBlock = {
    master: SCALAR.masters[0],
    orbit,
    l,
    m,
    sphere,
    omega: [omega, ...(options.beside ?? [])],
    digits: 16,
    radiating: false,
    ...options,
  };
  const field = frequencyModes(block, sweeper).fields.retarded;
  const wavenumber = Math.abs(omega) + (l + 1) / r;
  const state = [field[0], field[1], field[2] / wavenumber, field[3] / wavenumber];
  return { field, state, wavenumber, noise: field[ENTRY.psiNoise] };
}

function difference(a: { state: number[] }, b: { state: number[] }) {
  return Math.hypot(...a.state.map((value, i) => value - b.state[i])) / Math.hypot(...a.state);
}

describe("a frequency mode", () => {
  it("solves the radial equation with the particle's source", () => {
    const solves = (draw: Draw) => {
      const { orbit, l, m, omega, r } = draw;
      const point = orbitOf(orbit).atRadius(r);
      const { energy } = orbitOf(orbit).elements;
      const f = 1 - 2 / r;
      const centre = solve(draw);
      const rate =
        centre.wavenumber + (Math.abs(omega) * energy + l / r) / point.ur + 5 / (r - orbitOf(orbit).rMin);
      const step = 0.04 / rate;
      const stencil = [1 / 280, -4 / 105, 1 / 5, -4 / 5, 0, 4 / 5, -1 / 5, 4 / 105, -1 / 280];
      const fields = stencil.map(
        (_, i) => solve({ ...draw, r: heightAt(tortoiseAt(r - 2) + (i - 4) * step) + 2 }).field,
      );
      const strength = (-4 * f * equatorialHarmonic(l, m)) / (r * point.ur);
      const source = [strength * Math.cos(omega * point.t - m * point.phi), 0];
      const size = Math.abs(strength) + rate * centre.wavenumber * Math.hypot(...centre.state);
      for (const part of [0, 1]) {
        const bend = stencil.reduce((sum, c, i) => sum + (c * fields[i][ENTRY.slope + part]) / step, 0);
        const residual =
          bend + (omega ** 2 - f * ((l * (l + 1)) / r ** 2 + 2 / r ** 3)) * centre.field[part] - source[part];
        // The rounding of the stencil's radii counts in proportion to the phase.
        expect(Math.abs(residual)).toBeLessThan(size * (1e-10 + 1e-13 * rate * r));
      }
    };
    fc.assert(fc.property(draws, solves), { seed: 1, numRuns: 60 });
  });

  it("is the conjugate of the mode with m and ω reversed, times (−1)^m", () => {
    const mirrors = (draw: Draw) => {
      const mirror = solve({ ...draw, m: -draw.m, omega: -draw.omega }).state;
      const state = mirror.map((value, i) => (-1) ** (draw.m + i) * value);
      expect(difference(solve(draw), { state })).toBeLessThan(1e-15);
    };
    fc.assert(fc.property(draws, mirrors), { seed: 2, numRuns: 30 });
  });

  it("does not depend on where its source fades or how fine its mesh is", () => {
    // A lower neighbour lengthens the fades, and a higher one shortens the panels.
    const agrees = (draw: Draw) => {
      const plain = solve(draw);
      for (const ratio of [1 / 1.9, 1.9]) {
        const other = solve(draw, { beside: [draw.omega * ratio], radiating: true });
        expect(difference(plain, other)).toBeLessThan(1e-10);
        expect(Math.hypot(plain.field[0] - other.field[0], plain.field[1] - other.field[1])).toBeLessThan(
          16 * plain.noise,
        );
      }
    };
    const whirling = {
      orbit: { velocity: 0.35660515129566195, impactParameter: 11.845194190981914 },
      l: 1,
      m: -1,
      omega: -1.57,
      r: 5767,
    };
    fc.assert(fc.property(draws, agrees), { seed: 3, numRuns: 150, examples: [[whirling]] });
  });

  it("joins smoothly onto the static mode", () => {
    for (const l of [2, 30, 100]) {
      const draw = { orbit: ORBITS[0], l, m: 0, omega: 0, r: 9 };
      for (const omega of [1e-12, -1e-100])
        expect(difference(solve(draw), solve({ ...draw, omega }))).toBeLessThan(1e-12);
    }
  });

  it("keeps within its noise at the coarser resolutions", () => {
    const keeps = (draw: Draw, digits: 8 | 12) => {
      const [fine, coarse] = [solve(draw), solve(draw, { digits })];
      expect(Math.hypot(fine.field[0] - coarse.field[0], fine.field[1] - coarse.field[1])).toBeLessThan(
        16 * coarse.noise,
      );
    };
    fc.assert(fc.property(draws, fc.constantFrom<8 | 12>(8, 12), keeps), { seed: 4 });
  });
});

describe("the SIMD kernel", () => {
  it("gives the plain TypeScript sweep's modes", () => {
    const agrees = (draw: Draw) => {
      const [fast, plain] = [undefined, referenceSweep].map((sweeper) => solve(draw, {}, sweeper));
      expect(Math.hypot(fast.field[0] - plain.field[0], fast.field[1] - plain.field[1])).toBeLessThan(
        2 * fast.noise,
      );
      expect(difference(fast, plain)).toBeLessThan(1e-10);
      expect(plain.noise / fast.noise).toBeCloseTo(1, 6);
    };
    fc.assert(fc.property(draws, agrees), { seed: 5 });
  });

  it("fills every lane of every batch", () => {
    const orbit = { p: 8, e: 0.5 };
    const omega = Array.from({ length: 37 }, (_, i) => (i - 18) / 10 + 0.01);
    const block = {
      master: SCALAR.masters[0],
      orbit,
      l: 4,
      m: 2,
      sphere: sphereAt(orbitOf(orbit), 7),
      omega,
      digits: 16,
      radiating: true,
    } as const;
    const [fast, plain] = [frequencyModes(block), frequencyModes(block, referenceSweep)];
    for (const part of ["retarded", "inner", "outer"] as const) {
      fast.fields[part].forEach((value, i) =>
        expect(Math.abs(value - plain.fields[part][i])).toBeLessThan(1e-13),
      );
    }
  });
});
