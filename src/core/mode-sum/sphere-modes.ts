/** Solves one master function's multipole on the spheres of some points of an orbit, each up to its own cut-off. */
import { FINEST_TOLERANCE } from "../modes/accuracy.js";
import { burstCrossings, burstCutoff, type Cutoff } from "../modes/cutoff.js";
import { Crossing, jumpOrdersFor } from "../modes/exact-jumps.js";
import {
  batchesOf,
  crossingPanelWidth,
  frequenciesOf,
  frequencyGrid,
  type GridRequest,
  interpolatingPanelWidth,
  isNearlyCircular,
  widestBand,
} from "../modes/frequency-grid.js";
import { type AngularWeights, ENTRY, ModeReader, type Part } from "../modes/greens-function.js";
import { type MasterFunction, ordersOf, radialProblem } from "../modes/master-function.js";
import type { SolvedModes } from "../modes/mode-spectrum.js";
import { readEnvelopes, removeWave } from "../modes/outgoing-wave.js";
import type { Orbit, OrbitPoint } from "../orbit/orbit.js";
import { type RadialProblem, sphereOf, withSpheres } from "../radial/problem.js";
import { solveRadial } from "../radial/radial-solution.js";
import { digitsFor } from "../radial/resolution.js";
import {
  separateCutoffs,
  sharedCutoffs,
  shareOfGrid,
  type SphereCutoff,
  type WaveGrid,
} from "./sphere-cutoffs.js";

/** How a mode is reconstructed at the particle: by jump completion, extended solutions or Gegenbauer reprojection. */
export type ParticleMethod = "auto" | "ehs" | "gegenbauer";

/** One sum over m on one sphere: its modes for each part that the method reads. */
export interface SphereModes {
  lowestM: number;
  weights: AngularWeights;
  cutoff: Cutoff;
  /** Whether the radial problem was resolved to rounding. */
  roundingOnly: boolean;
  parts: Partial<Record<Part, SolvedModes>>;
  /** The envelope of the outgoing wave, where that was taken out of the retarded modes. */
  wave?: SolvedModes & WaveGrid;
}

export interface SpherePlan {
  problem: RadialProblem;
  cutoffs: SphereCutoff[];
  frequencies: GridRequest;
}

/** A cut-off that no nearly circular orbit's harmonics reach. */
const NO_CUTOFF = 1e6;
/**
 * Gegenbauer reprojection needs far more frequencies than completion: this many times a point's own. That leaves
 * about 1e-6 in a multipole; 12 would leave 1e-7, at twice the cost.
 */
const REPROJECTION_REACH = 8;

export class SphereSolver {
  readonly method: ParticleMethod;
  readonly crossings: Crossing[];
  private readonly burst: Crossing[];
  private readonly parts: Part[];

  /** `tolerance` is relative to a mode's Coulomb field at the particle, and holds for this many `derivatives`. */
  constructor(
    readonly master: MasterFunction,
    readonly orbit: Orbit,
    readonly l: number,
    readonly points: OrbitPoint[],
    method: ParticleMethod,
    private readonly tolerance: number,
    private readonly derivatives = 1,
  ) {
    // A circle has no jumps in time, and close to one EHS has no cancellation and needs few harmonics.
    this.method = orbit.circular || (method === "auto" && isNearlyCircular(orbit)) ? "ehs" : method;
    this.parts = this.method !== "ehs" ? ["retarded"] : orbit.bound ? ["inner", "outer"] : ["inner"];
    const orders = jumpOrdersFor(this.method === "auto" ? tolerance : 0);
    this.crossings = points.map((point) => new Crossing(master, orbit, l, point, orders));
    this.burst =
      isNearlyCircular(orbit) && this.method === "ehs" ? [] : burstCrossings(master, orbit, l, orders);
  }

  /** The groups of m ≥ 0 that share their frequencies: all of them on a pass, and each alone on a bound orbit. */
  get orderGroups(): number[][] {
    const ms = ordersOf(this.master, this.l);
    return this.orbit.bound ? ms.map((m) => [m]) : [ms];
  }

