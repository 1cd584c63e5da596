/** Where a signal is analytic. */
import { turnsIn, wholePeriods } from "../numerics/periods.js";
import type { Interval } from "./interval.js";
import type { Limit } from "./jump-series.js";
import { sameInstant } from "./jump.js";

export interface Timeline {
  /** Ascending times of the discontinuities, within one period if they repeat. */
  breaks: number[];
  /** Infinite if they do not. */
  period: number;
}

/** The stretch between two breaks that holds t, with infinite ends where there is none. */
export function pieceAround(timeline: Timeline, t: number, limit: Limit): Interval {
  const breaks = breaksNear(timeline, t);
  const passed = (time: number): boolean => (sameInstant(t, time) ? limit === "after" : time < t);
  return [breaks.findLast(passed) ?? -Infinity, breaks.find((time) => !passed(time)) ?? Infinity];
}

/** The break that a time stands for, if any. */
export function breakAt(timeline: Timeline, t: number): number | undefined {
  return breaksNear(timeline, t).find((time) => sameInstant(t, time));
}

/** The first break strictly inside an interval, if any. */
export function breakInside(timeline: Timeline, [from, to]: Interval): number | undefined {
  const [, next] = pieceAround(timeline, from, "after");
  return next < to && !sameInstant(to, next) ? next : undefined;
}

/** The repeat of `time` that is nearest to t. */
export function repeatNear({ period }: Pick<Timeline, "period">, time: number, t: number): number {
  return time + wholePeriods(t - time, period);
}

export function contains([from, to]: Interval, t: number): boolean {
  return (
    (t >= from && t <= to) ||
    (from > -Infinity && sameInstant(t, from)) ||
    (to < Infinity && sameInstant(t, to))
  );
}

function breaksNear({ breaks, period }: Timeline, t: number): number[] {
  if (period === Infinity) return breaks;
  const turns = turnsIn(t, period);
  return [turns - 1, turns, turns + 1].flatMap((turn) => breaks.map((time) => time + turn * period));
}
