/** Sums over l that grow in waves until they converge: their blocks, their progress, and the limit on their work. */
import { beamingScale, likelyLMax } from "../../core/mode-sum/forecast.js";
import type { Orbit } from "../../core/orbit/orbit.js";
import { Refusal, type Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import type { TaskInput, TaskOutput } from "../../tasks/index.js";
import { checkWork, LIMITS } from "../request/limits.js";

const FORECASTS = {
  multipoleAtParticle: "multipoleSeconds",
} as const;

type SeriesName = keyof typeof FORECASTS;
type SeriesInput<Name extends SeriesName> = Omit<TaskInput<Name>, "l">;

/** Why a series that has not converged takes no more multipoles. */
export type Obstacle = "noise" | "multipoles" | "work" | "lMax";

export interface MultipoleSeries<Name extends SeriesName> {
  input: SeriesInput<Name>;
  /** One for each l from 0. */
  terms: TaskOutput<Name>[];
  /** The forecast for the multipole `FORECAST_L`. */
  seconds: number;
  /** The error after each wave. */
  history: { lMax: number; error: number }[];
  obstacle?: Obstacle;
}

const FIRST_L_MAX = 11;
const FORECAST_L = 24;
/** A request is refused only if it cannot afford this many multipoles. With more it does what it can. */
const USEFUL_L_MAX = 30;
/** Short of drowning in noise, a sum is stuck when this many more multipoles have not halved an error that is this much noise. */
const STUCK = { multipoles: 12, noiseShare: 0.1 };

export class SeriesRunner<Name extends SeriesName> {
  private spent = 0;
  private readonly likelyLMax: number;

  /** With `fixedLMax`, every series has exactly that many multipoles. */
  constructor(
    private readonly name: Name,
    private readonly orbit: Orbit,
    tolerance: number,
    private readonly context: Context,
    private readonly fixedLMax?: number,
  ) {
    this.likelyLMax = fixedLMax ?? Math.min(LIMITS.automaticL, likelyLMax(orbit, tolerance));
  }

  /** Checks the work of new series, and computes their first multipoles. */
  async start(inputs: SeriesInput<Name>[], field: string, cure: string): Promise<MultipoleSeries<Name>[]> {
    const added = await Promise.all(inputs.map((input) => this.plan(input, cure)));
    const lMax = this.fixedLMax ?? Math.min(USEFUL_L_MAX, this.likelyLMax);
    const seconds = added.reduce((sum, series) => sum + this.cost(series, 0, lMax), 0);
    checkWork(this.context, seconds, field, cure);
    await this.compute(added, () => this.fixedLMax ?? FIRST_L_MAX);
    return added;
  }

  /** Notes a series' latest error and the noise in it, and whether anything now stands in its way. */
  observe(series: MultipoleSeries<Name>, error: number, noise: number): void {
    const lMax = series.terms.length - 1;
    const earlier = series.history.findLast((entry) => entry.lMax <= lMax - STUCK.multipoles);
    series.history.push({ lMax, error });
    if (this.fixedLMax !== undefined) series.obstacle = "lMax";
    else if (noise > error || (earlier && error > earlier.error / 2 && noise > STUCK.noiseShare * error))
      series.obstacle = "noise";
    else if (lMax >= LIMITS.automaticL) series.obstacle = "multipoles";
  }

  /** Adds a wave of multipoles to each series that can take one, and returns those. */
  async extend(wanting: MultipoleSeries<Name>[]): Promise<MultipoleSeries<Name>[]> {
    const nextLMax = ({ terms }: MultipoleSeries<Name>): number =>
      Math.min(LIMITS.automaticL, terms.length - 1 + Math.max(4, 2 * Math.floor(terms.length / 16)));
    const able = wanting.filter((series) => !series.obstacle);
    const seconds = able.reduce(
      (sum, series) => sum + this.cost(series, series.terms.length, nextLMax(series)),
      0,
    );
    if (this.spent + seconds > this.context.workLimit) {
      for (const series of able) series.obstacle = "work";
      return [];
    }
    await this.compute(able, nextLMax);
    return able;
  }

  /** The warning for a result whose relative error stayed above the tolerance. */
  shortfall(obstacle: Obstacle | undefined, error: number, tolerance: number, noiseCause: string): Warning {
    const beaming = `the pass beams its field, which adds terms that fall by a factor e only every ${beamingScale(this.orbit).toPrecision(2)} or so multipoles`;
    const causes: Record<Obstacle, string> = {
      noise: noiseCause,
      multipoles: `${beaming}, and the sum stops at l = ${LIMITS.automaticL}`,
      work: `${beaming}, and more would pass the limit on work`,
      lMax: "lMax is too low for it; raise lMax or leave it out",
    };
    const message = `The error may reach ${error.toExponential(1)}, above the tolerance of ${tolerance}: ${causes[obstacle ?? "noise"]}.`;
    return { code: "tolerance-not-met", message };
  }

  private async plan(input: SeriesInput<Name>, cure: string): Promise<MultipoleSeries<Name>> {
    const sample = { ...input, l: FORECAST_L } as never;
    const { seconds, frequencies } = await this.context.run(FORECASTS[this.name], sample);
    if (frequencies > LIMITS.multipoleFrequencies) {
      throw new Refusal(
        "too-many-frequencies",
        "orbit",
        `orbit needs ${frequencies.toPrecision(2)} frequencies for one multipole, past the limit of ${LIMITS.multipoleFrequencies}; ${cure}.`,
      );
    }
    return { input, terms: [], seconds, history: [] };
  }

  /** Forecast seconds for a range of l. Frequencies, panels and orders each grow in proportion to l, from a floor. */
  private cost(series: MultipoleSeries<Name>, first: number, last: number): number {
    let sum = 0;
    for (let l = first; l <= last; l++) sum += ((l + 8) / (FORECAST_L + 8)) ** (this.orbit.bound ? 3 : 2.5);
    return sum * series.seconds;
  }

  private async compute(
    chosen: MultipoleSeries<Name>[],
    lMaxOf: (series: MultipoleSeries<Name>) => number,
  ): Promise<void> {
    const blocks = chosen.flatMap((series) =>
      Array.from({ length: lMaxOf(series) + 1 - series.terms.length }, (_, i) => {
        const l = series.terms.length + i;
        return { series, l, seconds: this.cost(series, l, l) };
      }),
    );
    // The longest go first, so that the cores finish together.
    blocks.sort((a, b) => b.seconds - a.seconds);
    const planned = blocks.reduce((sum, block) => sum + block.seconds, this.spent);
    const likely = chosen.reduce(
      (sum, series) => sum + this.cost(series, lMaxOf(series) + 1, this.likelyLMax),
      0,
    );
    // Another wave may always follow, so some room is kept for one.
    const expected = Math.max(planned + likely, this.fixedLMax === undefined ? 1.15 * planned : 0);
    const inputs = blocks.map(({ series, l }) => ({ ...series.input, l }) as TaskInput<Name>);
    const terms = await this.context.blocks(this.name, inputs, (index) => {
      this.spent += blocks[index].seconds;
      this.context.progress(this.spent / expected);
    });
    // Sums of forecasts in the order of arrival would round differently from run to run.
    this.spent = planned;
    blocks.forEach(({ series, l }, index) => (series.terms[l] = terms[index]));
  }
}
