import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chebyshevPoints, chebyshevSeries } from "../../../../src/core/numerics/chebyshev.js";
import { complexArray, distances } from "../../../../src/core/numerics/complex.js";
import { gegenbauerRecurrence, sumExpansion } from "../../../../src/core/numerics/expansion.js";
import { compositeRule } from "../../../../src/core/numerics/gauss-legendre.js";
import { gegenbauerAtEnd } from "../../../../src/core/fourier/polynomial/gegenbauer-end.js";
import { gegenbauer, gegenbauerExpansion } from "../../../../src/core/fourier/polynomial/gegenbauer.js";
import { equallySpaced, partialFourierSeries } from "../../../../src/core/fourier/interval.js";
import { partialFourier } from "../../../../src/core/fourier/spectrum.js";
import { toySpectrum, toyValue } from "../../../../src/core/fourier/toy.js";

const SEED = { seed: 20260101, numRuns: 60 };
const lambdas = fc.oneof(fc.constantFrom(0, 0.5, 200), fc.double({ min: -0.45, max: 30, noNaN: true }));

function polynomial(degree: number, lambda: number, points: Float64Array) {
  const coefficients = complexArray(degree + 1);
  coefficients.re[degree] = 1;
  return sumExpansion({ ...coefficients, ...gegenbauerRecurrence(degree + 1, lambda) }, points).re;
}

describe("Gegenbauer reprojection", () => {
  // With s = cos θ the weight is sin^(2λ) θ, which is smooth when 2λ is whole.
  const { nodes: angles, weights } = compositeRule(equallySpaced([0, Math.PI], 17), 24);
  const points = angles.map(Math.cos);
  const inner = (f: Float64Array, g: Float64Array, lambda: number) =>
    angles.reduce((sum, angle, i) => sum + weights[i] * Math.sin(angle) ** (2 * lambda) * f[i] * g[i], 0);

  it.each([0, 0.5, 3.5, 20])("uses polynomials that are orthogonal for λ = %d", (lambda) => {
    const basis = Array.from({ length: 12 }, (_, k) => polynomial(k, lambda, points));
    basis.forEach((f, j) =>
      basis.slice(0, j).forEach((g) => {
        const norms = Math.sqrt(inner(f, f, lambda) * inner(g, g, lambda));
        expect(Math.abs(inner(f, g, lambda)) / norms).toBeLessThan(1e-13);
      }),
    );
  });

  it.each([0, 0.5, 3.5, 20])("has the coefficients that quadrature gives for λ = %d", (lambda) => {
    const spectrum = toySpectrum(20, 3);
    const times = points.map((s) => 1.5 * (1 + s));
    const partial = partialFourier(spectrum, times).re;
    const { re } = gegenbauerExpansion(partialFourierSeries(spectrum, [0, 3]), { degree: 7, lambda });
    re.forEach((coefficient, k) => {
      const p = polynomial(k, lambda, points);
      expect(coefficient).toBeCloseTo(inner(partial, p, lambda) / inner(p, p, lambda), 10);
    });
  });

  it("recovers polynomials exactly", () => {
    const monomials = fc.array(fc.double({ min: -1, max: 1, noNaN: true }), { minLength: 1, maxLength: 11 });
    fc.assert(
      fc.property(monomials, lambdas, (factors, lambda) => {
        const at = (points: Float64Array) => {
          const re = points.map((s) => factors.reduce((sum, factor) => sum * s + factor, 0));
          return { re, im: re.map((value) => -2 * value) };
        };
        const series = chebyshevSeries(at(chebyshevPoints(factors.length)));
        const probes = Float64Array.of(-1, -0.3, 0.8, 1);
        const sum = sumExpansion(gegenbauerExpansion(series, { degree: 12, lambda }), probes);
        expect(Math.max(...distances(sum, at(probes)))).toBeLessThan(1e-11);
      }),
      SEED,
    );
  });

  it("reports coefficients in the standard normalisation", () => {
    const lambda = 2.5;
    const { value, coefficients } = gegenbauer(toySpectrum(30, 2), [0, 2], { degree: 2, lambda }, [1.4]);
    const [g0, g1, g2] = coefficients.re;
    const s = 0.4;
    expect(value.re[0]).toBeCloseTo(
      g0 + g1 * 2 * lambda * s + g2 * lambda * (2 * (lambda + 1) * s * s - 1),
      13,
    );
  });

  it("passes smoothly through λ = 0", () => {
    const at = (lambda: number) =>
      gegenbauer(toySpectrum(30, 2), [0, 2], { degree: 6, lambda }, [0]).value.re[0];
    expect(at(0)).toBeCloseTo((at(1e-7) + at(-1e-7)) / 2, 11);
  });

  it.each(["after", "before"] as const)("chooses parameters for the value %s a jump", (limit) => {
    const spectrum = toySpectrum(50, 5);
    const grid = { degrees: equallySpaced([2, 20], 19), lambdas: equallySpaced([2, 30], 29) };
    const reference = { re: toyValue(0, limit), im: 0 };
    const { value, ...parameters } = gegenbauerAtEnd(spectrum, { time: 0, limit, width: 3 }, reference, grid);
    expect(value.re).toBeCloseTo(reference.re, 5);
    expect(gegenbauer(spectrum, limit === "after" ? [0, 3] : [-3, 0], parameters, [0]).value.re[0]).toBe(
      value.re,
    );
  });
});
