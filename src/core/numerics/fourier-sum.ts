import { checkpoint } from "../checkpoint.js";
import { complexArray, type ComplexArray } from "./complex.js";
import { padded, reserve } from "./wasm.js";

/** Terms summed between checkpoints: a few milliseconds. */
const TERMS_PER_CHECKPOINT = 1e6;
/** Terms in the kernel's memory at once. That memory never shrinks. */
const TERMS_AT_ONCE = 2 ** 19;

/** Σ_j weight_j value_j e^(−i omega_j t) at each time. The products ωt are formed without rounding. */
export function fourierSum(
  omega: Float64Array,
  weight: Float64Array,
  values: ComplexArray,
  times: ArrayLike<number>,
): ComplexArray {
  const result = complexArray(times.length);
  for (let first = 0; first < omega.length; first += TERMS_AT_ONCE) {
    const count = Math.min(TERMS_AT_ONCE, omega.length - first);
    const length = padded(count);
    const { kernel, arrays } = reserve([length, length, length, 2]);
    const [frequencies, re, im, sum] = arrays;
    for (const array of arrays) array.fill(0, count);
    frequencies.set(omega.subarray(first, first + count));
    for (let j = 0; j < count; j++) {
      re[j] = weight[first + j] * values.re[first + j];
      im[j] = weight[first + j] * values.im[first + j];
    }
    const stride = Math.ceil(TERMS_PER_CHECKPOINT / (count + 1));
    for (let i = 0; i < times.length; i++) {
      if (i % stride === 0) checkpoint();
      kernel.fourierSum(
        length,
        frequencies.byteOffset,
        re.byteOffset,
        im.byteOffset,
        times[i],
        sum.byteOffset,
      );
      result.re[i] += sum[0];
      result.im[i] += sum[1];
    }
  }
  return result;
}

/** e^(iωt) at each frequency, with the products ωt formed without rounding. */
export function phasors(omega: Float64Array, t: number): ComplexArray {
  const length = padded(omega.length);
  const { kernel, arrays } = reserve([length, length, length]);
  const [frequencies, re, im] = arrays;
  frequencies.fill(0, omega.length).set(omega);
  kernel.phasors(length, frequencies.byteOffset, t, re.byteOffset, im.byteOffset);
  return { re: re.slice(0, omega.length), im: im.slice(0, omega.length) };
}
