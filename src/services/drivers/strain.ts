/** The strain at some times: its multipoles' spectra as blocks, and then their values. */
import type { ModeNumbers } from "../../api/waveform.js";
import { GRAVITY } from "../../core/fields/gravity/gravity.js";
import { FORECAST_L, likelyLMax, relativeEmissionCost } from "../../core/mode-sum/forecast.js";
import type { SumLimit } from "../../core/mode-sum/stopping.js";
import { plannedTolerance } from "../../core/modes/accuracy.js";
import { largest } from "../../core/numerics/largest.js";
import type { Orbit } from "../../core/orbit/orbit.js";
import { geometricRemainder } from "../../core/radiation/remainder.js";
import type { Direction, MultipoleStrain, StrainInput } from "../../core/radiation/strain.js";
import {
  allowedStrain,
  INTERPOLATION_SHARE,
  ROUGH_STRAIN,
  strainStanding,
  type StrainValues,
} from "../../core/radiation/waveform.js";
import type { Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import type { TaskInput, TaskOutput } from "../../tasks/index.js";
import { checkFrequencies, checkWork } from "../request/limits.js";
import type { MultipoleRunner } from "./multipole-sums.js";
import { AMPLITUDE_NOISE, RADIATION_CURE, radiationRunner, startAt } from "./radiation.js";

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

/** The modes of one multipole: by default, all. */
type Orders = Pick<StrainInput, "l" | "ms">;

type Forecast = TaskOutput<"emissionSeconds">;

const PHASE_SLIP = "u lies so many periods from periapsis that rounding shifts the phase";

export async function computeStrain(wanted: WantedStrain, context: Context): Promise<ComputedStrain> {
  const { orbit, u, modes, direction, tolerance } = wanted;
  const orders = modes && ordersByL(modes, direction !== undefined);
  const forecast = await checkedForecast(wanted, orders, context);
  const source = { field: GRAVITY.name, orbit: orbit.pair, direction };

  /** The strain with an error of `tolerance` × `size`, if that can be had. */
  const attempt = async (size: number): Promise<ComputedStrain & { peak: number; limit?: SumLimit }> => {
    const goal = size * tolerance;
    const input = { ...source, allowed: allowedStrain(orbit, goal, direction !== undefined) };
    const runner = radiationRunner(orbit, context);
    const { spectra, limit, rest } = orders
      ? {
          spectra: await context.blocks(
            "multipoleStrain",
            orders.map((own) => ({ ...input, ...own })),
          ),
          limit: undefined,
          rest: 0,
        }
      : await sumSpectra(runner, input, forecast, { goal, tolerance });
    const multipoles = await Promise.all(
      (direction ? [spectra] : spectra.map((own) => [own])).map((group) =>
        context.run("strainValues", {
          orbit: orbit.pair,
          u,
          allowed: INTERPOLATION_SHARE * goal,
          multipoles: group,
        }),
      ),
    );
    const error = largest(multipoles.map((own) => own.error)) + rest;
    const peak = largest(multipoles.map((own) => own.peak));
    const cause = multipoles.some(({ slip }) => slip > error / 2) ? PHASE_SLIP : AMPLITUDE_NOISE;
    const warnings =
      error <= tolerance * peak ? [] : [runner.shortfall(limit, error / peak, tolerance, cause)];
    return { multipoles, lMax: largest(spectra.map(({ l }) => l)), error, warnings, peak, limit };
  };

  // The tolerance refers to the largest value, which a rough lowest multipole usually does not overstate.
  const lowest = { ...source, ...(orders?.at(-1) ?? { l: GRAVITY.lowestL }), allowed: ROUGH_STRAIN };
  const [multipole] = await context.blocks("multipoleStrain", [lowest], () => {});
  const size = await context.run("strainSize", { orbit: orbit.pair, multipole, u });
  const first = await attempt(size);
  return first.warnings.length > 0 && !first.limit && first.peak < size ? attempt(first.peak / 2) : first;
}

/** The multipoles of a sum in a direction, as many as bring its error below `goal`, and a bound on the rest. */
async function sumSpectra(
  runner: MultipoleRunner,
  input: Omit<TaskInput<"multipoleStrain">, "l">,
  forecast: Forecast,
  { goal, tolerance }: { goal: number; tolerance: number },
): Promise<{ spectra: MultipoleStrain[]; limit?: SumLimit; rest: number }> {
  // Amplitudes fall with l half as fast as the power does.
  const sequence = runner.open(
    "multipoleStrain",
    [input],
    forecast,
    likelyLMax(runner.orbit, tolerance ** 2),
  );
  runner.budget();
  startAt(sequence, GRAVITY.lowestL);
  await runner.advance(sequence, () => strainStanding(sequence.terms.flat(), goal));
  const spectra = sequence.terms.flat();
  return {
    spectra,
    limit: sequence.limit,
    rest: geometricRemainder(spectra.map(({ envelope }) => envelope)),
  };
}

/** Refuses modes that cannot be afforded. On a bound orbit each m is solved on its own. */
async function checkedForecast(
  { orbit, tolerance, name }: WantedStrain,
  orders: Orders[] | undefined,
  context: Context,
): Promise<Forecast> {
  const sample = {
    field: GRAVITY.name,
    orbit: orbit.pair,
    l: FORECAST_L,
    tolerance: plannedTolerance(tolerance),
  };
  const forecast = await context.run("emissionSeconds", sample);
  checkFrequencies(forecast.frequencies, RADIATION_CURE);
  const costs = (orders ?? [{ l: FORECAST_L }]).map(
    ({ l, ms }) =>
      relativeEmissionCost(orbit, l, l) * (orbit.bound && ms ? Math.min(1, ms.length / (l + 1)) : 1),
  );
  checkWork(
    context,
    forecast.seconds * costs.reduce((a, b) => a + b),
    name,
    `ask for fewer modes, ${RADIATION_CURE}`,
  );
  return forecast;
}

/** The longest first, so that the cores finish together. Outside a sum, a mode −m follows from m. */
function ordersByL(modes: ModeNumbers[], summed: boolean): Orders[] {
  const orders = new Map<number, Set<number>>();
  for (const { l, m } of modes)
    orders.set(l, (orders.get(l) ?? new Set<number>()).add(summed ? m : Math.abs(m)));
  return [...orders].sort(([a], [b]) => b - a).map(([l, ms]) => ({ l, ms: [...ms].sort((a, b) => a - b) }));
}
