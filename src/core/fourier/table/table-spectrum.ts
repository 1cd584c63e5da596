/** The Spectrum of a user's table: Gauss rules on the pieces of its spline. */
import { PANEL_NODES, PANEL_PHASE } from "../../numerics/gauss-legendre.js";
import { type Interval, reachFrom } from "../interval.js";
import { delayed } from "../local-spectrum.js";
import { differentiated, type Spectrum } from "../spectrum.js";
import { type Branch, concatenated, leastNodes, sampleBranch } from "./branch.js";
import type { Interpolant, Rows } from "./interpolant.js";

/** Which signal to take from a table. */
export interface TableView {
  omegaMax: number;
  /** Time derivatives to take. */
  derivative: number;
  jumps: number[];
}

export function tableSpectrum(interpolant: Interpolant, view: TableView, span: Interval): Spectrum {
  return splineSpectrum(interpolant, interpolant.spline, view, span, false);
}

/** The same by another spline and another rule. */
export function controlSpectrum(interpolant: Interpolant, view: TableView, span: Interval): Spectrum {
  return splineSpectrum(interpolant, interpolant.control, view, span, true);
}

/** About how many nodes `tableSpectrum` has. */
export function tableNodeCount(
  { omega, centre, spline }: Interpolant,
  omegaMax: number,
  span: Interval,
): number {
  return omega.length * leastNodes(spline[0]) + nodesForPhase(omegaMax, reachFrom(centre, span));
}

/** Those of them that follow e^(−iωt) for times within `reach` of the centre. */
export function nodesForPhase(omegaMax: number, reach: number): number {
  return (PANEL_NODES / PANEL_PHASE) * 2 * omegaMax * reach;
}

/** Calls `visit` with each step between rows below the cut-off, and the index of the row that starts it. */
export function forEachStep(
  { omega }: Rows,
  omegaMax: number,
  visit: (step: number, row: number) => void,
): void {
  for (let j = 0; j + 1 < omega.length; j++) {
    if (omega[j + 1] > -omegaMax && omega[j] < omegaMax) visit(omega[j + 1] - omega[j], j);
  }
}

function splineSpectrum(
  rows: Rows,
  branches: Branch[],
  { omegaMax, derivative, jumps }: TableView,
  span: Interval,
  isControl: boolean,
): Spectrum {
  const reach = reachFrom(rows.centre, [...span, ...jumps]);
  const samples = branches.map((branch) => sampleBranch(branch, omegaMax, reach, isControl));
  const [omega, weight, re, im] = (["omega", "weight", "re", "im"] as const).map((name) =>
    concatenated(samples.map((part) => part[name])),
  );
  let row = 0;
  const noise = omega.map((node) => {
    while (rows.omega[row + 1] < node) row++;
    return rows.noise[row];
  });
  const values = delayed(omega, { re, im }, rows.centre);
  let spectrum: Spectrum = { omega, weight, ...values, noise, omegaMax, jumps };
  for (let taken = 0; taken < derivative; taken++) spectrum = differentiated(spectrum);
  return spectrum;
}
