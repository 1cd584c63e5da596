/** Values beyond 10^±this get a scale. The margin leaves room for a derivative and for users' arithmetic. */
const LARGEST_PLAIN_EXPONENT = 290;

/** Turns a number of some size times 2^exponent into one times 10^log10Scale. */
export function decimalScale(
  size: number,
  exponent: number,
): { factor: (value: number) => number; log10Scale: number } {
  const decades = Math.round(Math.log10(size) + exponent * Math.log10(2));
  const log10Scale = Math.abs(decades) > LARGEST_PLAIN_EXPONENT ? decades : 0;
  // Taking out 2^1000 and 10^301 in step keeps the factor in range and costs only a rounding each.
  const steps = Math.trunc(log10Scale / 301);
  const ratio = (2 ** 1000 / 1e301) ** steps * 10 ** (301 * steps - log10Scale);
  const power = exponent - 1000 * steps;
  const half = Math.trunc(power / 2);
  return { factor: (value) => value * 2 ** half * ratio * 2 ** (power - half), log10Scale };
}
