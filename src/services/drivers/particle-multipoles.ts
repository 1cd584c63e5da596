/** The multipoles and the large-l series at some points, on one orbit or at matching points of several. */
import type { Field } from "../../core/mode-sum/field.js";
import { FORECAST_L } from "../../core/mode-sum/forecast.js";
import type { LargeLSeries } from "../../core/mode-sum/large-l-series.js";
import { MODE_TOLERANCES } from "../../core/mode-sum/multipole.js";
import { type PointTerms, seriesOrderFor, pickedTerms } from "../../core/mode-sum/point-sum.js";
import type { ParticleMethod } from "../../core/mode-sum/sphere-modes.js";
import type { SumLimit } from "../../core/mode-sum/stopping.js";
import type { OrbitPair } from "../../core/orbit/elements.js";
import type { MultipoleRunner, MultipoleSequence, SumJudge } from "./multipole-sums.js";

interface Points {
  orbit: OrbitPair;
  anomalies: number[];
}

export interface ParticleRequest {
  field: Field;
  samples: Points[];
  method: ParticleMethod;
  /** One of `MODE_TOLERANCES`. */
  modeTolerance: number;
  likelyLMax: number;
}

export class ParticleMultipoles {
  private series?: LargeLSeries[];

  private constructor(
    private readonly runner: MultipoleRunner,
    private request: ParticleRequest,
    private sequence: MultipoleSequence<"multipoleAtParticle">,
  ) {}

  static async open(runner: MultipoleRunner, request: ParticleRequest): Promise<ParticleMultipoles> {
    return new ParticleMultipoles(runner, request, await openSequence(runner, request, request.samples));
  }

  get lMax(): number {
    return this.sequence.terms.length - 1;
  }

  get limit(): SumLimit | undefined {
    return this.sequence.limit;
  }

  /** For each sample. */
  get terms(): PointTerms[] {
    const { request, sequence, series = [] } = this;
    const solved = series.map((own, i) => ({
      anomalies: sequence.inputs[i].anomalies,
      series: own,
      multipoles: sequence.terms.map((term) => term[i]),
    }));
    return request.samples.map(({ anomalies }, sample) =>
      pickedTerms(
        request.field,
        anomalies,
        solved.filter((_, i) => i % request.samples.length === sample),
      ),
    );
  }

  /** The same at other points. Only those that are new get new blocks; the others' come from the cache. */
  async movedTo(samples: Points[]): Promise<ParticleMultipoles> {
    const { runner, request, sequence } = this;
    const fresh = samples.map(({ orbit, anomalies }, i) => ({
      orbit,
      anomalies: anomalies.filter((x) => !request.samples[i].anomalies.includes(x)),
    }));
    const moved = { ...request, samples, likelyLMax: Math.max(request.likelyLMax, this.lMax) };
    const isAllNew = fresh.every(({ anomalies }, i) => anomalies.length === samples[i].anomalies.length);
    const next = await openSequence(runner, moved, fresh);
    if (isAllNew) runner.abandon(sequence);
    else runner.merge(sequence, next);
    return new ParticleMultipoles(runner, moved, next);
  }

  /** As the runner's `advance`. If coarse modes turn out too noisy, it starts again with fine ones. */
  async advance(judge?: SumJudge): Promise<void> {
    const { runner, request, sequence } = this;
    const order = seriesOrderFor(request.modeTolerance);
    const inputs = sequence.inputs.map(({ field, orbit, anomalies }) => ({ field, orbit, anomalies, order }));
    [this.series] = await Promise.all([
      this.series ?? runner.context.blocks("largeLSeries", inputs, () => {}),
      runner.advance(sequence),
    ]);
    if (!judge) return;
    // The noise of the first few multipoles already tells.
    const coarse = request.modeTolerance > MODE_TOLERANCES.fine;
    const hopeless = coarse && judge().noise > 1 / 2;
    if (!hopeless) await runner.advance(sequence, judge);
    if (!(hopeless || (coarse && this.limit === "noise"))) return;
    runner.abandon(sequence);
    this.series = undefined;
    this.request = { ...request, modeTolerance: MODE_TOLERANCES.fine };
    this.sequence = await openSequence(runner, this.request, request.samples);
    this.sequence.allowance = sequence.allowance;
    await this.advance(judge);
  }
}

async function openSequence(
  runner: MultipoleRunner,
  { field, method, modeTolerance, likelyLMax }: ParticleRequest,
  samples: Points[],
): Promise<MultipoleSequence<"multipoleAtParticle">> {
  const inputs = samples.map(({ orbit, anomalies }) => ({
    field: field.name,
    orbit,
    anomalies,
    method,
    tolerance: modeTolerance,
  }));
  const forecast = await runner.context.run("multipoleSeconds", { ...inputs[0], l: FORECAST_L });
  return runner.open("multipoleAtParticle", inputs, forecast, likelyLMax);
}
