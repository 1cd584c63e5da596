import type { Mode, Side } from "../modes/mode.js";
import { orbitOf } from "../orbit/orbit.js";
import { lobatto, radau } from "./basis.js";
import { type Estimate, estimateError, type Run } from "./estimate.js";
import { coarser, elementSeconds, expectedSeconds, type Level, startOf } from "./level.js";
import type { Evolver } from "./march.js";
import { Meter } from "./meter.js";
import { evolvePeriodic } from "./periodic.js";
import { type Probe, probesAt } from "./probes.js";
import { Scales } from "./scales.js";
import { evolveScattering } from "./scattering.js";
import type { WaveEquation } from "./wave-equation.js";
import { Worldline } from "./worldline.js";

/** Those of the finest evolution, which gave the values. */
export interface EvolutionSettings {
  /** The degree of the polynomials in each element. */
  degree: number;
  /** The stages of each Radau step. */
  stages: number;
  /** The steps that were solved, rejected ones included. */
  steps: number;
  /** The most elements in any step. */
  elements: number;
  /** The particle's t when the source began to rise. */
  startTime: number;
}

type SettledRun = Run & { settings: EvolutionSettings };

/** The laps of a bound orbit that cost a full evolution: one to switch on, one to adapt, and the rest together. */
const LAPS = 3;

/** What the levels of one request share. */
export class EvolutionProblem {
  readonly worldline: Worldline;
  readonly scales: Scales;
  private readonly probes: Probe[];

  constructor(
    equation: WaveEquation,
    private readonly mode: Mode,
    private readonly times: number[],
    side: Side,
  ) {
    this.worldline = new Worldline(equation, orbitOf(mode.orbit), mode.l, mode.m);
    this.scales = new Scales(this.worldline, mode.height);
    this.probes = probesAt(this.worldline, mode.height, times, side);
  }

  seconds(level: Level): number {
    const { worldline, probes } = this;
    if (worldline.orbit.bound) return LAPS * expectedSeconds(level, worldline, -Math.PI, Math.PI);
    return expectedSeconds(level, worldline, this.start(level), probes[probes.length - 1].anomaly);
  }

  /** The finest of the levels that the tolerance needs and the meter allows, with its error. */
  refine(
    [first, ...rest]: Level[],
    tolerance: number,
    meter: Meter,
  ): { run: SettledRun; estimate: Estimate } {
    const judged = (coarse: Run, run: SettledRun): { run: SettledRun; estimate: Estimate } => ({
      run,
      estimate: estimateError(this.mode, this.times, this.scales, coarse, run),
    });
    const initial = this.evolve(first, meter);
    let best: ReturnType<typeof judged> | undefined;
    try {
      for (const level of rest) {
        best = judged(best?.run ?? initial, this.evolve(level, meter));
        const { discretisation, rounding } = best.estimate;
        if (discretisation <= Math.max(tolerance - rounding, rounding)) break;
      }
    } catch (error) {
      if (!meter.exhausted) throw error;
    }
    // If the work allowed only one level, a coarser one can still measure its error.
    return best ?? judged(this.evolve(coarser(first), new Meter(this.seconds(first))), initial);
  }

  private evolve(level: Level, meter: Meter): SettledRun {
    const { worldline, scales, probes, mode } = this;
    const { orbit } = worldline;
    const { threshold, degree, stages } = level;
    const startTime = orbit.bound ? -1.5 * orbit.period : -orbit.at(-this.start(level)).t;
    const settings = { degree, stages, steps: 0, elements: 0, startTime };
    const evolver: Evolver = {
      worldline,
      scales,
      space: lobatto(degree),
      time: radau(stages),
      charge(elements) {
        settings.steps++;
        settings.elements = Math.max(settings.elements, elements);
        meter.charge(elements * elementSeconds(level));
      },
    };
    const run = orbit.bound
      ? evolvePeriodic(evolver, mode.height, probes, threshold)
      : {
          readings: evolveScattering(evolver, mode.height, probes, threshold, this.start(level)),
          mismatch: 0,
        };
    return { ...run, threshold, settings };
  }

  private start(level: Level): number {
    return startOf(level, this.worldline, this.scales, this.probes[0].anomaly);
  }
}
