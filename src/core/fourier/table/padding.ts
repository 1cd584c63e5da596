/** Rows of zeros that stand for frequencies that were never computed, or that were too small to print. */
import { moduli } from "../../numerics/complex.js";
import { largest } from "../../numerics/largest.js";
import { printingNoise } from "./printed-digits.js";
import { hasBothSigns } from "./table-check.js";
import { rowsWhere, type Table } from "./table.js";

/** Shares of the largest value: below the first a value is a zero, and below the second the spectrum has died away. */
const [ZERO, DIED_AWAY] = [1e-25, 1e-13];
/** Zeros between other rows are real if those are within this many times their rounding of zero too. */
const ABRUPT = 100;

export function withoutPadding(table: Table): Table {
  const sizes = moduli(table);
  const size = largest(sizes);
  const isZero = (j: number): boolean => sizes[j] <= ZERO * size;
  if (!sizes.some((_, j) => isZero(j))) return table;
  const rounding = printingNoise(table);
  const kept = new Uint8Array(sizes.length).fill(1);
  for (let start = 0, end = 1; start < sizes.length; start = end++) {
    if (!isZero(start)) continue;
    while (isZero(end)) end++;
    const edges = [start - 1, end].filter((j) => j >= 0 && j < sizes.length);
    const isAbrupt = end - start > 1 && edges.every((j) => sizes[j] > ABRUPT * rounding[j]);
    if ((edges.length === 1 || isAbrupt) && edges.every((j) => sizes[j] > DIED_AWAY * size))
      kept.fill(0, start, end);
  }
  const rest = rowsWhere(table, (j) => kept[j] === 1);
  // Zeros for one whole sign of frequency are meant: they make an analytic signal.
  return hasBothSigns(rest) ? rest : table;
}
