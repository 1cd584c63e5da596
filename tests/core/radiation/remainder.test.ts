import { describe, expect, it } from "vitest";
import { geometricRemainder, termsWanted } from "../../../src/core/radiation/remainder.js";
import { radiatedSum } from "../../../src/core/radiation/totals.js";

const first = (count, term) => Array.from({ length: count }, (_, l) => term(l));
const total = (values) => values.reduce((sum, value) => sum + value, 0);

describe("the remainder of a sum over l", () => {
  it.each([
    ["a geometric series", (l) => 0.3 ** l],
    ["a fall that slows", (l) => 0.8 ** l / (l + 1) ** 2],
    ["a slower series that emerges", (l) => 0.1 ** l + 1e-9 * 0.4 ** l],
    ["a power law", (l) => (l + 1) ** -3],
  ])("covers %s, by less than a factor of 4", (_, term) => {
    const rest = total(first(10_000, term).slice(20));
    const estimate = geometricRemainder(first(20, term)).rest;
    expect(estimate).toBeGreaterThan(rest);
    expect(estimate).toBeLessThan(4 * rest);
  });

  it("is not misled by a last term that dips, by terms that grow, or by zeros", () => {
    expect(geometricRemainder([8, 4, 2, 1e-9]).rest).toBe(2);
    expect(geometricRemainder([1, 2, 3, 4]).rest).toBeGreaterThan(100);
    expect(geometricRemainder([1, 0, 0, 0]).rest).toBe(0);
  });

  it("asks for the terms that reach the tolerance, and for none that noise would hide", () => {
    expect(termsWanted({ noise: 0, rest: 5e-4, ratio: 0.1 }, 6, 1e-6)).toBe(3);
    expect(termsWanted({ noise: 0, rest: 5e-7, ratio: 0.1 }, 6, 1e-6)).toBe(0);
    expect(termsWanted({ noise: 1e-3, rest: 1e-4, ratio: 0.1 }, 6, 1e-6)).toBe(0);
  });

  it("follows the envelope of an angular momentum whose terms pass through zero", () => {
    const amount = (value, envelope) => ({ infinity: value, horizon: 0, error: 1e-15, envelope });
    const turning = (l) => 0.5 ** l * Math.cos((Math.PI * l) / 18);
    const terms = first(10, (l) => ({
      energy: amount(0.1 ** l, 0.1 ** l),
      angularMomentum: amount(turning(l), 0.5 ** l),
    }));
    const { angularMomentum, remainder } = radiatedSum(terms);
    expect(angularMomentum.errorEstimate).toBeGreaterThan(
      Math.abs(total(first(99, turning)) - angularMomentum.total),
    );
    expect(remainder.ratio).toBe(0.5);
  });
});
