/** The sum of radiated multipoles over l, with its error. */
import { errorOfShared, type ErrorOverGoal } from "../mode-sum/stopping.js";
import { type Destination, DESTINATIONS } from "./amplitudes.js";
import {
  addLosses,
  type EnergySpectrum,
  type Loss,
  type Losses,
  LOSSES,
  type RadiatedMultipole,
} from "./fluxes.js";
import { geometricRemainder } from "./remainder.js";

export interface RadiatedTotal extends Record<Destination, number> {
  total: number;
  errorEstimate: number;
}

export interface RadiatedSum extends Record<Loss, RadiatedTotal> {
  /** That of the loss with the most to gain from further multipoles. */
  standing: Omit<ErrorOverGoal, "lMax">;
}

export function radiatedSum(terms: Losses[], tolerance: number): RadiatedSum {
  const sums = addLosses(terms);
  const [energy, angularMomentum] = LOSSES.map((loss) => {
    const { infinity, horizon, error } = sums[loss];
    const errorEstimate = error + geometricRemainder(terms.map((term) => term[loss].envelope));
    return { infinity, horizon, total: infinity + horizon, errorEstimate };
  });
  const standings = [energy, angularMomentum].map(({ total, errorEstimate }, i) => {
    const goal = tolerance * Math.abs(total);
    return { error: errorEstimate / goal, noise: sums[LOSSES[i]].error / goal };
  });
  return { energy, angularMomentum, standing: errorOfShared(standings) };
}

/** The spectrum of a pass, on the nodes of all its multipoles. Each levels off below its own, and vanishes above. */
export function summedSpectrum(terms: RadiatedMultipole[]): EnergySpectrum {
  const spectra = terms.flatMap((term) => term.spectrum ?? []);
  const omega = [...new Set(spectra.flatMap((spectrum) => spectrum.omega))].sort((a, b) => a - b);
  const starts = spectra.map((spectrum) => omega.indexOf(spectrum.omega[0]));
  const [infinity, horizon] = DESTINATIONS.map((destination) =>
    omega.map((_, i) =>
      spectra.reduce((sum, own, k) => sum + (own[destination][Math.max(0, i - starts[k])] ?? 0), 0),
    ),
  );
  return { omega, infinity, horizon };
}

/**
 * The errors that each of a sum's many spectra may add. They are the same for nearby
 * tolerances, so that their blocks are shared.
 */
export function allowedLosses(scales: Record<Loss, number>, tolerance: number): Record<Loss, number> {
  const share = 10 ** Math.max(-16, Math.floor(Math.log10(tolerance) + 1e-9) - 2);
  const [energy, angularMomentum] = LOSSES.map((loss) => share * 2 ** Math.floor(Math.log2(scales[loss])));
  return { energy, angularMomentum };
}
