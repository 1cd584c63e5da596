/**
 * The homogeneous solutions near the horizon and near infinity, from their series, for ω ≥ 0.
 * A state is (Re y, Im y, Re F, Im F), with y = X/r and the flux F = r(r − 2) dy/dr.
 */
import { unconverged } from "../numerics/unconverged.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { tortoiseAt } from "../spacetime/tortoise.js";
import type { RadialProblem } from "./problem.js";

export type RadialState = [number, number, number, number];

/** A series ends after two terms in a row that are this small beside its first. */
const NEGLIGIBLE = 1e-18;
const MOST_TERMS = 100;

/** The height up to which the horizon's series is short and free of cancellation. */
export function horizonSeriesEnd(l: number, omega: number): number {
  return Math.min(0.3 / (1 + omega), 2 / (1 + l * (l + 1)));
}

/** The height from which the series at infinity reaches rounding and loses at most a digit. */
export function outerSeriesStart(l: number, omega: number): number {
  return omega === 0 ? 4 * (l + 1) : Math.max(4, (25 + (l * (l + 1)) / 5) / omega);
}

/** The Regge–Wheeler equation's multipole and spin. */
type Equation = Pick<RadialProblem, "l" | "spin">;

/** X⁻ → e^(−iωr*) at the horizon. At ω = 0 it has y = 1 there, which for spin 0 makes it r P_l(r − 1). */
export function ingoingState({ l, spin }: Equation, omega: number, height: number): RadialState {
  // h = y e^(iωr*) = Σ h_n (r − 2)^n obeys (Δh′)′ − 2iωr (rh)′ − l(l + 1) h + 2s² h/r = 0.
  // The terms carry their power of the height, and those of h/r follow them.
  let [re, im, lastRe, lastIm] = [omega === 0 ? 1 : 0.5, 0, 0, 0];
  let [sumRe, sumIm, slopeRe, slopeIm] = [re, 0, 0, 0];
  let [overRRe, overRIm] = [0, 0];
  for (let n = 0; isSignificant(n, re, im, lastRe, lastIm); n++) {
    overRRe = (re - height * overRRe) / HORIZON;
    overRIm = (im - height * overRIm) / HORIZON;
    const real = l * (l + 1) - n * (n + 1);
    const imaginary = omega * (8 * n + 4);
    const back = 2 * omega * n * height;
    const topRe = real * re - imaginary * im - back * lastIm - 2 * spin * spin * overRRe;
    const topIm = real * im + imaginary * re + back * lastRe - 2 * spin * spin * overRIm;
    const factor = height / (2 * (n + 1) * ((n + 1) ** 2 + 16 * omega * omega));
    lastRe = re;
    lastIm = im;
    re = factor * ((n + 1) * topRe - 4 * omega * topIm);
    im = factor * ((n + 1) * topIm + 4 * omega * topRe);
    sumRe += re;
    sumIm += im;
    slopeRe += (n + 1) * re;
    slopeIm += (n + 1) * im;
  }
  const r = height + HORIZON;
  const wave = omega * r * r;
  return turned(
    [sumRe, sumIm, r * slopeRe + wave * sumIm, r * slopeIm - wave * sumRe],
    -omega * tortoiseAt(height),
  );
}

/** X⁺ → e^(iωr*) at infinity. At ω = 0 it is the solution that falls like r^(−l), divided by `staticScale`. */
export function outgoingState(equation: Equation, omega: number, height: number): RadialState {
  if (omega === 0) return staticState(equation, height);
  return turned(outgoingEnvelope(equation, omega, height), omega * tortoiseAt(height));
}

/** That state times e^(−iωr*), for ω > 0. */
export function outgoingEnvelope({ l, spin }: Equation, omega: number, height: number): RadialState {
  // X e^(−iωr*) = Σ b_n r^(−n), an asymptotic series with
  // 2iω(n + 1) b_(n+1) = [n(n + 1) − l(l + 1)] b_n − 2(n² − s²) b_(n−1).
  const r = height + HORIZON;
  let [re, im, lastRe, lastIm] = [1, 0, 0, 0];
  let [sumRe, sumIm, slopeRe, slopeIm] = [1, 0, 1, 0];
  for (let n = 0; isSignificant(n, re, im, lastRe, lastIm); n++) {
    const same = n * (n + 1) - l * (l + 1);
    const back = (2 * (n * n - spin * spin)) / r;
    const factor = 1 / (2 * omega * r * (n + 1));
    const topRe = same * re - back * lastRe;
    const topIm = same * im - back * lastIm;
    lastRe = re;
    lastIm = im;
    re = factor * topIm;
    im = -factor * topRe;
    sumRe += re;
    sumIm += im;
    slopeRe += (n + 2) * re;
    slopeIm += (n + 2) * im;
  }
  const f = height / r;
  const wave = omega * r;
  return [sumRe / r, sumIm / r, -wave * sumIm - f * slopeRe, wave * sumRe - f * slopeIm];
}

/** The leading term of Q_l(r − 1), l!/(2l + 1)!! r^(−l − 1), as mantissa × 2^exponent. */
export function staticScale(l: number, height: number): { mantissa: number; exponent: number } {
  let mantissa = 1;
  let exponent = 0;
  for (let k = 0; k <= l; k++) {
    mantissa *= (k === 0 ? 1 : k / (2 * k + 1)) / (height + HORIZON);
    const shift = Math.round(Math.log2(mantissa));
    mantissa *= 2 ** -shift;
    exponent += shift;
  }
  return { mantissa, exponent };
}

/** The hypergeometric series ₂F₁(l + 1 − s, l + 1 + s; 2l + 2; 2/r). */
function staticState({ l, spin }: Equation, height: number): RadialState {
  let [sum, slope] = [0, 0];
  for (let n = 0, term = 1; term > NEGLIGIBLE; n++) {
    sum += term;
    slope += (l + 1 + n) * term;
    term *= (2 * ((l + 1 + n) ** 2 - spin * spin)) / ((2 * l + 2 + n) * (n + 1) * (height + HORIZON));
  }
  return [sum, 0, -height * slope, 0];
}

function isSignificant(n: number, re: number, im: number, lastRe: number, lastIm: number): boolean {
  if (n > MOST_TERMS) throw unconverged("The series of a homogeneous solution");
  return Math.abs(re) + Math.abs(im) + Math.abs(lastRe) + Math.abs(lastIm) > NEGLIGIBLE;
}

function turned(state: RadialState, angle: number): RadialState {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return [
    state[0] * cos - state[1] * sin,
    state[0] * sin + state[1] * cos,
    state[2] * cos - state[3] * sin,
    state[2] * sin + state[3] * cos,
  ];
}
