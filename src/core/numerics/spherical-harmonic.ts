/** Y_lm(π/2, 0) with the Condon–Shortley sign. It vanishes for odd l + m. */
export function equatorialHarmonic(l: number, m: number): number {
  if ((l + m) % 2 !== 0) return 0;
  const size = Math.sqrt(((2 * l + 1) / (4 * Math.PI)) * oddOverEven(l + m) * oddOverEven(l - m));
  return ((l + m) / 2) % 2 === 0 ? size : -size;
}

/** ∂_θ Y_lm(π/2, 0) = √((l − m)(l + m + 1)) Y_l,m+1(π/2, 0). It vanishes for even l + m. */
export function equatorialHarmonicSlope(l: number, m: number): number {
  return m === l ? 0 : Math.sqrt((l - m) * (l + m + 1)) * equatorialHarmonic(l, m + 1);
}

/** (n − 1)!!/n!! for even n. */
function oddOverEven(n: number): number {
  let ratio = 1;
  for (let k = 2; k <= n; k += 2) ratio *= (k - 1) / k;
  return ratio;
}
