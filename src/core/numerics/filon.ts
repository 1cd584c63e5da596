/** Filon's rule: the integral of a smooth function times e^(−iωu), however large u is. */
import { type ComplexArray, complexArray, exactPhasor, scale } from "./complex.js";
import { gaussLegendre, legendreValues } from "./gauss-legendre.js";
import { sphericalBessels } from "./spherical-bessel.js";

interface Range {
  from: number;
  to: number;
}

const transforms = new Map<number, Float64Array[]>();

/** With the range's centre c and half-width h, ∫ P_n e^(−iωu) dω = 2h e^(−icu) (−i)ⁿ j_n(hu), for each n of `moments`. */
export function legendreMoments({ from, to }: Range, u: number, moments: ComplexArray): ComplexArray {
  const count = moments.re.length;
  const bessels = sphericalBessels(count - 1, ((to - from) / 2) * u, moments.im);
  let { re, im } = scale(exactPhasor(-(from + to) / 2, u), to - from);
  for (let n = 0; n < count; n++) {
    moments.re[n] = re * bessels[n];
    moments.im[n] = im * bessels[n];
    const turned = im;
    im = -re;
    re = turned;
  }
  return moments;
}

/** For each Gauss node, what its value adds to each Legendre coefficient: (n + ½) w P_n(x). */
export function legendreTransform(count: number): Float64Array[] {
  if (!transforms.has(count)) {
    const { nodes, weights } = gaussLegendre(count);
    const rows = Array.from(nodes, (x, i) =>
      legendreValues(count - 1, x).map((value, n) => (n + 0.5) * weights[i] * value),
    );
    transforms.set(count, rows);
  }
  return transforms.get(count) as Float64Array[];
}

/** The weights of the range's Gauss nodes in ∫ f e^(−iωu) dω. */
export function filonWeights(range: Range, count: number, u: number): ComplexArray {
  const moments = legendreMoments(range, u, complexArray(count));
  const weights = complexArray(count);
  legendreTransform(count).forEach((row, i) => {
    let re = 0;
    let im = 0;
    for (let n = 0; n < count; n++) {
      re += row[n] * moments.re[n];
      im += row[n] * moments.im[n];
    }
    weights.re[i] = re;
    weights.im[i] = im;
  });
  return weights;
}
