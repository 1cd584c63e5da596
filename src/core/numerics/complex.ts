import { productError } from "./double-double.js";

export interface Complex {
  re: number;
  im: number;
}

export interface ComplexArray {
  re: Float64Array;
  im: Float64Array;
}

export function complexArray(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

export function elementAt(array: ComplexArray, index: number): Complex {
  return { re: array.re[index], im: array.im[index] };
}

export function add(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

export function subtract(a: Complex, b: Complex): Complex {
  return { re: a.re - b.re, im: a.im - b.im };
}

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function divide(a: Complex, b: Complex): Complex {
  const norm = b.re * b.re + b.im * b.im;
  return { re: (a.re * b.re + a.im * b.im) / norm, im: (a.im * b.re - a.re * b.im) / norm };
}

export function scale(a: Complex, factor: number): Complex {
  return { re: a.re * factor, im: a.im * factor };
}

export function modulus(a: Complex): number {
  return Math.hypot(a.re, a.im);
}

/** e^(i angle). */
export function phasor(angle: number): Complex {
  return { re: Math.cos(angle), im: Math.sin(angle) };
}

/** Every element times one factor. */
export function scaled({ re, im }: ComplexArray, factor: Complex): ComplexArray {
  return {
    re: re.map((part, i) => part * factor.re - im[i] * factor.im),
    im: im.map((part, i) => part * factor.re + re[i] * factor.im),
  };
}

export function moduli({ re, im }: ComplexArray): Float64Array {
  return re.map((part, i) => Math.hypot(part, im[i]));
}

/** The modulus of each difference. */
export function distances(a: ComplexArray, b: ComplexArray): Float64Array {
  return a.re.map((re, i) => Math.hypot(re - b.re[i], a.im[i] - b.im[i]));
}

/** e^(iab), without the rounding of the product. */
export function exactPhasor(a: number, b: number): Complex {
  const angle = a * b;
  const dropped = productError(a, b, angle);
  const { re, im } = phasor(angle);
  return { re: re - dropped * im, im: im + dropped * re };
}
