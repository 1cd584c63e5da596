/** The frequencies at which modes are solved: Gauss panels for scattering, and harmonics on a bound orbit. */
import type { Lattice } from "../fourier/spectrum.js";
import { compositeRule, type GaussRule } from "../numerics/gauss-legendre.js";
import { frequencies } from "../orbit/invariants.js";
import type { Orbit } from "../orbit/orbit.js";
import type { Sphere } from "../radial/problem.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { tortoiseAt } from "../spacetime/tortoise.js";

/** A range of |ω|. */
export interface FrequencyPanel {
  from: number;
  to: number;
}

/** The frequencies that are solved together: a list, or a panel for its nodes of both signs. */
export type FrequencyBatch = number[] | FrequencyPanel;

/** Panels, or batches of the numbers n of harmonics. Both ascend in |ω|, so a lower cut-off needs only the first few. */
export type FrequencyGrid = { panels: FrequencyPanel[] } | { lattice: Lattice; harmonics: number[][] };

export interface GridRequest {
  /** Sets the grading toward ω = 0. */
  l: number;
  /** Sets a bound orbit's harmonics. */
  m: number;
  omegaMax: number;
  /** Whether only solutions outside the orbit's region are wanted, and no mode with jumps. */
  extendedOnly: boolean;
  /** The relative error that the grading toward ω = 0 may leave. The default is rounding. */
  accuracy?: number;
  /** The widest panel that may start at a frequency. */
  widthAt(omega: number): number;
}

/** High orders need fewer nodes per radian. */
export const FREQUENCY_NODES = 64;
/** The radians of e^(iωt) across which a panel's nodes interpolate to rounding, and integrate to rounding. */
export const INTERPOLATED_PHASE = 62;
export const INTEGRATED_PHASE = 150;
/** The hole's ringing, poles 0.096 below the real axis, is as hard to resolve as a signal this long. */
const RINGING_DURATION = 240;
/** Each panel of the grading toward ω = 0 ends this many times further out than it starts. */
const GRADING_RATIO = 8;

/** The size of the times at which anything sharp happens on a sphere, so that its spectrum varies like e^(±iω extent). */
export function timeExtent(orbit: Orbit, sphere: Sphere): number {
  const travel = Math.abs(tortoiseAt(sphere.height) - tortoiseAt(orbit.rMin - HORIZON));
  const burstEnd = orbit.atRadius(2 * orbit.rMin).t + travel + RINGING_DURATION;
  return Math.max(burstEnd, sphere.anomaly === undefined ? 0 : orbit.at(sphere.anomaly).t);
}

/** The widest panel that serves as a rule for the two crossings of a sphere, leaving room for a far-field filter's own band. */
export function crossingPanelWidth(orbit: Orbit, sphere: Required<Sphere>): number {
  return (INTEGRATED_PHASE - 10) / (timeExtent(orbit, sphere) + orbit.at(sphere.anomaly).t);
}

/** The widest panel that interpolates the spectrum on a sphere, and so serves any cut-off and any times. */
export function interpolatingPanelWidth(orbit: Orbit, sphere: Sphere): number {
  return INTERPOLATED_PHASE / timeExtent(orbit, sphere);
}

/** The widest panel that interpolates a pass's amplitudes. */
export function widestBand(orbit: Orbit): number {
  return interpolatingPanelWidth(orbit, { height: orbit.rMin - HORIZON });
}

/** The one choice of the frequencies that cover |ω| ≤ omegaMax. */
export function frequencyGrid(orbit: Orbit, request: GridRequest): FrequencyGrid {
  const { l, m, omegaMax } = request;
  if (!orbit.bound) return { panels: frequencyPanels(orbit, request) };
  const lattice = harmonicLattice(orbit, m);
  const few = fewHarmonicsSuffice(orbit, request);
  return {
    lattice,
    harmonics: few ? [nearlyCircularHarmonics(orbit, l)] : harmonicBatches(lattice, omegaMax),
  };
}

/** About how many distinct |ω| that grid has, and the highest of them, without building it. */
export function gridSize(orbit: Orbit, request: GridRequest): { count: number; highest: number } {
  const { l, omegaMax, widthAt } = request;
  if (fewHarmonicsSuffice(orbit, request))
    return { count: nearlyCircularHarmonics(orbit, l).length, highest: (l + 1) * orbit.rMin ** -1.5 };
  const count = orbit.bound
    ? (omegaMax * orbit.period) / Math.PI
    : FREQUENCY_NODES * Math.ceil(omegaMax / widthAt(0));
  return { count, highest: omegaMax };
}

export function batchesOf(grid: FrequencyGrid): FrequencyBatch[] {
  return "panels" in grid
    ? grid.panels
    : grid.harmonics.map((batch) => batch.map((n) => harmonicAt(grid.lattice, n)));
}

export function frequenciesOf(batch: FrequencyBatch): ArrayLike<number> {
  return Array.isArray(batch) ? batch : panelNodes(batch).nodes;
}

