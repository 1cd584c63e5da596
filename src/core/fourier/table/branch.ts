/** A spline through rows of a table, against ω or against ln|ω|, and the Gauss rule that integrates it. */
import type { ComplexArray } from "../../numerics/complex.js";
import { gaussLegendre, PANEL_NODES, PANEL_PHASE } from "../../numerics/gauss-legendre.js";
import { type Spline, splineValues } from "../../numerics/spline.js";
import type { Spectrum } from "../spectrum.js";

export interface Branch extends Spline {
  /** Present if the spline runs against ln|ω|, over the frequencies of this sign. */
  sign?: 1 | -1;
}

/** Ascending nodes with their weights and values. */
export type Samples = Pick<Spectrum, "omega" | "weight"> & ComplexArray;

/** The radians of e^(−iωt) that 2, 3, 4, … nodes integrate to about 1e-13. */
const PHASE_BY_NODES = [0.004, 0.07, 0.3, 0.8, 1.6, 2.7, 4];
/** Past this many rows the steps are so short that a rule need not be exact for the spline's degree. */
const DENSE_TABLE = 50_000;
/** The most that ln|ω| grows across a panel, for a polynomial in it to be nearly one in ω. */
const LOG_PANEL = 0.1;

export function leastNodes({ degree, re }: Spline): number {
  return re.length > DENSE_TABLE ? 2 : Math.max(4, Math.ceil((degree + 1) / 2));
}

/** Good for times within `reach` of the centre. A control gets another rule, so that its results show that error too. */
export function sampleBranch(branch: Branch, omegaMax: number, reach: number, isControl: boolean): Samples {
  const { sign, degree, knots } = branch;
  const breaks = knots.subarray(degree, knots.length - degree);
  const edges = (sign ? logEdges(breaks) : breaks).map((edge) =>
    Math.max(-omegaMax, Math.min(omegaMax, edge)),
  );
  const { omega, weight } = piecewiseRule(edges, reach, leastNodes(branch), Number(isControl));
  if (!sign) return { omega, weight, ...splineValues(branch, omega) };

  // Below the first row ω₁, ∫(a + b ln ω) dω is ω₁ times the value at ω₁/e. The control leaves the slope b out.
  const { re, im } = splineValues(branch, omega.map(Math.log));
  const lowest = splineValues(branch, Float64Array.of(breaks[0], breaks[1]));
  const back = isControl ? 0 : 1 / (breaks[1] - breaks[0]);
  const extended = ([first, second]: Float64Array): number => first - back * (second - first);
  const ordered = (innermost: number, rest: Float64Array): Float64Array => {
    const all = new Float64Array(rest.length + 1).fill(innermost, 0, 1);
    all.set(rest, 1);
    return sign > 0 ? all : all.reverse();
  };
  return {
    omega: ordered(edges[0] / (isControl ? 2 : Math.E), omega).map((node) => sign * node),
    weight: ordered(edges[0], weight),
    re: ordered(extended(lowest.re), re),
    im: ordered(extended(lowest.im), im),
  };
}

function logEdges(breaks: Float64Array): Float64Array {
  const edges = [breaks[0]];
  for (let i = 1; i < breaks.length; i++) {
    const width = breaks[i] - breaks[i - 1];
    const panels = Math.ceil(width / LOG_PANEL);
    for (let left = panels - 1; left >= 0; left--) edges.push(breaks[i] - (left * width) / panels);
  }
  return Float64Array.from(edges, Math.exp);
}

function piecewiseRule(
  edges: Float64Array,
  reach: number,
  least: number,
  extraNodes: number,
): Pick<Spectrum, "omega" | "weight"> {
  const forEachPanel = (visit: (from: number, width: number, count: number) => void): void => {
    for (let i = 0; i + 1 < edges.length; i++) {
      const width = edges[i + 1] - edges[i];
      if (width <= 0) continue;
      const enough = PHASE_BY_NODES.findIndex((phase) => phase >= width * reach);
      const count = extraNodes + (enough < 0 ? PANEL_NODES : Math.max(enough + 2, least));
      const panels = Math.max(1, Math.ceil((width * reach) / PANEL_PHASE));
      for (let panel = 0; panel < panels; panel++)
        visit(edges[i] + (panel * width) / panels, width / panels, count);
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

export function concatenated(parts: Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((start, part) => (whole.set(part, start), start + part.length), 0);
  return whole;
}
