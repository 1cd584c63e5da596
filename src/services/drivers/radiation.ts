/** The energy and angular momentum that an orbit radiates, summed over l. */
import type { Field } from "../../core/mode-sum/field.js";
import { FORECAST_L, likelyLMax, relativeEmissionCost } from "../../core/mode-sum/forecast.js";
import type { Orbit } from "../../core/orbit/orbit.js";
import type { Loss, RadiatedMultipole } from "../../core/radiation/fluxes.js";
import { allowedLosses, radiatedSum, type RadiatedTotal } from "../../core/radiation/totals.js";
import type { Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import type { BlockName } from "../../tasks/index.js";
import { LIMITS } from "../request/limits.js";
import { MultipoleRunner, type MultipoleSequence } from "./multipole-sums.js";

export interface RadiatedTotals extends Record<Loss, RadiatedTotal> {
  terms: RadiatedMultipole[];
  warnings: Warning[];
}

export const RADIATION_CURE = "loosen the tolerance, or choose a slower or less eccentric orbit";
export const AMPLITUDE_NOISE = "rounding in the amplitudes limits it";

/** On a bound orbit they are mean fluxes. `tolerance` is relative to each total. */
export async function radiatedTotals(
  field: Field,
  orbit: Orbit,
  tolerance: number,
  context: Context,
): Promise<RadiatedTotals> {
  const source = { field: field.name, orbit: orbit.pair };
  const runner = radiationRunner(orbit, context);
  const forecast = await context.run("radiationSeconds", { ...source, l: FORECAST_L, tolerance });
  const input = { ...source, allowed: { energy: 0, angularMomentum: 0 } };
  const sequence = runner.open("radiatedMultipole", [input], forecast, likelyLMax(orbit, tolerance));
  runner.budget();
  // Even the rough multipole behind the scales must wait until the work is known to be affordable.
  const [scales] = await context.blocks("lossScales", [source], () => {});
  input.allowed = allowedLosses(scales, tolerance);
  startAt(sequence, field.lowestL);

  await runner.advance(sequence, () => radiatedSum(sequence.terms.flat(), tolerance).standing);
  const terms = sequence.terms.flat();
  const { energy, angularMomentum, standing } = radiatedSum(terms, tolerance);
  const warnings =
    standing.error <= 1
      ? []
      : [runner.shortfall(sequence.limit, standing.error * tolerance, tolerance, AMPLITUDE_NOISE)];
  return { energy, angularMomentum, terms, warnings };
}

export function radiationRunner(orbit: Orbit, context: Context): MultipoleRunner {
  return new MultipoleRunner(orbit, context, { field: "orbit", cure: RADIATION_CURE }, undefined, {
    highestL: LIMITS.radiatedL,
    relativeCost: relativeEmissionCost,
  });
}

/** The multipoles below a field's lowest radiate nothing, and take no block. */
export function startAt(sequence: MultipoleSequence<BlockName>, lowestL: number): void {
  while (sequence.terms.length < lowestL) sequence.terms.push([]);
}
