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

/** The weights of the range's Gauss nodes in ∫ f e^(−iωu) dω. Mirrored nodes differ only in the sign of the odd degrees. */
export function filonWeights({ from, to }: Range, count: number, u: number): ComplexArray {
  const bessels = sphericalBessels(count - 1, ((to - from) / 2) * u);
  for (let n = 0; n < count; n++) if (n % 4 >= 2) bessels[n] = -bessels[n];
  const { re, im } = scale(exactPhasor(-(from + to) / 2, u), to - from);
  const rows = legendreTransform(count);
  const weights = complexArray(count);
  for (let i = 0, mirror = count - 1; i <= mirror; i++, mirror--) {
    const row = rows[i];
    let even = 0;
    let odd = 0;
    for (let n = 0; n < count; n += 2) even += row[n] * bessels[n];
    for (let n = 1; n < count; n += 2) odd += row[n] * bessels[n];
    weights.re[i] = re * even + im * odd;
    weights.im[i] = im * even - re * odd;
    weights.re[mirror] = re * even - im * odd;
    weights.im[mirror] = im * even + re * odd;
  }
  return weights;
}
