import { expect, it } from "vitest";
import { modeSum } from "../../../src/core/mode-sum/sum.js";
import { hurwitzZeta } from "../../../src/core/numerics/hurwitz-zeta.js";
import { Random } from "../../support/signals.js";

function termsOf(
  lMax: number,
  term: (l: number) => number,
  series: number[],
  noise: (l: number) => number = () => 0,
) {
  const random = new Random(1);
  const ls = Array.from({ length: lMax + 1 }, (_, l) => l);
  return {
    values: ls.map((l) => term(l) + noise(l) * random.uniform(-1.7, 1.7)),
    noise: ls.map((l) => noise(l) + 1e-16 * Math.abs(term(l))),
    series,
  };
}

// 1/(ν² + 1) = ν⁻² − ν⁻⁴ + … sums to (π/2) tanh π. The terms also get the singular part 2ν + 3.
const slow = (l: number) => 2 * (l + 0.5) + 3 + 1 / ((l + 0.5) ** 2 + 1);
const SERIES = [2, 3, ...Array.from({ length: 16 }, (_, k) => (k % 2 === 0 ? 0 : k % 4 === 1 ? 1 : -1))];
const FASTEST = 0.3;
const SLOW_SUM = (Math.PI / 2) * Math.tanh(Math.PI);

it("has Hurwitz's zeta function to rounding", () => {
  expect(hurwitzZeta(2, 0.5)).toBeCloseTo(Math.PI ** 2 / 2, 14);
  expect((hurwitzZeta(16, 40.5) - hurwitzZeta(16, 41.5)) * 40.5 ** 16).toBeCloseTo(1, 14);
  expect((hurwitzZeta(16, 59.5) - hurwitzZeta(16, 60.5)) * 59.5 ** 16).toBeCloseTo(1, 14);
});

it.each([6, 11, 20, 40, 100])("covers its error and reaches ten digits with l up to %i", (lMax) => {
  const { value, error } = modeSum(termsOf(lMax, slow, SERIES), FASTEST);
  expect(Math.abs(value - SLOW_SUM)).toBeLessThan(error);
  expect(error).toBeLessThan(1e-10);
});

it.each([15, 30, 60])("measures a part that falls only exponentially, with l up to %i", (lMax) => {
  const { value, error } = modeSum(
    termsOf(lMax, (l) => slow(l) + 0.01 * 0.8 ** l, SERIES),
    FASTEST,
  );
  const missed = Math.abs(value - SLOW_SUM - 0.05);
  expect(missed).toBeLessThan(error);
  expect(error).toBeLessThan(5 * missed);
});

it("stops short of terms that noise has ruined, so that more of them change nothing", () => {
  const noisy = (lMax: number) =>
    modeSum(
      termsOf(lMax, slow, SERIES, (l) => 1e-16 * 4 ** l),
      FASTEST,
    );
  const { value, error, last } = noisy(40);
  expect(Math.abs(value - SLOW_SUM)).toBeLessThan(error);
  expect(error).toBeLessThan(1e-9);
  expect(last).toBeLessThan(15);
  expect(noisy(25)).toEqual(noisy(40));
});

it("passes over terms that have overflowed", () => {
  const { value, error } = modeSum(
    termsOf(20, (l) => (l > 12 ? NaN : slow(l)), SERIES),
    FASTEST,
  );
  expect(Math.abs(value - SLOW_SUM)).toBeLessThan(Math.min(error, 1e-10));
});

it("bounds the rest of an exponential sum whose last term happens to vanish", () => {
  const { value, error } = modeSum(
    termsOf(20, (l) => (l - 20) * 0.6 ** l, []),
    0.55,
  );
  const missed = Math.abs(value - (0.6 / 0.4 ** 2 - 20 / 0.4));
  expect(missed).toBeLessThan(error);
  expect(error).toBeLessThan(30 * missed);
});
