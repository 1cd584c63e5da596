/** From the rows that a user gave to their interpolant, with what was noticed on the way. */
import { type Interpolant, interpolate } from "./interpolant.js";
import { withoutPadding } from "./padding.js";
import { looksComplex } from "./realness.js";
import { ascending, twoSided } from "./table-check.js";
import { commonReach, type Table } from "./table.js";

export interface TableRequest {
  table: Table;
  real: boolean;
  splineDegree?: number;
  expectedCentre: number;
}

export interface PreparedTable {
  interpolant: Interpolant;
  /** Whether rows of zeros were left out. */
  padded: boolean;
  real: boolean;
  /** Whether the rows contradict `real`. */
  notReal: boolean;
}

/** The |ω| that the rows reach on both sides, with their padding and without it. Far quicker than their interpolant. */
export function tableReach({ table, real }: Pick<TableRequest, "table" | "real">): {
  given: number;
  covered: number;
} {
  const whole = twoSided(ascending(table), real);
  return { given: commonReach(whole), covered: commonReach(withoutPadding(whole)) };
}

export function prepareTable({ table, real, splineDegree, expectedCentre }: TableRequest): PreparedTable {
  const given = ascending(table);
  const whole = twoSided(given, real);
  const kept = withoutPadding(whole);
  const interpolant = interpolate(kept, expectedCentre, splineDegree);
  return {
    interpolant,
    padded: kept.omega.length < whole.omega.length,
    real,
    notReal: real && looksComplex(given, interpolant.centre),
  };
}
