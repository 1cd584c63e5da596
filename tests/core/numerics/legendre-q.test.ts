import { expect, it } from "vitest";
import { legendreQ } from "../../../src/core/numerics/legendre-q.js";
import { relativeError } from "../../support/precise.js";

// From mpmath's legenq(l, k, 1/v, type=3).
it.each([
  [0, 0, 0.5, 0.5493061443340549],
  [7, 0, 0.05, 9.764115515315693e-14],
  [60, 0, 0.9, 1.2258290721608913e-13],
  [2, 2, 0.05, 0.00020057292046413033],
  [2, 2, 0.999999, 999996.5000115203],
  [40, 2, 0.7, 6.026485142330649e-14],
])("has Q of degree %i and order %i at 1/%f", (l, k, v, expected) => {
  const root = Math.sqrt((1 - v) * (1 + v)) / v;
  expect(relativeError(legendreQ(l, k, 1 / v, root), expected)).toBeLessThan(2e-14);
});
