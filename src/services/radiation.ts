import type { RadiatedAmount, RadiationAnswer, RadiationRequest, RadiationSpectrum } from "../api/physics.js";
import { SCALAR } from "../core/fields/scalar/scalar.js";
import { geometricRest } from "../core/mode-sum/sum.js";
import type { Radiated, RadiatedMultipole } from "../core/radiation/fluxes.js";
import type { Context } from "../runtime/context.js";
import { SeriesRunner } from "./drivers/multipole-sums.js";
import { checkTolerance } from "./request/limits.js";
import { resolveOrbit } from "./request/orbit.js";

export async function radiation(request: RadiationRequest, context: Context): Promise<RadiationAnswer> {
  const orbit = resolveOrbit(request.orbit);
  const tolerance = checkTolerance(request.tolerance ?? 1e-6);
  // Blocks aim a little higher than their sum must, at a power of 100 so that nearby tolerances share them.
  const input = {
    field: SCALAR.name,
    orbit: orbit.pair,
    tolerance: 100 ** Math.max(-8, Math.floor(Math.log10(tolerance) / 2 - 0.4)),
  };
  const runner = new SeriesRunner("radiatedMultipole", orbit, tolerance, context);
  const [series] = await runner.start(
    [input],
    "orbit",
    "loosen the tolerance, or choose a slower or less eccentric orbit",
  );

  const sum = (quantity: "energy" | "angularMomentum"): RadiatedAmount & { noise: number } =>
    summed(series.terms.map((term) => term[quantity]));
  const worst = (): { error: number; noise: number } =>
    [sum("energy"), ...(orbit.bound ? [sum("angularMomentum")] : [])]
      .map(({ total, errorEstimate, noise }) => ({ error: errorEstimate / total, noise: noise / total }))
      .reduce((a, b) => (b.error > a.error ? b : a));
  let { error, noise } = worst();
  while (error > tolerance) {
    runner.observe(series, error, noise);
    if ((await runner.extend([series])).length === 0) break;
    ({ error, noise } = worst());
  }

  const amount = (quantity: "energy" | "angularMomentum"): RadiatedAmount => {
    const { infinity, horizon, total, errorEstimate } = sum(quantity);
    return { infinity, horizon, total, errorEstimate };
  };
  return {
    ...(orbit.bound
      ? { energyFlux: amount("energy"), angularMomentumFlux: amount("angularMomentum") }
      : { energy: amount("energy"), spectrum: summedSpectrum(series.terms) }),
    perL: {
      l: [...series.terms.keys()],
      infinity: series.terms.map((term) => term.energy.infinity),
      horizon: series.terms.map((term) => term.energy.horizon),
    },
    warnings:
      error > tolerance
        ? [runner.shortfall(series.obstacle, error, tolerance, "rounding in the amplitudes limits it")]
        : [],
  };
}

function summed(terms: Radiated[]): RadiatedAmount & { noise: number } {
  const sum = (part: keyof Radiated): number => terms.reduce((total, term) => total + term[part], 0);
  const rest = geometricRest(
    terms.map((term) => term.infinity + term.horizon),
    terms.length - 1,
  );
  const [infinity, horizon, noise] = [sum("infinity"), sum("horizon"), sum("error")];
  return { infinity, horizon, total: infinity + horizon, errorEstimate: noise + rest, noise };
}

function summedSpectrum(terms: RadiatedMultipole[]): RadiationSpectrum {
  const spectra = terms.flatMap((term) => term.spectrum ?? []);
  const omega = Array.from(spectra.reduce((a, b) => (b.omega.length > a.omega.length ? b : a)).omega);
  const sum = (part: "infinity" | "horizon"): number[] =>
    omega.map((_, i) =>
      spectra.reduce((total, spectrum) => total + (i < spectrum.omega.length ? spectrum[part][i] : 0), 0),
    );
  return { omega, infinity: sum("infinity"), horizon: sum("horizon") };
}