/** The first batches of a grid, as many as a lower cut-off needs, and the highest cut-off that they serve. */
export function gridUpTo(
  grid: FrequencyGrid,
  omegaMax: number,
): { grid: FrequencyGrid; batches: number; omegaMax: number } {
  if ("panels" in grid) {
    const panels = grid.panels.filter((panel) => panel.from < omegaMax);
    return { grid: { panels }, batches: panels.length, omegaMax: panels[panels.length - 1].to };
  }
  const harmonics = grid.harmonics.slice(0, harmonicBatchCount(grid.lattice, omegaMax));
  return { grid: { ...grid, harmonics }, batches: harmonics.length, omegaMax };
}

function fewHarmonicsSuffice(orbit: Orbit, { extendedOnly }: GridRequest): boolean {
  return orbit.circular || (extendedOnly && isNearlyCircular(orbit));
}

/**
 * Panels from zero until they cover `omegaMax`. Their edges do not depend on it, so cached ones serve again.
 * Their width may grow with frequency, as distant spheres pass their cut-offs.
 */
function frequencyPanels(
  orbit: Orbit,
  { l, widthAt, omegaMax, accuracy = 1e-16 }: GridRequest,
): FrequencyPanel[] {
  // The slow fall from infinity puts a term (ωT)^l ln ω in the spectrum. The nodes of the first panel crowd
  // toward zero, which leaves an error of (its width × T/nodes²)^(l + 1).
  const slowest = Math.max(INTERPOLATED_PHASE / widthAt(0), orbit.elements.k ** -1.5);
  const firstEdge = (accuracy ** (1 / (l + 1)) * FREQUENCY_NODES ** 2) / (GRADING_RATIO * slowest);
  const width = widthAt(0);
  const edges = [width / 2, width];
  while (edges[0] > firstEdge) edges.unshift(edges[0] / GRADING_RATIO);
  edges.unshift(0);
  for (let edge = width; edge < omegaMax; edges.push(edge)) edge += Math.min(edge, widthAt(edge));
  return edges.slice(1).flatMap((to, i) => (edges[i] < omegaMax ? [{ from: edges[i], to }] : []));
}

/** The rule on a panel's mirror image followed by that on the panel, ascending. */
function panelNodes({ from, to }: FrequencyPanel): GaussRule {
  const half = compositeRule([from, to], FREQUENCY_NODES);
  const nodes = new Float64Array(2 * FREQUENCY_NODES);
  const weights = new Float64Array(2 * FREQUENCY_NODES);
  for (let i = 0; i < FREQUENCY_NODES; i++) {
    nodes[FREQUENCY_NODES + i] = half.nodes[i];
    nodes[FREQUENCY_NODES - 1 - i] = -half.nodes[i];
    weights[FREQUENCY_NODES + i] = weights[FREQUENCY_NODES - 1 - i] = half.weights[i];
  }
  return { nodes, weights };
}

/** The harmonics mΩ_φ + nΩ_r. On a circle the spacing is that of the revolutions, and only n = 0 is excited. */
export function harmonicLattice(orbit: Orbit, m: number): Lattice {
  return { offset: m * frequencies(orbit).omegaPhi, spacing: (2 * Math.PI) / orbit.period };
}

/** The least and greatest n with |ω| ≤ omegaMax. */
export function harmonicRange({ offset, spacing }: Lattice, omegaMax: number): [number, number] {
  return [Math.ceil((-omegaMax - offset) / spacing), Math.floor((omegaMax - offset) / spacing)];
}

export function harmonicAt({ offset, spacing }: Lattice, n: number): number {
  return offset + n * spacing;
}

/**
 * Lists of n that cover the harmonics up to `omegaMax`, and do not otherwise depend on it. Each takes those of
 * both signs at one distance from zero, since they share a mesh.
 */
function harmonicBatches(lattice: Lattice, omegaMax: number): number[][] {
  const zero = nearestToStatic(lattice);
  return Array.from({ length: harmonicBatchCount(lattice, omegaMax) }, (_, batch) => {
    const [near, far] = [batch * FREQUENCY_NODES, (batch + 1) * FREQUENCY_NODES];
    return [...integers(zero - far, zero - near - 1), ...integers(zero + near, zero + far - 1)];
  });
}

function harmonicBatchCount(lattice: Lattice, omegaMax: number): number {
  const [first, last] = harmonicRange(lattice, omegaMax);
  const zero = nearestToStatic(lattice);
  return Math.ceil(Math.max(last - zero + 1, zero - first, 1) / FREQUENCY_NODES);
}

function nearestToStatic({ offset, spacing }: Lattice): number {
  return Math.round(-offset / spacing);
}

/**
 * Whether extended homogeneous solutions have no cancellation at any l, and a few harmonics about mΩ_φ hold
 * all of them. Jump completion would need every harmonic up to its cut-off, and near r = 6 they are dense.
 */
export function isNearlyCircular({ elements: { span, gap, rMin } }: Orbit): boolean {
  return span <= 0.01 * Math.min(gap, rMin);
}

/** The n that matter on such an orbit: their amplitudes fall like the Bessel functions J_n(l/40). */
function nearlyCircularHarmonics(orbit: Orbit, l: number): number[] {
  const most = orbit.circular ? 0 : 14 + Math.ceil(l / 10);
  return integers(0 - most, most);
}

function integers(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}
