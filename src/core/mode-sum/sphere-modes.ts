/** Solves one master function's multipole on the spheres of some points of an orbit, each up to its own cut-off. */
import { FINEST_TOLERANCE } from "../modes/accuracy.js";
import {
  burstCrossings,
  burstCutoff,
  chooseCutoff,
  type Cutoff,
  localCutoff,
  timeFromBurst,
} from "../modes/cutoff.js";
import { Crossing, jumpOrdersFor } from "../modes/exact-jumps.js";
import {
  batchesOf,
  crossingPanelWidth,
  frequenciesOf,
  frequencyGrid,
  type GridRequest,
  gridUpTo,
  interpolatingPanelWidth,
  isNearlyCircular,
} from "../modes/frequency-grid.js";
import { type AngularWeights, ENTRY, ModeReader, type Part } from "../modes/greens-function.js";
import { type MasterFunction, ordersOf, radialProblem } from "../modes/master-function.js";
import type { SolvedModes } from "../modes/mode-spectrum.js";
import type { Orbit, OrbitPoint } from "../orbit/orbit.js";
import { type RadialProblem, sphereOf, withSpheres } from "../radial/problem.js";
import { solveRadial } from "../radial/radial-solution.js";
import { digitsFor } from "../radial/resolution.js";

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
  plan(ms: number[]): { problem: RadialProblem; cutoffs: Cutoff[]; frequencies: GridRequest } {
    const { master, orbit, l, points, parts } = this;
    const spheres = points.map(sphereOf);
    const cutoffs = this.cutoffs(ms[ms.length - 1]);
    // Reprojection reads times beyond the crossings, which takes narrower panels.
    const widthOf = this.method === "gegenbauer" ? interpolatingPanelWidth : crossingPanelWidth;
    const widths = spheres.map((sphere) => widthOf(orbit, sphere));
    const digits = this.method === "auto" ? digitsFor(this.tolerance) : 16;
    const problem = radialProblem(
      master,
      { l, spheres, digits },
      { orbit, ms, radiating: parts.includes("outer") },
    );
    return {
      problem,
      cutoffs,
      frequencies: {
        l,
        m: ms[0],
        omegaMax: Math.max(...cutoffs.map((cutoff) => cutoff.omegaMax)),
        accuracy: problem.resolution.accuracy,
        extendedOnly: this.method === "ehs",
        widthAt: (omega) => Math.min(...widths.filter((_, i) => omega < cutoffs[i].omegaMax)),
      },
    };
  }

  /** For each point, the modes of each of its sums over the group's m. */
  solve(ms: number[], sums: AngularWeights[][]): SphereModes[][] {
    const { problem, cutoffs, frequencies } = this.plan(ms);
    const grid = frequencyGrid(this.orbit, frequencies);
    const own = cutoffs.map(({ omegaMax }) => gridUpTo(grid, omegaMax));
    const roundingOnly = problem.resolution.accuracy < Number.EPSILON;
    const modes = sums.map((list, point) =>
      list.map((weights): SphereModes => {
        const { grid, omegaMax } = own[point];
        const parts = Object.fromEntries(this.parts.map((part) => [part, { grid, omegaMax, entries: [] }]));
        return { lowestM: ms[0], weights, cutoff: { ...cutoffs[point], omegaMax }, roundingOnly, parts };
      }),
    );

    batchesOf(grid).forEach((batch, index) => {
      const omegas = frequenciesOf(batch);
      // Distant spheres have lower cut-offs, and the source need not reach them above those.
      const active = [...own.keys()].filter((point) => index < own[point].batches);
      const readings = active.flatMap((point, sphere) =>
        modes[point].flatMap(({ weights, parts }) =>
          this.parts.map((part) => {
            const entries = new Float64Array(omegas.length * ENTRY.size);
            parts[part]?.entries.push(entries);
            return { sphere, weights, part, entries };
          }),
        ),
      );
      const spheres = active.map((i) => problem.spheres[i]);
      for (const solution of solveRadial(withSpheres(problem, spheres), omegas)) {
        for (const { sphere, weights, part, entries } of readings) {
          new ModeReader(solution, weights).readModes(sphere, part, entries);
        }
      }
    });
    return modes;
  }

  private cutoffs(m: number): Cutoff[] {
    const { orbit, crossings, tolerance } = this;
    if (this.method === "ehs") {
      const omegaMax = isNearlyCircular(orbit)
        ? NO_CUTOFF
        : burstCutoff(this.burst, { m, tolerance: FINEST_TOLERANCE });
      return crossings.map(() => ({ omegaMax }));
    }
    const accuracy = { m, tolerance, derivatives: this.derivatives };
    const burst = burstCutoff(this.burst, accuracy);
    return crossings.map((crossing) => {
      const cutoff = chooseCutoff(
        crossing,
        accuracy,
        burst,
        timeFromBurst(orbit, crossing.point, crossing.point.t),
      );
      if (this.method === "auto") return cutoff;
      return {
        ...cutoff,
        omegaMax: Math.max(cutoff.omegaMax, REPROJECTION_REACH * localCutoff(crossing, accuracy)),
      };
    });
  }
}
