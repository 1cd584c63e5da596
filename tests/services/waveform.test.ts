import { describe, expect, it } from "vitest";
import { spinWeightedHarmonic } from "../../src/core/numerics/spin-weighted-harmonic.js";
import { radiation } from "../../src/services/radiation.js";
import { resolveOrbit } from "../../src/services/request/orbit.js";
import { waveform } from "../../src/services/waveform.js";
import { directContext } from "../support/context.js";
import { relativeError } from "../support/precise.js";

const context = directContext();
const pass = { velocity: 0.3, impactParameter: 40 };
const upTo = (count) => Array.from({ length: count }, (_, i) => i);

/** Σ_m ∫ |dh/ds|² (ds/du) ds/16π on a uniform grid in s, by differences of eighth order. */
function energyIn(modes, step, slopeAt) {
  const weights = [4 / 5, -1 / 5, 4 / 105, -1 / 280];
  let total = 0;
  for (const part of modes.flatMap(({ value }) => [value.re, value.im])) {
    for (let i = 4; i < part.length - 4; i++) {
      const change = weights.reduce(
        (sum, weight, k) => sum + weight * (part[i + k + 1] - part[i - k - 1]),
        0,
      );
      total += change ** 2 / (step * slopeAt(i));
    }
  }
  return total / (16 * Math.PI);
}

describe("the energy in a waveform", () => {
  it("is that of /radiation on a pass", async () => {
    const [step, unit] = [0.01, 100];
    const s = upTo(1601).map((i) => (i - 800) * step);
    const u = s.map((x) => unit * Math.sinh(x));
    const { modes } = await waveform({ orbit: pass, u, lMax: 3, tolerance: 1e-9 }, context);
    const { perL } = await radiation({ orbit: pass, field: "gravity", tolerance: 1e-6 }, context);
    for (const l of [2, 3]) {
      const energy = energyIn(
        modes!.filter((mode) => mode.l === l),
        step,
        (i) => unit * Math.cosh(s[i]),
      );
      expect(relativeError(energy, perL.infinity[l - 2])).toBeLessThan(1e-7);
    }
  });

  it("is that of /radiation over a period of a bound orbit", async () => {
    const orbit = { p: 8, e: 0.6 };
    const { period } = resolveOrbit(orbit);
    const step = period / 1000;
    const u = upTo(1008).map((i) => 7 * period + i * step);
    const { modes } = await waveform({ orbit, u, lMax: 2, tolerance: 1e-9 }, context);
    const { perL } = await radiation({ orbit, field: "gravity", tolerance: 1e-6 }, context);
    expect(relativeError(energyIn(modes, step, () => 1) / period, perL.infinity[0])).toBeLessThan(1e-7);
  });
});

it("gives the quadrupole formula on a slow pass, up to terms in v²", async () => {
  const misses: number[] = [];
  for (const velocity of [0.02, 0.005]) {
    const request = { velocity, impactParameter: 2 / velocity ** 2 };
    const orbit = resolveOrbit(request);
    const u = [-5, -1, 0, 0.5, 3].map((t) => t / velocity ** 3);
    const [{ value }] = (await waveform({ orbit: request, u, modes: [{ l: 2, m: 2 }] }, context)).modes!;
    const errors = u.map((t, i) => {
      // r h_22 = 2√(π/5) d²(r² e^(−2iφ))/dt² = 4√(π/5) [(ṙ − irφ̇)² − 1/r] e^(−2iφ).
      const { r, ur, phi } = orbit.atTime(t);
      const across = orbit.elements.angularMomentum / r;
      const [re, im] = [ur * ur - across * across - 1 / r, -2 * ur * across].map(
        (part) => 4 * Math.sqrt(Math.PI / 5) * part,
      );
      const [cos, sin] = [Math.cos(2 * phi), Math.sin(2 * phi)];
      return (
        Math.hypot(value.re[i] - re * cos - im * sin, value.im[i] - im * cos + re * sin) / Math.hypot(re, im)
      );
    });
    misses.push(Math.max(...errors));
  }
  expect(misses[1]).toBeLessThan(2e-4);
  expect(misses[0] / misses[1]).toBeGreaterThan(12);
});

