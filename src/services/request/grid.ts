import type { ComplexList, Grid, Range } from "../../api/common.js";
import type { ComplexArray } from "../../core/numerics/complex.js";
import { Refusal } from "../../core/refusal.js";
import { checkLength, LIMITS } from "./limits.js";

/** The values that a grid stands for. Its length is checked before anything is allocated. */
export function expandGrid(grid: Grid, field: string, most: number = LIMITS.listLength): number[] {
  if (!Array.isArray(grid)) return expandRange(grid, field, most);
  checkLength(grid.length, field, most);
  return grid;
}

function expandRange({ from, to, step }: Range, field: string, most: number): number[] {
  if (!(step > 0)) {
    throw new Refusal("bad-grid", `${field}.step`, `${field}.step is ${step}; give a positive step.`);
  }
  if (to < from) {
    throw new Refusal("bad-grid", `${field}.to`, `${field}.to is below ${field}.from; swap the two.`);
  }
  const rounding = 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  const count = Math.floor((to - from + Math.min(rounding, step / 2)) / step) + 1;
  checkLength(count, field, most);
  return Array.from({ length: count }, (_, index) => {
    if (index === 0) return from;
    const value = from + index * step;
    // Zero and the far end are special to most routes, so rounding must not miss them.
    if (Math.abs(value - to) <= rounding) return to;
    return Math.abs(value) <= rounding ? 0 : value;
  });
}

export function complexList({ re, im }: ComplexArray): ComplexList {
  return { re: listOf(re), im: listOf(im) };
}

/** Three times as fast as `Array.from`, which shows in a waveform's millions of numbers. */
function listOf(values: Float64Array): number[] {
  const list = new Array<number>(values.length);
  for (let i = 0; i < values.length; i++) list[i] = values[i];
  return list;
}
