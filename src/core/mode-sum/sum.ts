/** Sums of regularised multipoles to infinite l, with the error of each. */
import { fitKey, type TailFit, fitWeights } from "./tail-fit.js";

/** Terms for l = 0, 1, …, and their typical errors. */
export interface Terms {
  values: ArrayLike<number>;
  noise: ArrayLike<number>;
}

export interface ModeSum {
  value: number;
  error: number;
  /** What the terms' own errors add, or the newest term's if that is more. Further terms barely reduce it. */
  noise: number;
  /** The factor of each term in the sum. */
  weights: Float64Array;
}

/** The fewest multipoles from which a fit can be checked. */
export const LEAST_L_MAX = 6;

const MOST_FUNCTIONS = 10;
/** Windows as shares of all terms. A short one avoids what is not yet asymptotic; a long one magnifies less noise. */
const WINDOW_SHARES = [0.3, 0.55, 0.75];
/** A fit is checked against those that end up to this share of the terms earlier, and have up to this many more functions. */
const CHECKS = { earlier: 0.2, functions: 4 };
/** The error includes this many typical errors of the terms. */
const NOISE_SAFETY = 3;
/** The search for the best last term ends after this many in a row that are no better. */
const PATIENCE = 4;

interface Candidate extends Omit<ModeSum, "weights"> {
  fit: TailFit;
}

/**
 * The error as a multiple of the largest change under the checks. A beamed field, which decays only exponentially
 * in l, misleads all the fits in the same direction, and the more so the fewer terms there are.
 */
function fitSafety(last: number): number {
  return 4 + 1500 / last ** 2;
}

/** The conservative terms fall like l⁻², so their tail is fitted. The fit with the least error wins. */
export function conservativeSum(terms: Terms): ModeSum {
  const evaluate = fitEvaluator(terms);
  const candidates: Candidate[] = [];
  for (let last = terms.values.length - 1; last >= LEAST_L_MAX; last--) {
    const own = WINDOW_SHARES.flatMap((share) => fitsEndingAt(last, share, evaluate));
    candidates.push(contradicted(leastError(own), candidates));
    const best = leastError(candidates);
    if (best.fit.last - last >= PATIENCE && Number.isFinite(best.error)) break;
  }
  const { fit, ...sum } = leastError(candidates);
  const weights = new Float64Array(terms.values.length).fill(1, 0, fit.last + 1);
  fitWeights(fit).forEach((weight, i) => (weights[fit.last - fit.window + 1 + i] += weight));
  return { ...sum, noise: Math.max(sum.noise, terms.noise[terms.noise.length - 1]), weights };
}

/**
 * The dissipative terms fall exponentially, so what is left is bounded by a geometric series. They may dip and
 * come back, so they are never trusted to fall faster than by e in `beaming` multipoles.
 */
export function dissipativeSum({ values, noise }: Terms, beaming: number): ModeSum {
  const partial = partialSums(values);
  const allNoise = partialSums(noise);
  const ratio = Math.exp(-1 / beaming);
  const candidates: (Omit<ModeSum, "weights"> & { last: number })[] = [];
  for (let last = values.length - 1; last >= LEAST_L_MAX; last--) {
    let next = 0;
    for (let l = Math.floor(0.6 * last); l <= last; l++) next = ratio * Math.max(next, Math.abs(values[l]));
    const rest = Math.max(geometricRest(values, last), (4 * next) / (1 - ratio));
    const own = NOISE_SAFETY * allNoise[last];
    candidates.push(contradicted({ value: partial[last], error: own + rest, noise: own, last }, candidates));
  }
  const { last, ...sum } = leastError(candidates);
  return { ...sum, weights: new Float64Array(values.length).fill(1, 0, last + 1) };
}

/** A bound on the terms after `last`, from their envelope, since they may pass through zero on the way down. */
export function geometricRest(values: ArrayLike<number>, last: number): number {
  const run = Math.max(3, Math.floor(last / 6));
  const envelope = (end: number): number => {
    let largest = 0;
    for (let l = end - run + 1; l <= end; l++) largest = Math.max(largest, Math.abs(values[l]));
    return largest;
  };
  const [recent, earlier] = [envelope(last), envelope(last - run)];
  // Terms that have not begun to fall may go on for several times as many multipoles again.
  const ratio = Math.min(recent < earlier ? (recent / earlier) ** (1 / run) : 1, 1 - 1 / (4 * last));
  return (2 * recent * ratio) / (1 - ratio);
}

/** A fit's sum and its typical error, or undefined when there are too few terms for it. */
type FitEvaluator = (last: number, functions: number, share: number) => Omit<Candidate, "error"> | undefined;

function fitEvaluator({ values, noise }: Terms): FitEvaluator {
  const partial = partialSums(values);
  const variance = partialSums(Float64Array.from(noise, (error) => error * error));
  const known = new Map<number, Omit<Candidate, "error">>();
  return (last, functions, share) => {
    const fit = { last, functions, window: Math.max(functions + 2, Math.round(share * last)) };
    if (fit.window > last) return undefined;
    let sum = known.get(fitKey(fit));
    if (sum) return sum;
    let [value, squares] = [partial[last], variance[last - fit.window]];
    fitWeights(fit).forEach((weight, i) => {
      const l = last - fit.window + 1 + i;
      value += weight * values[l];
      squares += ((1 + weight) * noise[l]) ** 2;
    });
    known.set(fitKey(fit), (sum = { fit, value, noise: Math.sqrt(squares) }));
    return sum;
  };
}

function fitsEndingAt(last: number, share: number, evaluate: FitEvaluator): Candidate[] {
  const shifts = Math.max(3, Math.round(CHECKS.earlier * last));
  const candidates: Candidate[] = [];
  for (let functions = 1; functions <= MOST_FUNCTIONS; functions++) {
    const sum = evaluate(last, functions, share);
    const neighbours = [evaluate(last, functions + 1, share), evaluate(last - 1, functions + 1, share)];
    for (let shift = 1; shift <= shifts; shift++) neighbours.push(evaluate(last - shift, functions, share));
    if (!sum || !neighbours.every((other) => other !== undefined)) break;
    let change = Math.max(...neighbours.map((other) => Math.abs(other.value - sum.value)));
    // Freer fits are less biased but noisier, so only what exceeds their noise counts.
    for (let more = 0; more <= CHECKS.functions; more++) {
      for (const freer of [evaluate(last, functions + more, 0), evaluate(last, functions + more, share)]) {
        if (freer) change = Math.max(change, Math.abs(freer.value - sum.value) - 2 * freer.noise);
      }
    }
    const noise = NOISE_SAFETY * sum.noise;
    candidates.push({ ...sum, noise, error: fitSafety(last) * change + noise });
  }
  return candidates;
}

/** A sum of fewer terms can look converged by chance. It must also agree with the sums of more. */
function contradicted<Sum extends { value: number; error: number }>(sum: Sum, longer: Sum[]): Sum {
  const errors = longer.map((other) => 2 * (Math.abs(other.value - sum.value) - other.error));
  return { ...sum, error: Math.max(sum.error, ...errors.filter(Number.isFinite)) };
}

/** Terms that cancellation has ruined may be infinite or NaN, and never win. */
function leastError<Sum extends { error: number }>(sums: Sum[]): Sum {
  return sums.reduce((best, sum) => (sum.error < best.error || Number.isNaN(best.error) ? sum : best));
}

function partialSums(values: ArrayLike<number>): Float64Array {
  let sum = 0;
  return Float64Array.from(values, (value) => (sum += value));
}
