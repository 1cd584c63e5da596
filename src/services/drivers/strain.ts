/** The strain at some times: its multipoles' spectra as blocks, and then their values. */
import type { ModeNumbers } from "../../api/waveform.js";
import { GRAVITY } from "../../core/fields/gravity/gravity.js";
import { FORECAST_L, likelyLMax, relativeCost } from "../../core/mode-sum/forecast.js";
import type { SumLimit } from "../../core/mode-sum/stopping.js";
import { plannedTolerance } from "../../core/modes/accuracy.js";
import { largest } from "../../core/numerics/largest.js";
import type { Orbit } from "../../core/orbit/orbit.js";
import { geometricRemainder } from "../../core/radiation/remainder.js";
import type { Direction, MultipoleStrain } from "../../core/radiation/strain.js";
import {
  allowedStrain,
  ROUGH_STRAIN,
  strainStanding,
  type StrainValues,
} from "../../core/radiation/waveform.js";
import type { Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { checkFrequencies, checkWork } from "../request/limits.js";
import { MultipoleRunner } from "./multipole-sums.js";
import { AMPLITUDE_NOISE, RADIATION_CURE, startAt } from "./radiation.js";

export interface WantedStrain {
  orbit: Orbit;
  u: Float64Array;
  /** Without them, a sum in a direction takes as many multipoles as it needs. */
  modes?: ModeNumbers[];
  direction?: Direction;
  tolerance: number;
  /** The field of the request that sets the work. */
  name: string;
}

export interface ComputedStrain {
  /** In a direction there is only their sum. */
  multipoles: StrainValues[];
  lMax: number;
  error: number;
  warnings: Warning[];
}

type Orders = { l: number; ms?: number[] }[];

export async function computeStrain(wanted: WantedStrain, context: Context): Promise<ComputedStrain> {
  const { orbit, modes, direction, tolerance } = wanted;
  const orders = modes && ordersByL(modes, direction !== undefined);
  const source = { field: GRAVITY.name, orbit: orbit.pair };
  const forecast = await context.run("emissionSeconds", {
    ...source,
    l: FORECAST_L,
    tolerance: plannedTolerance(tolerance),
  });
  checkFrequencies(forecast.frequencies, RADIATION_CURE);
  const work = (orders ?? [{ l: FORECAST_L }]).reduce(
    (sum, { l, ms }) =>
      sum + relativeCost(orbit, l, l) * (orbit.bound && ms ? Math.min(1, ms.length / (l + 1)) : 1),
    0,
  );
  checkWork(context, work * forecast.seconds, wanted.name, `ask for fewer modes, ${RADIATION_CURE}`);

  // The tolerance refers to the largest value. A rough lowest multipole at a few of the times comes close to it.
  const first = orders?.at(-1) ?? { l: GRAVITY.lowestL };
  const rough = await context.blocks(
    "multipoleStrain",
    [{ ...source, ...first, direction, allowed: ROUGH_STRAIN }],
    () => {},
  );
  let size = await context.run("strainSize", { orbit: orbit.pair, multipole: rough[0], u: wanted.u });
  for (let attempt = 0; ; attempt++) {
    const input = {
      ...source,
      direction,
      allowed: allowedStrain(orbit, size * tolerance, direction !== undefined),
    };
    const runner = new MultipoleRunner(orbit, context, { field: wanted.name, cure: RADIATION_CURE });
    let spectra: MultipoleStrain[];
    let limit: SumLimit | undefined;
    if (orders)
      spectra = await context.blocks(
        "multipoleStrain",
        orders.map((own) => ({ ...input, ...own })),
      );
    else {
      const sequence = runner.open("multipoleStrain", [input], forecast, likelyLMax(orbit, tolerance ** 2));
      runner.budget();
      startAt(sequence, GRAVITY.lowestL);
      await runner.advance(sequence, () => strainStanding(sequence.terms.flat(), size * tolerance));
      [spectra, limit] = [sequence.terms.flat(), sequence.limit];
    }

    const times = { orbit: orbit.pair, u: wanted.u, allowed: (size * tolerance) / 20 };
    const groups = direction ? [spectra] : spectra.map((own) => [own]);
    const multipoles = await Promise.all(
      groups.map((own) => context.run("strainValues", { ...times, multipoles: own })),
    );
    const error =
      largest(multipoles.map((own) => own.error)) +
      (orders ? 0 : geometricRemainder(spectra.map((own) => own.envelope)));
    const peak = largest(multipoles.map((own) => own.peak));
    const result = { multipoles, lMax: largest(spectra.map((own) => own.l)), error, warnings: [] };
    if (error <= tolerance * peak) return result;
    if (attempt === 0 && !limit && peak < size) {
      size = peak / 2;
      continue;
    }
    const cause = multipoles.some((own) => own.slip > error / 2)
      ? "u lies so many periods from periapsis that rounding shifts the phase"
      : AMPLITUDE_NOISE;
    return { ...result, warnings: [runner.shortfall(limit, error / peak, tolerance, cause)] };
  }
}

/** The longest first, so that the cores finish together. Outside a sum, a mode −m follows from m. */
function ordersByL(modes: ModeNumbers[], summed: boolean): Orders {
  const orders = new Map<number, Set<number>>();
  for (const { l, m } of modes)
    orders.set(l, (orders.get(l) ?? new Set<number>()).add(summed ? m : Math.abs(m)));
  return [...orders].sort(([a], [b]) => b - a).map(([l, ms]) => ({ l, ms: [...ms].sort((a, b) => a - b) }));
}
