import fc from "fast-check";
import { expect, it } from "vitest";
import { exponentialIntegrals } from "../../../src/core/numerics/exponential-integral.js";
import { equatorialHarmonic } from "../../../src/core/numerics/spherical-harmonic.js";
import { completeElliptic } from "../../support/elliptic.js";
import { precise, relativeError } from "../../support/precise.js";

it.each<any>(precise.exponentialIntegrals)(
  "gives E_n(ix) of 33 orders to rounding at x = $x",
  ({ x, re, im }) => {
    const values = exponentialIntegrals(33, x);
    for (let n = 0; n < 33; n++) {
      expect(Math.hypot(values.re[n] - re[n], values.im[n] - im[n])).toBeLessThan(
        2e-15 * Math.hypot(re[n], im[n]),
      );
    }
  },
);

it("satisfies Legendre's relation between the elliptic integrals", () => {
  const holds = (m: number) => {
    const [a, b] = [completeElliptic(m), completeElliptic(1 - m)];
    return Math.abs(a.K * b.K - a.KMinusE * b.K - b.KMinusE * a.K - Math.PI / 2) < 2e-14;
  };
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1023 }), (n) => holds(n / 1024)),
    { seed: 1 },
  );
});

it("keeps the digits of K − E as the parameter vanishes", () => {
  expect(relativeError(completeElliptic(1e-20).KMinusE, (Math.PI / 4) * 1e-20)).toBeLessThan(1e-15);
});

it.each([0, 1, 10, 151, 300])("satisfies the addition theorem on the equator at l = %i", (l) => {
  let sum = 0;
  for (let m = -l; m <= l; m++) sum += equatorialHarmonic(l, m) ** 2;
  expect(relativeError(sum, (2 * l + 1) / (4 * Math.PI))).toBeLessThan(1e-14);
});

it("has the Condon–Shortley sign", () => {
  expect(equatorialHarmonic(1, 1)).toBeCloseTo(-Math.sqrt(3 / (8 * Math.PI)), 15);
  expect(equatorialHarmonic(1, -1)).toBeCloseTo(Math.sqrt(3 / (8 * Math.PI)), 15);
});
