import { expect, it } from "vitest";
import {
  derivative,
  inTime,
  polynomial,
  product,
  quotient,
  sum,
  termsOf,
} from "../../../src/core/numerics/algebra.js";

const t = inTime(Float64Array.of(0, 1, 0, 0, 0));
const nu = { lead: 1, rows: [Float64Array.of(1, 0, 0, 0, 0)] };

it("keeps numbers as numbers", () => {
  expect(quotient(polynomial(2, 1, 2, 3), sum(1, product(2, 3, 0.5)))).toBe(17 / 4);
});

it("expands 1/(1 − t) and its derivative in t", () => {
  const geometric = quotient(1, polynomial(t, 1, -1));
  expect([...termsOf(geometric, 5)]).toEqual([1, 1, 1, 1, 1]);
  expect([...termsOf(derivative(geometric), 4)]).toEqual([1, 2, 3, 4]);
});

it("expands ν²/(ν − 1 − t) as Σ ν^(1−k) (1 + t)^k, to a total degree", () => {
  const series = quotient(product(nu, nu), sum(nu, polynomial(t, -1, -1)));
  expect([1, 0, -1, -2].map((power) => [...termsOf(series, 3, power)])).toEqual([
    [1, 0, 0],
    [1, 1, 0],
    [1, 2, 1],
    [1, 3, 0],
  ]);
});
