/**
 * What the discontinuities of a signal say about its high frequencies. If the k-th derivative jumps by
 * D_k at t_c, then f̂(ω) ~ e^(iωt_c)/(2π) Σ_k D_k/(−iω)^(k+1), and the part of the signal above a cut-off
 * is a sum of exponential integrals.
 */
import { add, type Complex, type ComplexArray, complexArray, multiply, phasor } from "../numerics/complex.js";
import { exponentialIntegrals } from "../numerics/exponential-integral.js";
import { phasors } from "../numerics/fourier-sum.js";
import { compositeRule } from "../numerics/gauss-legendre.js";
import { wholePeriods } from "../numerics/periods.js";
import { type Jump, sameInstant } from "./jump.js";
import { type Lattice, periodOf, type Spectrum } from "./spectrum.js";

/** Which value to take at the instant of a jump. */
export type Limit = "after" | "before";

/** Covers u^k e^(−u)/k! for every order in use. */
const LAPLACE_RULE = compositeRule([0, 12, 110], 32);

/** f̂(ω) minus the jumps' series for it, at frequencies other than zero. */
export function seriesResidual(jumps: Jump[], omega: Float64Array, values: ComplexArray): ComplexArray {
  const rest = { re: values.re.slice(), im: values.im.slice() };
  for (const { time, rate, re, im } of jumps) {
    const phase = phasors(omega, time);
    for (let j = 0; j < omega.length; j++) {
      // Horner's rule in i rate/ω.
      const ratio = rate / omega[j];
      let a = 0;
      let b = 0;
      for (let k = re.length - 1; k >= 0; k--) {
        const turned = a * ratio;
        a = re[k] - b * ratio;
        b = im[k] + turned;
      }
      const factor = 1 / (2 * Math.PI * omega[j]);
      rest.re[j] += factor * (a * phase.im[j] + b * phase.re[j]);
      rest.im[j] -= factor * (a * phase.re[j] - b * phase.im[j]);
    }
  }
  return rest;
}

/** The frequencies that a spectrum leaves out, as they add up at one time after a jump of up to `orders` orders. */
export class OmittedFrequencies {
  private readonly above: number;
  private readonly below: number;
  private readonly positive: ComplexArray;
  private readonly negative: ComplexArray;
  private readonly phase: Complex;

  /** A lattice's cut-off must be at least two spacings. */
  constructor(
    { omegaMax, lattice, omega }: Pick<Spectrum, "omegaMax" | "lattice" | "omega">,
    { time, orders }: { time: number; orders: number },
    t: number,
    limit: Limit,
  ) {
    const shift = wholePeriods(t - time, periodOf(lattice));
    const delay = sameInstant(t, time + shift) ? 0 : t - shift - time;
    this.above = lattice ? omega[omega.length - 1] + lattice.spacing : omegaMax;
    this.below = lattice ? lattice.spacing - omega[0] : omegaMax;
    this.positive = powerTails(orders, this.above, delay, limit, lattice);
    this.negative = lattice ? powerTails(orders, this.below, delay, limit, lattice) : this.positive;
    this.phase = phasor(lattice ? -lattice.offset * shift : 0);
  }

  tailOf(jump: Jump): Complex {
    const positive = sumOrders(jump, this.positive, this.above, 1);
    return multiply(add(positive, sumOrders(jump, this.negative, this.below, -1)), this.phase);
  }
}

/** What one jump adds at time t from all the frequencies that a spectrum leaves out. */
export function jumpTail(
  jump: Jump,
  spectrum: Pick<Spectrum, "omegaMax" | "lattice" | "omega">,
  t: number,
  limit: Limit,
): Complex {
  return new OmittedFrequencies(spectrum, { time: jump.time, orders: jump.re.length }, t, limit).tailOf(jump);
}

/** Σ_k D_k (±i)^(k+1) start^(−k) tail_k/(2π), with the tails conjugated for negative frequencies. */
function sumOrders(jump: Jump, tails: ComplexArray, start: number, sign: 1 | -1): Complex {
  const ratio = (sign * jump.rate) / start;
  let re = 0;
  let im = 0;
  for (let k = jump.re.length - 1; k >= 0; k--) {
    const turned = re * ratio;
    re = jump.re[k] * tails.re[k] - sign * jump.im[k] * tails.im[k] - im * ratio;
    im = jump.im[k] * tails.re[k] + sign * jump.re[k] * tails.im[k] + turned;
  }
  return { re: (-sign * im) / (2 * Math.PI), im: (sign * re) / (2 * Math.PI) };
}

/** start^k times the integral, or the lattice's sum, of e^(−iω delay)/ω^(k+1) from `start` upward. */
function powerTails(
  count: number,
  start: number,
  delay: number,
  limit: Limit,
  lattice?: Lattice,
): ComplexArray {
  const tails = delay === 0 ? tailsAtJump(count, start, limit) : exponentialIntegrals(count, start * delay);
  if (!lattice) return tails;
  // Writing 1/ω^(k+1) as a Laplace transform makes the sum geometric. Its pole is the integral above,
  // and what remains is smooth.
  const ratio = lattice.spacing / start;
  const phase = phasor(-start * delay);
  LAPLACE_RULE.nodes.forEach((u, node) => {
    const term = multiply(phase, geometricRemainder(u * ratio, lattice.spacing * delay));
    let weight = ratio * LAPLACE_RULE.weights[node] * Math.exp(-u);
    for (let k = 0; k < count; k++) {
      tails.re[k] += weight * term.re;
      tails.im[k] += weight * term.im;
      weight *= u / (k + 1);
    }
  });
  return tails;
}

function tailsAtJump(count: number, start: number, limit: Limit): ComplexArray {
  const tails = complexArray(count);
  // E_1 diverges like −ln(start × delay), but the delay cancels between the two signs of frequency.
  tails.re[0] = -Math.log(start);
  tails.im[0] = limit === "after" ? -Math.PI / 2 : Math.PI / 2;
  for (let k = 1; k < count; k++) tails.re[k] = 1 / k;
  return tails;
}

/** 1/(1 − e^(−z)) − 1/z at z = x + iy, for |y| ≤ π. */
function geometricRemainder(x: number, y: number): Complex {
  const norm = x * x + y * y;
  if (norm > 4) {
    const decay = Math.exp(-x);
    const [re, im] = [1 - decay * Math.cos(y), decay * Math.sin(y)];
    return { re: re / (re * re + im * im) - x / norm, im: y / norm - im / (re * re + im * im) };
  }
  // Near zero the two terms cancel. Lambert's fraction gives ½ + z/(12 + 2z²/(10 + z²/(14 + …))).
  const [squareRe, squareIm] = [x * x - y * y, 2 * x * y];
  let [re, im] = [42, 0];
  for (let level = 38; level >= 6; level -= 4) {
    const size = re * re + im * im;
    [re, im] = [level + (squareRe * re + squareIm * im) / size, (squareIm * re - squareRe * im) / size];
  }
  const size = 2 * (re * re + im * im);
  return { re: 0.5 + (x * re + y * im) / size, im: (y * re - x * im) / size };
}
