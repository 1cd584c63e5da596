/**
 * (z² − 1)^(k/2) |dᵏQ_l/dzᵏ| for z > 1 and k ≤ l, given z and root = √(z² − 1). It is Heine's integral
 * l!/(l − k)! ∫₀^∞ cosh kt/(z + root cosh t)^(l + 1) dt, whose integrand is positive, even and analytic,
 * so that the trapezoid rule reaches rounding.
 */
export function legendreQ(l: number, k: number, z: number, root: number): number {
  const step = 0.25 / Math.sqrt(l + 1);
  let total = 0.5;
  for (let t = step, term = 1; term > 1e-19 * total; t += step) {
    const rise = (2 * root * Math.sinh(t / 2) ** 2) / (z + root);
    term = Math.cosh(k * t) * Math.exp(-(l + 1) * Math.log1p(rise));
    total += term;
  }
  for (let j = 0; j < k; j++) total *= l - j;
  return (step * total) / (z + root) ** (l + 1);
}
