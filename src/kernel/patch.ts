/**
 * One Taylor patch for a batch: the two real solutions about its centre, their values at its edges, and
 * their integrals against the source. `core/radial/reference-sweep.ts` explains the mathematics.
 */
import { add, both, mul, ROW, sub, VECTOR } from "./lanes";
import { cosinesAndSines, reducedPhases } from "./phase";

/** A pair of rows, one for each solution. */
const PAIR: usize = 128;
// Room for 64 terms after four zeros, which stand for the terms of negative order.
const VALUE_TERMS = memory.data(68 * 128, 64) + 4 * PAIR;
const FLUX_TERMS = memory.data(68 * 128, 64) + 4 * PAIR;
const POTENTIAL = memory.data(5 * 64, 64);
// Room for 24 nodes in each of two channels.
const START_PHASE = memory.data(64, 64);
const COSINES = memory.data(24 * 64, 64);
const SINES = memory.data(24 * 64, 64);
const TIMES_COSINE = memory.data(48 * 128, 64);
const TIMES_SINE = memory.data(48 * 128, 64);

export function expand(omegas: usize, l: f64, spin: f64, height: f64, half: f64, terms: usize): void {
  const r = height + 2;
  const ratio = half / r;
  const coupling = half / height / r;
  const linear = half / height + ratio;
  const quadratic = (half / height) * ratio;
  const barrier = half * l * (l + 1);
  const spinTerm = 2 * spin * spin * ratio;
  for (let lane: usize = 0; lane < ROW; lane += VECTOR) {
    const omegaR = mul(v128.load(omegas + lane), both(r));
    const wave = mul(mul(omegaR, omegaR), both((r * half) / height));
    const at = POTENTIAL + lane;
    v128.store(at, sub(both(barrier - spinTerm), wave));
    v128.store(at, sub(both(barrier * linear - (spinTerm * half) / height), mul(wave, both(4 * ratio))), ROW);
    v128.store(at, sub(both(barrier * quadratic), mul(wave, both(6 * ratio * ratio))), 2 * ROW);
    v128.store(at, mul(wave, both(-4 * ratio * ratio * ratio)), 3 * ROW);
    v128.store(at, mul(wave, both(-ratio * ratio * ratio * ratio)), 4 * ROW);
    v128.store(VALUE_TERMS + lane, both(1));
    v128.store(FLUX_TERMS + lane, both(1), ROW);
  }
  const kappa = both(coupling);
  for (let n: usize = 0; n + 1 < terms; n++) {
    const order = <f64>(<i32>n);
    const first = both(linear * order);
    const second = both(quadratic * (order - 1));
    const inverse = both(1 / (order + 1));
    // These point four terms back, so that every offset below is positive.
    const values = VALUE_TERMS + n * PAIR - 4 * PAIR;
    const fluxes = FLUX_TERMS + n * PAIR - 4 * PAIR;
    for (let lane: usize = 0; lane < PAIR; lane += VECTOR) {
      const y = values + lane;
      const f = fluxes + lane;
      const q = POTENTIAL + (lane & (ROW - 1));
      const y0 = v128.load(y, 4 * PAIR);
      const y1 = v128.load(y, 3 * PAIR);
      const f0 = v128.load(f, 4 * PAIR);
      let drive = add(
        mul(v128.load(q, 4 * ROW), v128.load(y)),
        mul(v128.load(q, 3 * ROW), v128.load(y, PAIR)),
      );
      drive = add(drive, mul(v128.load(q, 2 * ROW), v128.load(y, 2 * PAIR)));
      drive = add(drive, add(mul(v128.load(q, ROW), y1), mul(v128.load(q), y0)));
      const drag = add(mul(first, f0), mul(second, v128.load(f, 3 * PAIR)));
      v128.store(y, mul(sub(mul(kappa, f0), add(mul(first, y0), mul(second, y1))), inverse), 5 * PAIR);
      v128.store(f, mul(sub(drive, drag), inverse), 5 * PAIR);
    }
  }
}

/** Stores four pairs: value and flux at the inner edge, then at the outer one. `terms` is even. */
export function storeEdges(terms: usize, edges: usize): void {
  for (let lane: usize = 0; lane < PAIR; lane += VECTOR) {
    let evenValue = both(0);
    let oddValue = both(0);
    let evenFlux = both(0);
    let oddFlux = both(0);
    for (let at = terms * PAIR + lane; at >= 2 * PAIR;) {
      at -= 2 * PAIR;
      evenValue = add(evenValue, v128.load(VALUE_TERMS + at));
      oddValue = add(oddValue, v128.load(VALUE_TERMS + at, PAIR));
      evenFlux = add(evenFlux, v128.load(FLUX_TERMS + at));
      oddFlux = add(oddFlux, v128.load(FLUX_TERMS + at, PAIR));
    }
    v128.store(edges + lane, sub(evenValue, oddValue));
    v128.store(edges + lane, sub(evenFlux, oddFlux), PAIR);
    v128.store(edges + lane, add(evenValue, oddValue), 2 * PAIR);
    v128.store(edges + lane, add(evenFlux, oddFlux), 3 * PAIR);
  }
}

