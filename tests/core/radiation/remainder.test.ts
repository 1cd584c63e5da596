import { describe, expect, it } from "vitest";
import { geometricRemainder } from "../../../src/core/radiation/remainder.js";
import { radiatedSum } from "../../../src/core/radiation/totals.js";

const first = (count, term) => Array.from({ length: count }, (_, l) => term(l));
const total = (values) => values.reduce((sum, value) => sum + value, 0);

describe("the remainder of a sum over l", () => {
  it.each([
    ["a geometric series", (l) => 0.3 ** l],
    ["a fall that slows", (l) => 0.8 ** l / (l + 1) ** 2],
    ["a slower series that emerges", (l) => 0.1 ** l + 1e-9 * 0.4 ** l],
    ["a series whose odd terms vanish", (l) => (l % 2 === 0 ? 0.5 ** l : 0)],
    ["a power law", (l) => (l + 1) ** -3],
  ])("covers %s, by less than a factor of 4", (_, term) => {
    const rest = total(first(10_000, term).slice(20));
    const estimate = geometricRemainder(first(20, term));
    expect(estimate).toBeGreaterThan(rest);
    expect(estimate).toBeLessThan(4 * rest);
  });

  it("is not misled by a last term that dips, by terms that grow, or by zeros", () => {
    expect(geometricRemainder([8, 4, 2, 1e-9])).toBe(2);
    expect(geometricRemainder([1, 2, 3, 4])).toBeGreaterThan(100);
    expect(geometricRemainder([1, 0, 0, 0])).toBe(0);
  });

  it("follows the envelope of an angular momentum whose terms pass through zero", () => {
    const amount = (value, envelope) => ({ infinity: value, horizon: 0, error: 1e-15, envelope });
    const turning = (l) => 0.5 ** l * Math.cos((Math.PI * l) / 18);
    const terms = first(10, (l) => ({
      energy: amount(0.1 ** l, 0.1 ** l),
      angularMomentum: amount(turning(l), 0.5 ** l),
    }));
    const { angularMomentum, standing } = radiatedSum(terms, 1e-4);
    expect(angularMomentum.errorEstimate).toBeGreaterThan(
      Math.abs(total(first(99, turning)) - angularMomentum.total),
    );
    expect(standing.error).toBe(angularMomentum.errorEstimate / (1e-4 * angularMomentum.total));
  });
});
