import { expect, it } from "vitest";
import { modulus } from "../../../src/core/numerics/complex.js";
import { spinWeightedHarmonic } from "../../../src/core/numerics/spin-weighted-harmonic.js";

const theta = 0.9;
const [cos, sin] = [Math.cos(theta), Math.sin(theta)];

it.each([
  [2, 2, Math.sqrt(5 / 64) * (1 + cos) ** 2],
  [2, 1, Math.sqrt(5 / 16) * sin * (1 + cos)],
  [2, 0, Math.sqrt(15 / 32) * sin ** 2],
  [2, -1, Math.sqrt(5 / 16) * sin * (1 - cos)],
  [3, 3, -Math.sqrt(21 / 128) * sin * (1 + cos) ** 2],
  [3, 2, Math.sqrt(7 / 64) * (1 + cos) ** 2 * (3 * cos - 2)],
])("has the closed form of (%i, %i)", (l, m, size) => {
  const { re, im } = spinWeightedHarmonic(l, m, theta, 0.3);
  expect(re * Math.sqrt(Math.PI)).toBeCloseTo(size * Math.cos(0.3 * m), 14);
  expect(im * Math.sqrt(Math.PI)).toBeCloseTo(size * Math.sin(0.3 * m), 14);
});

it.each([0, 0.01, theta, Math.PI])("keeps the addition theorem at l = 300 and 500, and θ = %f", (angle) => {
  for (const l of [300, 500]) {
    let total = 0;
    for (let m = -l; m <= l; m++) total += modulus(spinWeightedHarmonic(l, m, angle, 1)) ** 2;
    expect((4 * Math.PI * total) / (2 * l + 1)).toBeCloseTo(1, 10);
  }
});
