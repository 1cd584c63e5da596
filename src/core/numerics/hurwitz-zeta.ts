/** B_2k/(2k)! for k = 1, 2, …. */
const BERNOULLI = [
  1 / 12,
  -1 / 720,
  1 / 30240,
  -1 / 1209600,
  1 / 47900160,
  -691 / 1307674368000,
  1 / 74724249600,
];

/** ζ(s, a) = Σ_(n ≥ 0) (n + a)^(−s), for s > 1 and a > 0, by the Euler–Maclaurin formula. */
export function hurwitzZeta(s: number, a: number): number {
  // From here on, each correction is at most 1/160 of the one before.
  const start = 2 * (s + 2 * BERNOULLI.length);
  let total = 0;
  for (; a < start; a++) total += a ** -s;
  let term = s / a;
  let tail = a / (s - 1) + 0.5;
  BERNOULLI.forEach((factor, k) => {
    tail += factor * term;
    term *= ((s + 2 * k + 1) * (s + 2 * k + 2)) / (a * a);
  });
  return total + tail * a ** -s;
}