  /** The radial problem of a group, the cut-off at each point, and the frequencies that serve them all. */
  plan(ms: number[]): SpherePlan {
    const { orbit, l, points, parts } = this;
    const cutoffs = this.cutoffs(ms[ms.length - 1]);
    // Reprojection reads times beyond the crossings, which takes narrower panels.
    const widthOf = this.method === "gegenbauer" ? interpolatingPanelWidth : crossingPanelWidth;
    const bands = points.map((point, i) => ({
      omegaMax: cutoffs[i].omegaMax,
      width: widthOf(orbit, sphereOf(point)),
    }));
    const waveUpTo = cutoffs.find((cutoff) => cutoff.waveUpTo)?.waveUpTo;
    if (waveUpTo) bands.push({ omegaMax: waveUpTo, width: widestBand(orbit) });
    const problem = this.problem(ms, parts.includes("outer"));
    return {
      problem,
      cutoffs,
      frequencies: {
        l,
        m: ms[0],
        omegaMax: Math.max(...bands.map((band) => band.omegaMax)),
        accuracy: problem.resolution.accuracy,
        extendedOnly: this.method === "ehs",
        widthAt: (omega) => Math.min(...bands.map((band) => (omega < band.omegaMax ? band.width : Infinity))),
      },
    };
  }

  /** For each point, the modes of each of its sums over the group's m. */
  solve(ms: number[], sums: AngularWeights[][]): SphereModes[][] {
    const { problem, cutoffs, frequencies } = this.plan(ms);
    const radiating = this.problem(ms, true);
    const grid = frequencyGrid(this.orbit, frequencies);
    const shares = cutoffs.map((cutoff) => shareOfGrid(grid, cutoff));
    const roundingOnly = problem.resolution.accuracy < Number.EPSILON;
    const modes = sums.map((list, point) =>
      list.map((weights): SphereModes => {
        const { grid, omegaMax, wave } = shares[point];
        const parts = Object.fromEntries(this.parts.map((part) => [part, { grid, omegaMax, entries: [] }]));
        const cutoff = { omegaMax, filter: cutoffs[point].filter };
        return {
          lowestM: ms[0],
          weights,
          cutoff,
          roundingOnly,
          parts,
          wave: wave && { ...wave, entries: [] },
        };
      }),
    );

    batchesOf(grid).forEach((batch, index) => {
      const omegas = frequenciesOf(batch);
      const entriesOf = (solved?: SolvedModes): Float64Array => {
        const entries = new Float64Array(omegas.length * ENTRY.size);
        solved?.entries.push(entries);
        return entries;
      };
      // Distant spheres have lower cut-offs, and the source need not reach them above those.
      const active = [...shares.keys()].filter((point) => index < shares[point].batches);
      const readings = active.flatMap((point, sphere) =>
        modes[point].flatMap(({ weights, parts }) =>
          this.parts.map((part) => ({ sphere, weights, part, entries: entriesOf(parts[part]) })),
        ),
      );
      const waves = shares.flatMap(({ wave }, point) => {
        if (!wave || index < wave.firstBatch) return [];
        const sums = modes[point].map(({ weights, wave, parts }) => ({
          weights,
          envelope: entriesOf(wave),
          modes: parts.retarded?.entries.at(index),
        }));
        return [{ height: problem.spheres[point].height, sums }];
      });
      const spheres = active.map((i) => problem.spheres[i]);
      for (const solution of solveRadial(withSpheres(waves.length ? radiating : problem, spheres), omegas)) {
        for (const { sphere, weights, part, entries } of readings) {
          new ModeReader(solution, weights).readModes(sphere, part, entries);
        }
        for (const wave of waves) readEnvelopes(solution, wave);
      }
      for (const wave of waves) removeWave(wave, omegas);
    });
    return modes;
  }

  private problem(ms: number[], radiating: boolean): RadialProblem {
    const { master, orbit, l, points } = this;
    const digits = this.method === "auto" ? digitsFor(this.tolerance) : 16;
    return radialProblem(master, { l, spheres: points.map(sphereOf), digits }, { orbit, ms, radiating });
  }

  private cutoffs(m: number): SphereCutoff[] {
    const { orbit, crossings, tolerance } = this;
    if (this.method === "ehs") {
      const omegaMax = isNearlyCircular(orbit)
        ? NO_CUTOFF
        : burstCutoff(this.burst, { m, tolerance: FINEST_TOLERANCE });
      return crossings.map(() => ({ omegaMax }));
    }
    const accuracy = { m, tolerance, derivatives: this.derivatives };
    const burst = burstCutoff(this.burst, accuracy);
    if (this.method === "auto") return sharedCutoffs(crossings, accuracy, burst);
    return separateCutoffs(crossings, accuracy, burst).map(({ cutoff, local }) => ({
      omegaMax: Math.max(cutoff.omegaMax, REPROJECTION_REACH * local),
      filter: cutoff.filter,
    }));
  }
}
