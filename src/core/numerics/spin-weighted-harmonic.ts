import { type Complex, exactPhasor, scale } from "./complex.js";

/**
 * ₋₂Y_lm(θ, φ) = √((2l + 1)/4π) d^l_m2(θ) e^(imφ), so that ₋₂Y_22 = √(5/64π) (1 + cos θ)² e^(2iφ).
 * Wigner's d comes from a Jacobi polynomial, whose recurrence is stable at any l.
 */
export function spinWeightedHarmonic(l: number, m: number, theta: number, phi: number): Complex {
  const [a, b] = [Math.abs(m - 2), Math.abs(m + 2)];
  const degree = l - (a + b) / 2;
  let norm = (2 * l + 1) / (4 * Math.PI);
  for (let k = 1; k <= a; k++) norm *= (degree + b + k) / (degree + k);
  const sign = m > 2 && m % 2 !== 0 ? -1 : 1;
  const size = sign * Math.sqrt(norm) * Math.sin(theta / 2) ** a * Math.cos(theta / 2) ** b;
  return scale(exactPhasor(m, phi), size * jacobi(degree, a, b, Math.cos(theta)));
}

/** P_degree^(a, b)(x), for a + b > 0. */
function jacobi(degree: number, a: number, b: number, x: number): number {
  let [previous, current] = [0, 1];
  for (let n = 0; n < degree; n++) {
    const c = 2 * n + a + b;
    const next =
      (c + 1) * (c * (c + 2) * x + a * a - b * b) * current - 2 * (n + a) * (n + b) * (c + 2) * previous;
    [previous, current] = [current, next / (2 * (n + 1) * (n + a + b + 1) * c)];
  }
  return current;
}
