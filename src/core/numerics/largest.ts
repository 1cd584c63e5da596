import { type ComplexArray, moduli } from "./complex.js";

/** The largest absolute value, or zero if there is none. Unlike Math.max it takes any number of them. */
export function largest(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) most = Math.max(most, Math.abs(value));
  return most;
}

export function largestModulus(values: ComplexArray): number {
  return largest(moduli(values));
}
