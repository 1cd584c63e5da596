/** The shortest decimal spelling of a number other than zero: its count of digits, and the powers of ten of the first and last. */
export function decimalDigits(value: number): { count: number; first: number; last: number } {
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const count = mantissa.replace(".", "").length;
  return { count, first: Number(exponent), last: Number(exponent) - count + 1 };
}
