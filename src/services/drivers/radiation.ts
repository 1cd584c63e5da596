/** The energy and angular momentum that an orbit radiates, summed over l. */
import type { Field } from "../../core/mode-sum/field.js";
import type { Orbit } from "../../core/orbit/orbit.js";
import type { RadiatedMultipole } from "../../core/radiation/fluxes.js";
import { type RadiatedSum, radiatedSum } from "../../core/radiation/totals.js";
import type { Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { growSeries } from "./radiated-series.js";

export interface RadiatedTotals extends Omit<RadiatedSum, "remainder"> {
  terms: RadiatedMultipole[];
  warnings: Warning[];
}

/** On a bound orbit they are mean fluxes. `tolerance` is relative to each total. */
export async function radiatedTotals(
  field: Field,
  orbit: Orbit,
  tolerance: number,
  context: Context,
): Promise<RadiatedTotals> {
  // Blocks aim a little higher than their sum must, at a power of 100 so that nearby tolerances share them.
  const input = {
    field: field.name,
    orbit: orbit.pair,
    tolerance: 100 ** Math.max(-8, Math.floor(Math.log10(tolerance) / 2 - 0.4)),
  };
  const { terms, warnings } = await growSeries<RadiatedMultipole>(
    {
      orbit,
      lowestL: field.lowestL,
      tolerance,
      forecast: (l) => context.run("radiationSeconds", { ...input, l }),
      solve: (ls, _, onBlock) =>
        context.blocks(
          "radiatedMultipole",
          ls.map((l) => ({ ...input, l })),
          onBlock,
        ),
      judge: (known) => radiatedSum(known).remainder,
    },
    context,
  );
  const { energy, angularMomentum } = radiatedSum(terms);
  return { energy, angularMomentum, terms, warnings };
}
