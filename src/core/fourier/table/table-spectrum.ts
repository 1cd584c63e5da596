/** The Spectrum of a user's table: Gauss rules on the pieces of its spline. */
import { gaussLegendre, PANEL_NODES, PANEL_PHASE } from "../../numerics/gauss-legendre.js";
import { type Spline, splineValues } from "../../numerics/spline.js";
import type { Interpolant, Rows } from "./interpolant.js";
import { type Interval, reachFrom } from "../interval.js";
import { delayed } from "../local-spectrum.js";
import { differentiated, type Spectrum } from "../spectrum.js";

/** Which signal to take from a table. */
export interface TableView {
  omegaMax: number;
  /** Time derivatives to take. */
  derivative: number;
  jumps: number[];
}

/** The radians of e^(−iωt) that 2, 3, 4, … nodes integrate to about 1e-13. */
const PHASE_BY_NODES = [0.004, 0.07, 0.3, 0.8, 1.6, 2.7, 4];
/** Past this many rows the steps are so short that a rule need not be exact for the spline's degree. */
const DENSE_TABLE = 50_000;

export function tableSpectrum(interpolant: Interpolant, view: TableView, span: Interval): Spectrum {
  return splineSpectrum(interpolant, interpolant.spline, view, span, 0);
}

/** The same by another spline and another rule. */
export function controlSpectrum(interpolant: Interpolant, view: TableView, span: Interval): Spectrum {
  return splineSpectrum(interpolant, interpolant.control, view, span, 1);
}

/** About how many nodes `tableSpectrum` has. */
export function tableNodeCount(
  { omega, centre, spline }: Interpolant,
  omegaMax: number,
  span: Interval,
): number {
  const phase = 2 * omegaMax * reachFrom(centre, span);
  return omega.length * leastNodes(spline) + (PANEL_NODES / PANEL_PHASE) * phase;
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

function leastNodes({ degree, re }: Spline): number {
  return re.length > DENSE_TABLE ? 2 : Math.max(4, Math.ceil((degree + 1) / 2));
}

function splineSpectrum(
  rows: Rows,
  spline: Spline,
  { omegaMax, derivative, jumps }: TableView,
  span: Interval,
  extraNodes: number,
): Spectrum {
  const reach = reachFrom(rows.centre, [...span, ...jumps]);
  const { omega, weight } = piecewiseRule(spline, omegaMax, reach, extraNodes);
  let row = 0;
  const noise = omega.map((node) => {
    while (rows.omega[row + 1] < node) row++;
    return rows.noise[row];
  });
  const values = delayed(omega, splineValues(spline, omega), rows.centre);
  let spectrum: Spectrum = { omega, weight, ...values, noise, omegaMax, jumps };
  for (let taken = 0; taken < derivative; taken++) spectrum = differentiated(spectrum);
  return spectrum;
}

function piecewiseRule(
  spline: Spline,
  omegaMax: number,
  reach: number,
  extraNodes: number,
): Pick<Spectrum, "omega" | "weight"> {
  const forEachPanel = (visit: (from: number, width: number, count: number) => void): void => {
    for (let i = spline.degree; i < spline.re.length; i++) {
      const from = Math.max(spline.knots[i], -omegaMax);
      const width = Math.min(spline.knots[i + 1], omegaMax) - from;
      if (width <= 0) continue;
      const enough = PHASE_BY_NODES.findIndex((phase) => phase >= width * reach);
      const count = extraNodes + (enough < 0 ? PANEL_NODES : Math.max(enough + 2, leastNodes(spline)));
      const panels = Math.max(1, Math.ceil((width * reach) / PANEL_PHASE));
      for (let panel = 0; panel < panels; panel++)
        visit(from + (panel * width) / panels, width / panels, count);
    }
  };
  let total = 0;
  forEachPanel((_from, _width, count) => (total += count));
  const [omega, weight] = [new Float64Array(total), new Float64Array(total)];
  let next = 0;
  forEachPanel((from, width, count) => {
    const { nodes, weights } = gaussLegendre(count);
    for (let i = 0; i < count; i++, next++) {
      omega[next] = from + (width * (1 + nodes[i])) / 2;
      weight[next] = (width * weights[i]) / 2;
    }
  });
  return { omega, weight };
}
