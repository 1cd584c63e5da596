/** The whole number of periods that is nearest to t: none if the period is infinite. */
export function turnsIn(t: number, period: number): number {
  return period < Infinity ? Math.round(t / period) : 0;
}

/** The time that those periods take. */
export function wholePeriods(t: number, period: number): number {
  return period < Infinity ? period * turnsIn(t, period) : 0;
}
