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
  /** The |ω| that the rows reach on both sides, padding included. */
  givenReach: number;
  /** Whether rows of zeros were left out. */
  padded: boolean;
  real: boolean;
  /** Whether the rows contradict `real`. */
  notReal: boolean;
}

export function prepareTable({ table, real, splineDegree, expectedCentre }: TableRequest): PreparedTable {
  const given = ascending(table);
  const whole = twoSided(given, real);
  const kept = withoutPadding(whole);
  const interpolant = interpolate(kept, expectedCentre, splineDegree);
  return {
    interpolant,
    givenReach: commonReach(whole),
    padded: kept.omega.length < whole.omega.length,
    real,
    notReal: real && looksComplex(given, interpolant.centre),
  };
}
