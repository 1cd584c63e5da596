/** The Fourier sum behind every reconstruction. */
import { add, both, mul, sub, VECTOR } from "./lanes";
import { cosinesAndSines, reducedPhases } from "./phase";

/** Terms are added in runs of this many bytes, which keeps rounding from piling up in long sums. */
const RUN: usize = 1024;
const COSINES = memory.data(1024, 64);
const SINES = memory.data(1024, 64);

/** Stores Σ_j (re_j + i im_j) e^(−i ω_j t) as two doubles. `count` is a whole number of rows. */
export function fourierSum(count: usize, omegas: usize, re: usize, im: usize, t: f64, result: usize): void {
  let totalRe = both(0);
  let totalIm = both(0);
  for (let start: usize = 0; start < count * 8; start += RUN) {
    const bytes = min<usize>(RUN, count * 8 - start);
    reducedPhases(omegas + start, t, COSINES, bytes);
    cosinesAndSines(COSINES, SINES, bytes);
    let sumRe = both(0);
    let sumIm = both(0);
    for (let at: usize = 0; at < bytes; at += VECTOR) {
      const a = v128.load(re + start + at);
      const b = v128.load(im + start + at);
      const cosine = v128.load(COSINES + at);
      const sine = v128.load(SINES + at);
      sumRe = add(sumRe, add(mul(a, cosine), mul(b, sine)));
      sumIm = add(sumIm, sub(mul(b, cosine), mul(a, sine)));
    }
    totalRe = add(totalRe, sumRe);
    totalIm = add(totalIm, sumIm);
  }
  store<f64>(result, f64x2.extract_lane(totalRe, 0) + f64x2.extract_lane(totalRe, 1));
  store<f64>(result, f64x2.extract_lane(totalIm, 0) + f64x2.extract_lane(totalIm, 1), 8);
}

/** Stores cos ω_j t and sin ω_j t. */
export function phasors(count: usize, omegas: usize, t: f64, cosines: usize, sines: usize): void {
  reducedPhases(omegas, t, cosines, count * 8);
  cosinesAndSines(cosines, sines, count * 8);
}
