/** A first line of parameters, such as "2 2 6.5", can have as many numbers as a row. */
import { Refusal } from "../core/refusal.js";
import type { Entries } from "./entries.js";
import { SAMPLE_ROWS } from "./sheet.js";

/** Only a table that starts with this many rows in order shows what belongs to it. */
const ORDERED_ROWS = 8;
/** The rows nearest in ω, which show how the table changes there. */
const NEIGHBOURS = 5;
/** A row is off the table if it is this many times further from its neighbours than they are from each other. */
const FAR = 5;

/** Refuses a first row that is off the table, if it is also out of order or alone in having whole numbers. */
export function checkFirstRow({ line, omega, re, im }: Entries): void {
  if (omega.length <= ORDERED_ROWS) return;
  const sample = omega.slice(1, SAMPLE_ROWS).map((_, index) => index + 1);
  const directions = new Set(sample.slice(1, ORDERED_ROWS).map((j) => Math.sign(omega[j] - omega[j - 1])));
  if (directions.size > 1) return;
  const isOutOfOrder = !directions.has(Math.sign(omega[1] - omega[0]));
  const isWhole = (j: number): boolean =>
    [omega[j], re[j], im[j]].filter(Number.isInteger).length >= 2 && Number.isInteger(re[j]);
  if (!isOutOfOrder && !(isWhole(0) && sample.filter(isWhole).length < sample.length / 4)) return;

  const distance = (j: number): number => Math.abs(omega[j] - omega[0]);
  const near = Array.from(omega.keys())
    .slice(1)
    .sort((i, j) => distance(i) - distance(j))
    .slice(0, NEIGHBOURS);
  const [nearest] = near;
  near.sort((i, j) => omega[i] - omega[j]);
  const isFar = (between: (i: number, j: number) => number): boolean =>
    between(0, nearest) > FAR * Math.max(...near.slice(1).map((j, rank) => between(near[rank], j)));
  const isStray = isOutOfOrder && isFar((i, j) => Math.abs(omega[i] - omega[j]));
  if (!isStray && !isFar((i, j) => Math.hypot(re[i] - re[j], im[i] - im[j]))) return;
  throw new Refusal(
    "stray-first-row",
    "skipLines",
    `The file's first row, on line ${line[0]}, does not continue the table and may be a header or a line of parameters; ` +
      `add ?skipLines=${line[0]} to pass over it, or ?skipLines=${line[0] - 1} to keep it.`,
  );
}
