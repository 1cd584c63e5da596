/** The multipoles and the large-l series at some points, on one orbit or at matching points of several. */
import type { Field } from "../../core/mode-sum/field.js";
import { FORECAST_L } from "../../core/mode-sum/forecast.js";
import type { LargeLSeries } from "../../core/mode-sum/large-l-series.js";
import { MODE_TOLERANCES, type Multipole } from "../../core/mode-sum/multipole.js";
import { type PointTerms, seriesOrderFor, pickedTerms } from "../../core/mode-sum/point-sum.js";
import type { ParticleMethod } from "../../core/mode-sum/sphere-modes.js";
import type { SumLimit } from "../../core/mode-sum/stopping.js";
import type { OrbitPair } from "../../core/orbit/elements.js";
import type { TaskOutput } from "../../tasks/index.js";
import type { MultipoleRunner, MultipoleSequence, SumJudge } from "./multipole-sums.js";

type Sequence = MultipoleSequence<"multipoleAtParticle">;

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
    private request: Omit<ParticleRequest, "samples">,
    private sequence: Sequence,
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

  get coarse(): boolean {
    return this.request.modeTolerance > MODE_TOLERANCES.fine;
  }

  /** Whether its share of the limit on work has room to come this far again, at up to twice the cost. */
  get canRestart(): boolean {
    return 3 * this.runner.cost(this.sequence, this.lMax) <= this.sequence.allowance;
  }

  /** For each sample. */
  get terms(): PointTerms[] {
    return termsOf(this.series ?? [], this.sequence.terms);
  }

  /** Moves to other points, and keeps its multipoles: only the points that are new are solved for. */
  async moveTo(samples: Points[]): Promise<void> {
    const { runner, request, sequence, terms: known } = this;
    const before = sequence.inputs;
    const added = samples.map(({ orbit, anomalies }, i) => ({
      orbit,
      anomalies: anomalies.filter((x) => !before[i].anomalies.includes(x)),
    }));
    const inputs = inputsOf(request, added);
    const [forecast, series, ...multipoles] = await Promise.all([
      forecastOf(runner, inputsOf(request, samples)),
      this.seriesAt(added),
      ...sequence.terms.map((_, l) =>
        runner.context.blocks(
          "multipoleAtParticle",
          inputs.map((input) => ({ ...input, l })),
          () => {},
        ),
      ),
    ]);
    const merged = termsOf(series, multipoles).map((terms, i) =>
      pickedTerms(request.field, samples[i].anomalies, [
        { ...known[i], anomalies: before[i].anomalies },
        { ...terms, anomalies: added[i].anomalies },
      ]),
    );
    this.series = merged.map((own) => own.series);
    sequence.terms = sequence.terms.map((_, l) => merged.map((own) => own.multipoles[l]));
    sequence.inputs = inputsOf(request, samples);
    sequence.seconds = forecast.seconds * samples.length;
    sequence.ahead = [];
    sequence.limit = undefined;
  }

  /** As the runner's `advance`. If coarse modes turn out too noisy, it starts again with fine ones. */
  async advance(judge?: SumJudge): Promise<void> {
    const { runner, sequence, coarse } = this;
    [this.series] = await Promise.all([
      this.series ?? this.seriesAt(sequence.inputs),
      runner.advance(sequence),
    ]);
    if (!judge) return;
    // The noise of the first few multipoles already tells.
    const hopeless = coarse && judge().noise > 1 / 2;
    if (!hopeless) await runner.advance(sequence, judge);
    if (!(hopeless || (coarse && this.limit === "noise"))) return;
    await this.restart(sequence.inputs);
    await this.advance(judge);
  }

  /** Gives up its multipoles, for fine ones at these points. */
  async restart(samples: Points[]): Promise<void> {
    const { runner, request, sequence } = this;
    runner.abandon(sequence);
    this.series = undefined;
    this.request = { ...request, modeTolerance: MODE_TOLERANCES.fine };
    this.sequence = await openSequence(runner, { ...this.request, samples });
    this.sequence.allowance = sequence.allowance;
  }

  private seriesAt(samples: Points[]): Promise<LargeLSeries[]> {
    const { field, modeTolerance } = this.request;
    const order = seriesOrderFor(modeTolerance);
    const inputs = samples.map(({ orbit, anomalies }) => ({ field: field.name, orbit, anomalies, order }));
    return this.runner.context.blocks("largeLSeries", inputs, () => {});
  }
}

/** `multipoles` has a list of the samples for each l. */
function termsOf(series: LargeLSeries[], multipoles: Multipole[][]): PointTerms[] {
  return series.map((own, i) => ({ series: own, multipoles: multipoles.map((term) => term[i]) }));
}

function inputsOf(
  { field, method, modeTolerance }: Omit<ParticleRequest, "samples">,
  samples: Points[],
): Sequence["inputs"] {
  return samples.map(({ orbit, anomalies }) => ({
    field: field.name,
    orbit,
    anomalies,
    method,
    tolerance: modeTolerance,
  }));
}

function forecastOf(
  { context }: MultipoleRunner,
  [input]: Sequence["inputs"],
): Promise<TaskOutput<"multipoleSeconds">> {
  return context.run("multipoleSeconds", { ...input, l: FORECAST_L });
}

async function openSequence(runner: MultipoleRunner, request: ParticleRequest): Promise<Sequence> {
  const inputs = inputsOf(request, request.samples);
  return runner.open("multipoleAtParticle", inputs, await forecastOf(runner, inputs), request.likelyLMax);
}