export function computePhases(omegas: usize, start: f64, delays: usize, nodes: usize): void {
  reducedPhases(omegas, start, START_PHASE, ROW);
  for (let node: usize = 0; node < nodes; node++) {
    const delay = v128.load64_splat(delays + node * 8);
    for (let lane: usize = 0; lane < ROW; lane += VECTOR) {
      const phase = add(v128.load(START_PHASE + lane), mul(v128.load(omegas + lane), delay));
      v128.store(COSINES + node * ROW + lane, phase);
    }
  }
  cosinesAndSines(COSINES, SINES, nodes * ROW);
}

/** Evaluates y (channel 0) or F (channel 1) of both solutions at the nodes, times cos ωt and times sin ωt. */
export function evaluate(channel: usize, terms: usize, offsets: usize, nodes: usize): void {
  const series = channel ? FLUX_TERMS : VALUE_TERMS;
  const shift = channel * nodes * PAIR;
  for (let node: usize = 0; node < nodes; node++) {
    const x = v128.load64_splat(offsets + node * 8);
    // Eight named vectors stay in registers, and hide each other's latency.
    let a0 = both(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    let term = series + terms * PAIR;
    do {
      term -= PAIR;
      a0 = add(mul(a0, x), v128.load(term));
      a1 = add(mul(a1, x), v128.load(term, 16));
      a2 = add(mul(a2, x), v128.load(term, 32));
      a3 = add(mul(a3, x), v128.load(term, 48));
      b0 = add(mul(b0, x), v128.load(term, 64));
      b1 = add(mul(b1, x), v128.load(term, 80));
      b2 = add(mul(b2, x), v128.load(term, 96));
      b3 = add(mul(b3, x), v128.load(term, 112));
    } while (term > series);
    storeProducts(shift, node, 0, a0, b0);
    storeProducts(shift, node, 16, a1, b1);
    storeProducts(shift, node, 32, a2, b2);
    storeProducts(shift, node, 48, a3, b3);
  }
}

/** Turns the channels y and F into y + pF and F + (q₀ − ω²q₂) y, given rows of p, q₀ and q₂. */
export function mapChannels(omegas: usize, factors: usize, nodes: usize): void {
  for (let node: usize = 0; node < nodes; node++) {
    const p = v128.load64_splat(factors + node * 8);
    const q0 = v128.load64_splat(factors + (nodes + node) * 8);
    const q2 = v128.load64_splat(factors + (2 * nodes + node) * 8);
    for (let lane: usize = 0; lane < PAIR; lane += VECTOR) {
      const omega = v128.load(omegas + (lane & (ROW - 1)));
      const q = sub(q0, mul(mul(omega, omega), q2));
      mapPair(TIMES_COSINE + node * PAIR + lane, nodes * PAIR, p, q);
      mapPair(TIMES_SINE + node * PAIR + lane, nodes * PAIR, p, q);
    }
  }
}

function mapPair(at: usize, shift: usize, p: v128, q: v128): void {
  const value = v128.load(at);
  const flux = v128.load(at + shift);
  v128.store(at, add(value, mul(p, flux)));
  v128.store(at + shift, add(flux, mul(q, value)));
}

function storeProducts(shift: usize, node: usize, lane: usize, a: v128, b: v128): void {
  const cosine = v128.load(COSINES + node * ROW + lane);
  const sine = v128.load(SINES + node * ROW + lane);
  const at = shift + node * PAIR + lane;
  v128.store(TIMES_COSINE + at, mul(a, cosine));
  v128.store(TIMES_COSINE + at, mul(b, cosine), ROW);
  v128.store(TIMES_SINE + at, mul(a, sine));
  v128.store(TIMES_SINE + at, mul(b, sine), ROW);
}

/** Stores one pair of integrals for each list of node weights. The lists alternate cosine and sine. */
export function project(weights: usize, integrals: usize, nodes: usize, moments: usize): void {
  for (let integral: usize = 0; integral < integrals; integral++) {
    let products = integral & 1 ? TIMES_SINE : TIMES_COSINE;
    let a0 = both(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    const end = weights + nodes * 8;
    do {
      const weight = v128.load64_splat(weights);
      a0 = add(a0, mul(weight, v128.load(products)));
      a1 = add(a1, mul(weight, v128.load(products, 16)));
      a2 = add(a2, mul(weight, v128.load(products, 32)));
      a3 = add(a3, mul(weight, v128.load(products, 48)));
      b0 = add(b0, mul(weight, v128.load(products, 64)));
      b1 = add(b1, mul(weight, v128.load(products, 80)));
      b2 = add(b2, mul(weight, v128.load(products, 96)));
      b3 = add(b3, mul(weight, v128.load(products, 112)));
      products += PAIR;
      weights += 8;
    } while (weights < end);
    const at = moments + integral * PAIR;
    v128.store(at, a0);
    v128.store(at, a1, 16);
    v128.store(at, a2, 32);
    v128.store(at, a3, 48);
    v128.store(at, b0, 64);
    v128.store(at, b1, 80);
    v128.store(at, b2, 96);
    v128.store(at, b3, 112);
  }
}
