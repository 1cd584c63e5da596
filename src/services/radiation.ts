import type { RadiationAnswer, RadiationRequest } from "../api/radiation.js";
import { summedSpectrum } from "../core/radiation/totals.js";
import type { Context } from "../runtime/context.js";
import { radiatedTotals } from "./drivers/radiation.js";
import { resolveField } from "./request/field.js";
import { checkTolerance } from "./request/limits.js";
import { resolveOrbit } from "./request/orbit.js";

export async function radiation(request: RadiationRequest, context: Context): Promise<RadiationAnswer> {
  const orbit = resolveOrbit(request.orbit);
  const tolerance = checkTolerance(request.tolerance ?? 1e-6);
  const { energy, angularMomentum, terms, warnings } = await radiatedTotals(
    resolveField(request.field),
    orbit,
    tolerance,
    context,
  );
  const perL = {
    l: terms.map((term) => term.l),
    infinity: terms.map((term) => term.energy.infinity),
    horizon: terms.map((term) => term.energy.horizon),
  };
  if (orbit.bound) return { energyFlux: energy, angularMomentumFlux: angularMomentum, perL, warnings };
  const zeroFrequency = terms.reduce((sum, term) => sum + (term.zeroFrequency ?? 0), 0);
  return {
    energy,
    angularMomentum: { ...angularMomentum, zeroFrequency },
    spectrum: summedSpectrum(terms),
    perL,
    warnings,
  };
}
