/** A spectrum as a user sampled it: finite values at strictly ascending frequencies. */
export interface Table {
  omega: Float64Array;
  re: Float64Array;
  im: Float64Array;
}

export function rowsWhere({ omega, re, im }: Table, isKept: (row: number) => boolean): Table {
  const pick = (part: Float64Array): Float64Array => part.filter((_, row) => isKept(row));
  return { omega: pick(omega), re: pick(re), im: pick(im) };
}

/** The median step between the rows from `from` to `to`, if there are two. */
export function medianStep({ omega }: Table, from: number, to: number): number | undefined {
  const inside = omega.filter((value) => value >= from && value <= to);
  const steps = inside.subarray(1).map((value, j) => value - inside[j]);
  return steps.sort().at(steps.length >> 1);
}

/** The |ω| that the rows reach on both sides of zero. */
export function commonReach({ omega }: Table): number {
  return Math.min(-omega[0], omega[omega.length - 1]);
}
