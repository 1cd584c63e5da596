/** A spectrum as a user sampled it: finite values at strictly ascending frequencies. */
export interface Table {
  omega: Float64Array;
  re: Float64Array;
  im: Float64Array;
}
