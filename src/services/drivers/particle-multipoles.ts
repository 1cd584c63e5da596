/** The multipoles and the large-l series at some points, on one orbit or at matching points of several. */
import type { Field } from "../../core/mode-sum/field.js";
import { FORECAST_L } from "../../core/mode-sum/forecast.js";
import type { LargeLSeries } from "../../core/mode-sum/large-l-series.js";
import { MODE_TOLERANCES } from "../../core/mode-sum/multipole.js";
import { type PointTerms, seriesOrderFor } from "../../core/mode-sum/point-sum.js";
import type { ParticleMethod } from "../../core/mode-sum/sphere-modes.js";
import type { SumLimit } from "../../core/mode-sum/stopping.js";
import type { OrbitPair } from "../../core/orbit/elements.js";
import type { MultipoleRunner, MultipoleSequence, SumJudge } from "./multipole-sums.js";

export interface ParticleRequest {
  field: Field;
  samples: { orbit: OrbitPair; anomalies: number[] }[];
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
    return new ParticleMultipoles(runner, request, await openSequence(runner, request));
  }

  get lMax(): number {
    return this.sequence.terms.length - 1;
  }

  get limit(): SumLimit | undefined {
    return this.sequence.limit;
  }

  /** For each sample. */
  get terms(): PointTerms[] {
    return (this.series ?? []).map((series, i) => ({
      series,
      multipoles: this.sequence.terms.map((term) => term[i]),
    }));
  }

  /** As the runner's `advance`. If coarse modes turn out too noisy, it starts again with fine ones. */
  async advance(judge?: SumJudge): Promise<void> {
    const { runner, request } = this;
    const inputs = request.samples.map(({ orbit, anomalies }) => ({
      field: request.field.name,
      orbit,
      anomalies,
      order: seriesOrderFor(request.modeTolerance),
    }));
    [this.series] = await Promise.all([
      this.series ?? runner.context.blocks("largeLSeries", inputs, () => {}),
      runner.advance(this.sequence),
    ]);
    if (!judge) return;
    // The noise of the first few multipoles already tells.
    const coarse = request.modeTolerance > MODE_TOLERANCES.fine;
    const hopeless = coarse && judge().noise > 1 / 2;
    if (!hopeless) await runner.advance(this.sequence, judge);
    if (!(hopeless || (coarse && this.limit === "noise"))) return;
    const { allowance } = this.sequence;
    this.abandon();
    this.series = undefined;
    this.request = { ...request, modeTolerance: MODE_TOLERANCES.fine };
    this.sequence = await openSequence(runner, this.request);
    this.sequence.allowance = allowance;
    await this.advance(judge);
  }

  abandon(): void {
    this.runner.abandon(this.sequence);
  }
}

async function openSequence(
  runner: MultipoleRunner,
  request: ParticleRequest,
): Promise<MultipoleSequence<"multipoleAtParticle">> {
  const { field, samples, method, modeTolerance } = request;
  const inputs = samples.map(({ orbit, anomalies }) => ({
    field: field.name,
    orbit,
    anomalies,
    method,
    tolerance: modeTolerance,
  }));
  const forecast = await runner.context.run("multipoleSeconds", { ...inputs[0], l: FORECAST_L });
  return runner.open("multipoleAtParticle", inputs, forecast, request.likelyLMax);
}
