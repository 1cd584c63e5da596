/** Complex power series for a batch: each term is a row of real parts and then a row of imaginary parts. */
import { add, both, mul, ROW, sub, VECTOR } from "./lanes";

const TERM: usize = 2 * ROW;

/** total_n += factor Σ_k a_k b_(n−k), for n below `length`. */
export function addSeriesProduct(total: usize, a: usize, b: usize, length: usize, factor: f64): void {
  const scale = both(factor);
  for (let n: usize = 0; n < length * TERM; n += TERM) {
    // Two vectors at a time hide each other's latency.
    for (let lane: usize = 0; lane < ROW; lane += 2 * VECTOR) {
      let re0 = both(0);
      let im0 = re0;
      let re1 = re0;
      let im1 = re0;
      for (let x = a + lane, y = b + n + lane; x <= a + n + lane; x += TERM, y -= TERM) {
        re0 = add(re0, sub(mul(v128.load(x), v128.load(y)), mul(v128.load(x, ROW), v128.load(y, ROW))));
        im0 = add(im0, add(mul(v128.load(x), v128.load(y, ROW)), mul(v128.load(x, ROW), v128.load(y))));
        re1 = add(re1, sub(mul(v128.load(x, 16), v128.load(y, 16)), mul(v128.load(x, 80), v128.load(y, 80))));
        im1 = add(im1, add(mul(v128.load(x, 16), v128.load(y, 80)), mul(v128.load(x, 80), v128.load(y, 16))));
      }
      const at = total + n + lane;
      v128.store(at, add(v128.load(at), mul(scale, re0)));
      v128.store(at, add(v128.load(at, ROW), mul(scale, im0)), ROW);
      v128.store(at, add(v128.load(at, 16), mul(scale, re1)), 16);
      v128.store(at, add(v128.load(at, 80), mul(scale, im1)), 80);
    }
  }
}

/** total_n += (factor + n × step) a_n, for n below `length`. */
export function addSeriesMultiple(total: usize, a: usize, length: usize, factor: f64, step: f64): void {
  for (let n: usize = 0; n < length * TERM; n += TERM, factor += step) {
    for (let at = n; at < n + TERM; at += VECTOR) {
      v128.store(total + at, add(v128.load(total + at), mul(both(factor), v128.load(a + at))));
    }
  }
}
