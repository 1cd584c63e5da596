/** j_0(z) … j_degree(z), for any real z. A hot loop passes the `values` to fill. */
export function sphericalBessels(
  degree: number,
  z: number,
  values: Float64Array = new Float64Array(degree + 1),
): Float64Array {
  values[0] = z === 0 ? 1 : Math.sin(z) / z;
  // The recurrence is stable upward while k < |z|. Beyond, the ratios j_k/j_(k−1) are stable downward.
  const turning = Math.min(degree, Math.floor(Math.abs(z)));
  for (let k = 0, previous = Math.cos(z) / z; k < turning; k++) {
    values[k + 1] = ((2 * k + 1) * values[k]) / z - previous;
    previous = values[k];
  }
  if (turning === degree) return values;
  for (let k = degree + 20 + Math.ceil(8 * Math.cbrt(degree)), ratio = 0; k > turning; k--) {
    ratio = z / (2 * k + 1 - z * ratio);
    if (k <= degree) values[k] = ratio;
  }
  for (let k = turning + 1; k <= degree; k++) values[k] *= values[k - 1];
  return values;
}
