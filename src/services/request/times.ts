import type { Grid } from "../../api/common.js";
import { sameInstant } from "../../core/fourier/jump.js";
import { type Interval, spanOf } from "../../core/fourier/interval.js";
import { Refusal } from "../../core/refusal.js";
import { expandGrid } from "./grid.js";
import { checkRange, LIMITS } from "./limits.js";

export function givenTimes(grid: Grid | undefined, field = "t"): number[] | undefined {
  if (grid === undefined) return undefined;
  const times = expandGrid(grid, field);
  for (const t of spanOf(times)) checkRange(t, field, -LIMITS.time, LIMITS.time);
  return times;
}

export function givenInterval(ends: number[] | undefined): Interval | undefined {
  if (!givenTimes(ends, "interval")) return undefined;
  const [from, to] = ends!;
  if (from < to && !sameInstant(from, to)) return [from, to];
  throw new Refusal(
    "bad-interval",
    "interval",
    `interval runs from ${from} to ${to}; give a start and then a later end.`,
  );
}
