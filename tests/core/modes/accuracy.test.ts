import { expect, it } from "vitest";
import { checkedBy, needsHigherCutoff } from "../../../src/core/modes/accuracy.js";

const attempt = (error: number, truncation: number) => ({
  value: { re: Float64Array.of(0.1), im: Float64Array.of(0) },
  errorEstimate: Float64Array.of(error),
  truncation,
  omegaMax: 1,
  size: 2,
});

it("raises the cut-off only when truncation is what misses the tolerance", () => {
  expect(needsHigherCutoff(attempt(1e-6, 9e-7), 1e-8)).toBe(true);
  expect(needsHigherCutoff(attempt(1e-6, 1e-9), 1e-8)).toBe(false);
  expect(needsHigherCutoff(attempt(1e-8, 1e-8), 1e-8)).toBe(false);
});

it("gives a result at the user's cut-off its distance from the reference as its error", () => {
  const own = { ...attempt(0, 0), value: { re: Float64Array.of(0.4), im: Float64Array.of(0.4) } };
  expect(checkedBy(own, attempt(0.01, 0), 3).errorEstimate[0]).toBeCloseTo(0.51, 14);
});
