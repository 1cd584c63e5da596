/** Sums over l that grow one multipole at a time: their blocks, their progress, and the limit on their work. */
import { beamingScale, relativeCost, workShares } from "../../core/mode-sum/forecast.js";
import {
  type ErrorOverGoal,
  likelyRemaining,
  type SumLimit,
  type Verdict,
  verdictOn,
} from "../../core/mode-sum/stopping.js";
import { LEAST_L_MAX } from "../../core/mode-sum/sum.js";
import type { Orbit } from "../../core/orbit/orbit.js";
import type { Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { nextTurn } from "../../runtime/turns.js";
import type { BlockName, TaskInput, TaskOutput } from "../../tasks/index.js";
import { checkFrequencies, checkWork, LIMITS } from "../request/limits.js";

/** One sum's multipoles. Each l takes one block for each of its inputs. */
export interface MultipoleSequence<Name extends BlockName> {
  name: Name;
  inputs: Omit<TaskInput<Name>, "l">[];
  /** From l = 0. */
  terms: TaskOutput<Name>[][];
  /** Blocks that were asked for ahead of the last term. */
  ahead: Promise<TaskOutput<Name>[]>[];
  /** The forecast for the multipole `FORECAST_L`, and for the last l. */
  seconds: number;
  likelyLMax: number;
  /** Its share of the limit on work, in forecast seconds. */
  allowance: number;
  limit?: SumLimit;
}

/** The error of a sum as it now stands, and its noise, as multiples of what is allowed. */
export type SumJudge = () => Omit<ErrorOverGoal, "lMax">;

/** How far the sums of one kind go by themselves, and how their cost grows on the way. */
export interface SumKind {
  highestL: number;
  relativeCost: typeof relativeCost;
}

const AT_PARTICLE: SumKind = { highestL: LIMITS.automaticL, relativeCost };
/** A request is refused only if it cannot afford this many multipoles. With more it does what it can. */
const USEFUL_L_MAX = 24;
/** What the first multipoles take beyond their forecast, for the large-l series and while the threads compile. */
const START_SECONDS = 3;

/**
 * No sum waits for another, and each asks ahead for the multipoles that it will probably need. Each is judged in the
 * order of l, so the results do not depend on the threads.
 */
export class MultipoleRunner {
  private readonly sequences = new Set<MultipoleSequence<BlockName>>();
  private readonly beaming: number;
  private running = 0;
  /** The forecast seconds of the sums that were given up. */
  private abandoned = 0;

  /** With `fixedLMax`, every sum has exactly that many multipoles. `cure` says how to ask for less work. */
  constructor(
    readonly orbit: Orbit,
    readonly context: Context,
    private readonly refusal: { field: string; cure: string },
    private readonly fixedLMax?: number,
    private readonly kind = AT_PARTICLE,
  ) {
    this.beaming = beamingScale(orbit);
  }

  /** A new sum, from the forecast of one block at `FORECAST_L` and a guess of its last l. */
  open<Name extends BlockName>(
    name: Name,
    inputs: Omit<TaskInput<Name>, "l">[],
    { seconds, frequencies }: { seconds: number; frequencies: number },
    likely: number,
  ): MultipoleSequence<Name> {
    // Work that has begun goes on with what it needs, rather than lose what it has.
    if (this.done === 0) checkFrequencies(frequencies, this.refusal.cure);
    const likelyLMax = this.fixedLMax ?? Math.min(this.kind.highestL, likely);
    const costs = { seconds: seconds * inputs.length, likelyLMax, allowance: Infinity };
    const sequence = { name, inputs, terms: [], ahead: [], ...costs };
    this.sequences.add(sequence);
    return sequence;
  }

  /** Refuses the sums that are open if they cannot get far enough, and otherwise sets how far they may go. */
  budget(): void {
    const { context, refusal, fixedLMax } = this;
    const sequences = [...this.sequences];
    if (this.done === 0) {
      const least = sequences.map((own) =>
        this.cost(own, fixedLMax ?? Math.min(USEFUL_L_MAX, own.likelyLMax)),
      );
      checkWork(
        context,
        least.reduce((a, b) => a + b),
        refusal.field,
        refusal.cure,
      );
    }
    const expected = sequences.map((own) => this.cost(own, own.likelyLMax));
    workShares(expected, context.workLimit - this.abandoned).forEach(
      (share, i) => (sequences[i].allowance = share),
    );
  }

  abandon(sequence: MultipoleSequence<BlockName>): void {
    this.abandoned += this.cost(sequence, sequence.terms.length - 1);
    this.sequences.delete(sequence);
  }

  /** Adds multipoles until the judge is content or a limit is met. With no judge, the fewest that can be judged. */
  async advance<Name extends BlockName>(sequence: MultipoleSequence<Name>, judge?: SumJudge): Promise<void> {
    const history: ErrorOverGoal[] = [];
    const least = this.fixedLMax ?? LEAST_L_MAX;
    const affordable = this.affordable(sequence);
    this.running++;
    for (let lMax = sequence.terms.length - 1; ; lMax++) {
      let wanted = least;
      if (lMax >= least) {
        if (!judge) break;
        // Judging takes milliseconds on this thread, and cached multipoles would leave it no pause.
        await nextTurn();
        history.push({ lMax, ...judge() });
        const verdict = verdictOn(history);
        sequence.limit = verdict === "converged" ? undefined : this.limitAt(lMax, affordable, verdict);
        const remaining =
          verdict === "converged" || sequence.limit ? 0 : Math.max(1, likelyRemaining(history, this.beaming));
        sequence.likelyLMax = Math.min(affordable, Math.round(lMax + remaining));
        if (remaining === 0) break;
        wanted = Math.min(affordable, lMax + Math.floor(remaining));
      }
      // Only enough blocks are asked for to keep this sum's share of the threads fed.
      const share = 1 + Math.floor(this.context.capacity / (this.running * sequence.inputs.length));
      for (let l = lMax + 1 + sequence.ahead.length; l <= Math.min(wanted, lMax + share); l++) {
        const inputs = sequence.inputs.map((input) => ({ ...input, l }) as TaskInput<Name>);
        const blocks = this.context.blocks(sequence.name, inputs, () => {});
        // A block that turns out not to be needed is cancelled with the request.
        blocks.catch(() => {});
        sequence.ahead.push(blocks);
      }
      sequence.terms.push(await sequence.ahead.shift()!);
      this.reportProgress();
    }
    this.running--;
  }

  /** The warning for a result whose relative error stayed above the tolerance. */
  shortfall(limit: SumLimit | undefined, error: number, tolerance: number, noiseCause: string): Warning {
    const beaming = `the pass beams its field, which adds terms that fall by a factor e only every ${this.beaming.toPrecision(2)} or so multipoles`;
    const causes: Record<SumLimit, string> = {
      noise: noiseCause,
      multipoles: `${beaming}, and the sum stops at l = ${this.kind.highestL}`,
      work: `${beaming}, and more would pass the limit on work`,
      lMax: "lMax is too low for it; raise lMax or leave it out",
    };
    const message = `The error may reach ${error.toExponential(1)}, above the tolerance of ${tolerance}: ${causes[limit ?? "noise"]}.`;
    return { code: "tolerance-not-met", message };
  }

  /** The forecast seconds of a sum's multipoles up to `lMax`. */
  cost(sequence: MultipoleSequence<BlockName>, lMax: number): number {
    return sequence.seconds * this.kind.relativeCost(this.orbit, 0, lMax);
  }

  private affordable(sequence: MultipoleSequence<BlockName>): number {
    const { highestL, relativeCost } = this.kind;
    let cost = this.cost(sequence, LEAST_L_MAX);
    for (let l = LEAST_L_MAX + 1; l <= highestL; l++) {
      cost += sequence.seconds * relativeCost(this.orbit, l, l);
      if (cost > sequence.allowance) return l - 1;
    }
    return highestL;
  }

  private limitAt(lMax: number, affordable: number, verdict: Verdict): SumLimit | undefined {
    if (verdict === "noise") return "noise";
    if (this.fixedLMax !== undefined) return "lMax";
    return lMax >= this.kind.highestL ? "multipoles" : lMax >= affordable ? "work" : undefined;
  }

  private get done(): number {
    return [...this.sequences].reduce(
      (total, own) => total + this.cost(own, own.terms.length - 1),
      this.abandoned,
    );
  }

  private reportProgress(): void {
    const expected = [...this.sequences].reduce(
      (total, own) => total + this.cost(own, Math.max(own.terms.length, own.likelyLMax)),
      this.abandoned,
    );
    const { done } = this;
    this.context.progress((done + Math.min(START_SECONDS, 3 * done)) / (expected + START_SECONDS));
  }
}
