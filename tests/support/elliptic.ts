/**
 * The complete elliptic integral K of parameter m, and K − E, by the arithmetic-geometric mean.
 * The difference is summed directly, because subtracting E loses all its digits as m → 0.
 */
export function completeElliptic(m: number): { K: number; KMinusE: number } {
  let arithmetic = 1;
  let geometric = Math.sqrt(1 - m);
  let gapSquared = m;
  let sum = 0;
  for (let power = 0.5; gapSquared > Number.EPSILON ** 2 * m; power *= 2) {
    sum += power * gapSquared;
    [arithmetic, geometric] = [(arithmetic + geometric) / 2, Math.sqrt(arithmetic * geometric)];
    gapSquared = (gapSquared / (4 * arithmetic)) ** 2;
  }
  const K = Math.PI / (2 * arithmetic);
  return { K, KMinusE: K * sum };
}
