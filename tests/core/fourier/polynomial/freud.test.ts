import { expect, it } from "vitest";
import { chebyshevPoints, chebyshevSeries } from "../../../../src/core/numerics/chebyshev.js";
import { complexArray, distances } from "../../../../src/core/numerics/complex.js";
import { sumExpansion } from "../../../../src/core/numerics/expansion.js";
import { compositeRule } from "../../../../src/core/numerics/gauss-legendre.js";
import { freudExpansion, sampleForFreud } from "../../../../src/core/fourier/polynomial/freud.js";
import { equallySpaced } from "../../../../src/core/fourier/interval.js";

const cubic = (points: Float64Array) => ({
  re: points.map((s) => s ** 3 - 2 * s),
  im: points.map((s) => 1 + s * s),
});
const series = chebyshevSeries(cubic(chebyshevPoints(4)));
const expansion = (degree: number, lambda: number, c: number) =>
  freudExpansion(sampleForFreud(series, { degree, lambda, c }), { degree, lambda, c });

it("has the recurrence of Hermite polynomials when the weight is a narrow Gaussian", () => {
  const c = 200;
  expansion(20, 1, c).rise.forEach((rise, k) =>
    expect(1 / rise).toBeCloseTo(Math.sqrt((k + 1) / (2 * c)), 14),
  );
});

it.each([
  [2, 55],
  [8, 4],
  [100, 500],
])("has orthonormal polynomials for λ = %d, c = %d", (lambda, c) => {
  const { nodes, weights } = compositeRule(equallySpaced([-1, 1], 401), 12);
  const mass = weights.map((weight, i) => weight * Math.exp(-c * nodes[i] ** (2 * lambda)));
  const total = mass.reduce((sum, part) => sum + part);
  const recurrence = expansion(30, lambda, c);
  const basis = [0, 1, 2, 16, 29, 30].map((k) => {
    const unit = complexArray(31);
    unit.re[k] = 1;
    return sumExpansion({ ...recurrence, ...unit }, nodes).re;
  });
  for (const f of basis) {
    for (const g of basis) {
      expect(mass.reduce((sum, part, i) => sum + part * f[i] * g[i], 0) / total).toBeCloseTo(
        f === g ? 1 : 0,
        12,
      );
    }
  }
});

it("recovers a polynomial exactly", () => {
  const points = Float64Array.of(-1, 0.2, 1);
  expect(Math.max(...distances(sumExpansion(expansion(5, 3, 30), points), cubic(points)))).toBeLessThan(
    1e-12,
  );
});
