/** The sum of radiated multipoles over l, with its error. */
import { type Destination, DESTINATIONS } from "./amplitudes.js";
import { addLosses, type Losses, LOSSES, type RadiatedMultipole } from "./fluxes.js";
import { geometricRemainder, type Remainder } from "./remainder.js";

export interface RadiatedTotal extends Record<Destination, number> {
  total: number;
  errorEstimate: number;
}

export interface RadiatedSum {
  energy: RadiatedTotal;
  angularMomentum: RadiatedTotal;
  /** That of the quantity whose relative error is the larger. */
  remainder: Remainder;
}

export function radiatedSum(terms: Losses[]): RadiatedSum {
  const sums = addLosses(terms);
  const [energy, angularMomentum] = LOSSES.map((loss) => {
    const { infinity, horizon, error } = sums[loss];
    const total = infinity + horizon;
    const { rest, ratio } = geometricRemainder(terms.map((term) => term[loss].envelope));
    return {
      amount: { infinity, horizon, total, errorEstimate: error + rest },
      remainder: { noise: error / Math.abs(total), rest: rest / Math.abs(total), ratio },
    };
  });
  const [a, b] = [energy.remainder, angularMomentum.remainder];
  const remainder = a.noise + a.rest > b.noise + b.rest ? a : b;
  return { energy: energy.amount, angularMomentum: angularMomentum.amount, remainder };
}

/** The spectrum of a pass, on the nodes of the multipole that reaches highest. */
export function summedSpectrum(terms: RadiatedMultipole[]): Record<Destination | "omega", number[]> {
  const spectra = terms.flatMap((term) => term.spectrum ?? []);
  const { omega } = spectra.reduce((a, b) => (b.omega.length > a.omega.length ? b : a));
  const [infinity, horizon] = DESTINATIONS.map((destination) =>
    omega.map((_, i) => spectra.reduce((sum, spectrum) => sum + (spectrum[destination][i] ?? 0), 0)),
  );
  return { omega, infinity, horizon };
}
