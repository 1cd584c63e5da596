import { expect, it } from "vitest";
import { Random } from "../../support/signals.js";

function termsOf(lMax: number, term: (l: number) => number, noise: (l: number) => number = () => 0) {
  const random = new Random(lMax);
  const ls = Array.from({ length: lMax + 1 }, (_, l) => l);
  return {
    values: ls.map((l) => term(l) + noise(l) * random.uniform(-1.7, 1.7)),
    noise: ls.map((l) => noise(l) + 1e-16 * Math.abs(term(l))),
  };
}

// Σ 1/((l + ½)² + 1) = (π/2) tanh π, and the terms have the expansion in even powers that the fit assumes.
const slow = (l: number) => 1 / ((l + 0.5) ** 2 + 1);
const SLOW_SUM = (Math.PI / 2) * Math.tanh(Math.PI);

it.each([1, 2, 7])("sums fitting function %i to zero over all l, and in closed form from any l", (n) => {
  let sum = 0;
  for (let l = 0; l < 20; l++) sum += tailFunction(n, l);
  expect(Math.abs(sum + tailSum(n, 20))).toBeLessThan(1e-15 * Math.abs(tailFunction(n, 0)));
});

it.each([6, 11, 20, 40, 100])("covers its error with l up to %i", (lMax) => {
  const { value, error } = conservativeSum(termsOf(lMax, slow));
  expect(Math.abs(value - SLOW_SUM)).toBeLessThan(error);
});

it("reaches ten digits from 40 exact terms, and knows it", () => {
  expect(conservativeSum(termsOf(40, slow)).error).toBeLessThan(1e-10);
});

it.each([15, 30, 60])("sees a part that decays only exponentially, with l up to %i", (lMax) => {
  const { value, error } = conservativeSum(termsOf(lMax, (l) => slow(l) + 0.01 * 0.8 ** l));
  expect(Math.abs(value - SLOW_SUM - 0.05)).toBeLessThan(error);
});

it("stops short of terms that noise has ruined", () => {
  const { value, error, weights } = conservativeSum(termsOf(40, slow, (l) => 1e-16 * 4 ** l));
  expect(Math.abs(value - SLOW_SUM)).toBeLessThan(error);
  expect(error).toBeLessThan(1e-4);
  expect(weights[25]).toBe(0);
});

it("bounds the rest of an exponential sum whose last term happens to vanish", () => {
  const { value, error } = dissipativeSum(
    termsOf(20, (l) => (l - 20) * 0.6 ** l),
    1,
  );
  const missed = Math.abs(value - (0.6 / 0.4 ** 2 - 20 / 0.4));
  expect(missed).toBeLessThan(error);
  expect(error).toBeLessThan(100 * missed);
});