it("has the signs of the post-Newtonian modes of a circular orbit, with the particle as body 1", async () => {
  // Kidder (2008): at leading order r h_lm = −8√(π/5) v² Ĥ_lm, here with (m₁ − m₂)/m = −1 and at φ = 0.
  const v = 0.01;
  const leading = [
    [2, 2, 1, 0],
    [2, 1, 0, -v / 3],
    [3, 3, 0, (3 / 4) * Math.sqrt(15 / 14) * v],
    [3, 2, (Math.sqrt(5 / 7) / 3) * v ** 2, 0],
    [3, 1, 0, -v / (12 * Math.sqrt(14))],
    [4, 4, -(8 / 9) * Math.sqrt(5 / 7) * v ** 2, 0],
    [4, 3, 0, (9 / (4 * Math.sqrt(70))) * v ** 3],
  ];
  const request = { orbit: { p: v ** -2, e: 0 }, u: [0], modes: leading.map(([l, m]) => ({ l, m })) };
  const unit = -8 * Math.sqrt(Math.PI / 5) * v ** 2;
  (await waveform(request, context)).modes!.forEach(({ value }, i) => {
    const [, , re, im] = leading[i];
    const miss = Math.hypot(value.re[0] / unit - re, value.im[0] / unit - im);
    expect(miss).toBeLessThan(10 * v ** 2 * Math.hypot(re, im));
  });
});

it("gives the post-Minkowskian energy on a weak pass, up to a term in 1/b", async () => {
  const scaled: number[] = [];
  for (const impactParameter of [1e5, 2e5]) {
    const orbit = { velocity: 0.2, impactParameter };
    const { energy } = await radiation({ orbit, field: "gravity", tolerance: 1e-7 }, context);
    scaled.push((energy!.infinity * impactParameter ** 3) / Math.PI);
  }
  // Herrmann, Parra-Martinez, Ruf and Zeng (2021), at v = 0.2.
  expect(relativeError(2 * scaled[1] - scaled[0], 0.51820159483)).toBeLessThan(3e-6);
});

it("tends to the Coulomb constants at both ends, like 1/u", async () => {
  const u = [-1e8, -1e6, 1e6, 1e8];
  const { modes } = await waveform({ orbit: pass, u, lMax: 3, tolerance: 1e-9 }, context);
  for (const { l, m, value, before, after } of modes!) {
    const misses = u.map((time, i) => {
      const end = time < 0 ? before! : after!;
      return Math.abs(time) * Math.hypot(value.re[i] - end.re, value.im[i] - end.im);
    });
    expect(Math.max(...misses)).toBeLessThan(20);
    if ((l + m) % 2 !== 0) continue;
    expect(relativeError(misses[0], misses[1])).toBeLessThan(0.01);
    expect(relativeError(misses[3], misses[2])).toBeLessThan(0.01);
  }
});

it("ends, in a direction, at the field of a free mass", async () => {
  const [theta, phi] = [0.7, 2];
  const { plus, cross, errorEstimate } = await waveform(
    { orbit: pass, u: [1e15], theta, phi, tolerance: 1e-5 },
    context,
  );
  // r h_ij = 4E v_i v_j/(1 − n·v), transverse and traceless.
  const { elements, end } = resolveOrbit(pass);
  const [along, across] = [Math.cos(end.phi - phi), Math.sin(end.phi - phi)].map(
    (part) => pass.velocity * part,
  );
  const size = (4 * elements.energy) / (1 - Math.sin(theta) * along);
  const polar = Math.cos(theta) * along;
  const miss = Math.hypot(
    plus![0] - (size * (polar ** 2 - across ** 2)) / 2,
    cross![0] - size * polar * across,
  );
  expect(miss).toBeLessThan(errorEstimate);
  expect(errorEstimate).toBeLessThan(1e-5 * Math.hypot(plus![0], cross![0]));
});

it.each([pass, { p: 10, e: 0.8 }])(
  "has in a direction the sum of its modes, at dense times as at single ones, on %j",
  async (orbit) => {
    const [theta, phi] = [2, -1];
    const u = upTo(4000).map((i) => ((i * 1237) % 4000) - 1500);
    const request = { orbit, lMax: 3, tolerance: 1e-8 };
    const summed = await waveform({ ...request, u, theta, phi }, context);
    const { modes, errorEstimate } = await waveform({ ...request, u: u.slice(0, 50) }, context);
    for (let i = 0; i < 50; i++) {
      let [plus, cross] = [0, 0];
      for (const { l, m, value } of modes!) {
        const { re, im } = spinWeightedHarmonic(l, m, theta, phi);
        plus += value.re[i] * re - value.im[i] * im;
        cross -= value.re[i] * im + value.im[i] * re;
      }
      expect(Math.hypot(plus - summed.plus![i], cross - summed.cross![i])).toBeLessThan(
        summed.errorEstimate + errorEstimate,
      );
    }
    expect(summed.warnings).toEqual([]);
  },
);
