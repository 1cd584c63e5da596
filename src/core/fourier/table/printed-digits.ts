/** What a table lost when it was printed. Differences of rows miss this wherever the values form a staircase. */
import { decimalDigits } from "../../numerics/decimal-digits.js";
import type { Table } from "./table.js";

/** The values of this many rows show how all were printed. */
const SAMPLED_ROWS = 1000;
/** With this many digits, printing loses no more than arithmetic does. */
const FULL_DIGITS = 15;

/** The size of the white noise that stands for the rounding of each value. */
export function printingNoise({ re, im }: Table): Float64Array {
  const noise = new Float64Array(re.length);
  const stride = Math.ceil(re.length / SAMPLED_ROWS);
  const spellings = [re, im].flatMap((part) =>
    Array.from(
      part.filter((value, j) => j % stride === 0 && value !== 0),
      decimalDigits,
    ),
  );
  const digits = Math.max(...spellings.map(({ count }) => count));
  if (spellings.length === 0 || digits >= FULL_DIGITS) return noise;
  const lastPlace = Math.min(...spellings.map(({ last }) => last));
  for (const part of [re, im]) {
    for (let start = 0, end = 0; start < part.length; start = end) {
      while (part[end] === part[start]) end++;
      // The format fixes either the last place or the count of digits.
      const unit = 10 ** Math.max(lastPlace, Math.floor(Math.log10(Math.abs(part[start]))) - digits + 1);
      // An error uniform over one unit has the variance unit²/12. A run of n equal values shares it, which counts n times.
      const deviation = unit * Math.sqrt((end - start) / 12);
      for (let j = start; j < end; j++) noise[j] = Math.hypot(noise[j], deviation);
    }
  }
  return noise;
}
