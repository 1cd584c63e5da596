/** Turns the rows that a user gave into a table over both signs of frequency, or says why it cannot. */
import { Refusal } from "../../refusal.js";
import type { Table } from "./table.js";

const LEAST_ROWS = 4;
/** Squares of values and frequencies, and their products, must stay within a double's range. */
const [LEAST_SIZE, MOST_SIZE] = [1e-100, 1e100];
const [LEAST_REACH, MOST_REACH] = [1e-9, 1e9];
/** Frequencies closer than this share of the largest differ only by rounding. */
const SAME_FREQUENCY = 1e-14;
/** A table that reaches less than this share as far on one side of zero has, in effect, only one sign. */
const LOPSIDED = 0.05;

/** `table` is `ascending`. */
export function twoSided(table: Table, real: boolean): Table {
  const { omega, re, im } = table;
  if (omega.length < LEAST_ROWS) {
    throw new Refusal(
      "too-few-rows",
      "spectrum",
      `spectrum has ${omega.length} frequencies; give at least ${LEAST_ROWS}.`,
    );
  }
  const [lowest, highest] = [omega[0], omega[omega.length - 1]];
  const reach = Math.max(-lowest, highest);
  const size = re.reduce((most, part, j) => Math.max(most, Math.hypot(part, im[j])), 0);
  checkScale("frequencies", reach, LEAST_REACH, MOST_REACH);
  if (size > 0) checkScale("values", size, LEAST_SIZE, MOST_SIZE);
  if (real && lowest < -SAME_FREQUENCY * reach) {
    throw new Refusal(
      "negative-frequencies",
      "spectrum.real",
      `spectrum.real says that only ω ≥ 0 is given, but the table starts at ω = ${lowest}; leave real out, or drop the negative frequencies.`,
    );
  }
  if (real) return mirrored(table, lowest < SAME_FREQUENCY * reach);
  if (hasBothSigns(table)) return table;
  throw new Refusal(
    "one-sided-spectrum",
    "spectrum.real",
    `spectrum runs from ω = ${lowest} to ${highest}, and a signal needs both signs of frequency; if it is real, ` +
      "give ω ≥ 0 and set spectrum.real to true, and otherwise add the other sign.",
  );
}

export function hasBothSigns({ omega }: Table): boolean {
  const reaches = [-omega[0], omega[omega.length - 1]];
  return omega.length >= LEAST_ROWS && Math.min(...reaches) >= LOPSIDED * Math.max(...reaches);
}

function checkScale(what: string, size: number, least: number, most: number): void {
  if (size >= least && size <= most) return;
  throw new Refusal(
    "out-of-range",
    "spectrum",
    `spectrum has ${what} of size ${size}, outside the limits of ${least} to ${most}; rescale them.`,
  );
}

/** Sorted, without rows that repeat another. */
export function ascending(table: Table): Table {
  const { omega, re, im } = table;
  const apart = (i: number, j: number): boolean => omega[j] - omega[i] > SAME_FREQUENCY * Math.abs(omega[j]);
  if (omega.every((_, j) => j === 0 || apart(j - 1, j))) return table;
  const order = Array.from(omega.keys()).sort((i, j) => omega[i] - omega[j]);
  const kept = order.filter((j, place) => {
    const i = order[place - 1];
    if (place === 0 || apart(i, j)) return true;
    const same = Math.hypot(re[i] - re[j], im[i] - im[j]) <= 1e-12 * Math.hypot(re[i], im[i]);
    if (same) return false;
    throw new Refusal(
      "conflicting-rows",
      "spectrum.omega",
      `spectrum.omega holds ${omega[j]} twice, with different values; keep one of the two rows.`,
    );
  });
  const pick = (part: Float64Array): Float64Array => Float64Array.from(kept, (j) => part[j]);
  return { omega: pick(omega), re: pick(re), im: pick(im) };
}

/** The table with the conjugate half that a real signal has at negative frequencies. */
function mirrored({ omega, re, im }: Table, startsAtZero: boolean): Table {
  const join = (part: Float64Array, sign: number): Float64Array => {
    const half = part.subarray(startsAtZero ? 1 : 0);
    const whole = new Float64Array(half.length + part.length);
    half.forEach((value, i) => (whole[half.length - 1 - i] = sign * value));
    whole.set(part, half.length);
    return whole;
  };
  const table = { omega: join(omega, -1), re: join(re, 1), im: join(im, -1) };
  if (startsAtZero) table.im[omega.length - 1] = 0;
  return table;
}
