/** The two steps of reconstructing one mode that come before and after its frequencies are solved. */
import { completeSignals, type Completion, type FarFieldFilter } from "../fourier/completion.js";
import { jumpOfDerivative, timeDerivative } from "../fourier/piecewise.js";
import type { Spectrum } from "../fourier/spectrum.js";
import { orbitOf, type OrbitPoint } from "../orbit/orbit.js";
import { particleAt } from "../orbit/particle.js";
import { sphereAt } from "../radial/problem.js";
import { burstCrossings, burstCutoff, chooseCutoff, type Cutoff, timeFromBurst } from "./cutoff.js";
import { Crossing, limitsOfSide, type ModeJumps } from "./exact-jumps.js";
import { type GridRequest, interpolatingPanelWidth, timeExtent } from "./frequency-grid.js";
import { modeWeights, type Part } from "./greens-function.js";
import { angularFactor, coulombSize } from "./master-function.js";
import { type SolvedModes, spectrumOf } from "./mode-spectrum.js";
import { crossingOf, crossingTimes, type Mode, type ModeAtTimes, type ModeOfMaster } from "./mode.js";

/** Times that share a cut-off. */
export interface TimeGroup extends Cutoff {
  indices: number[];
}

/** The sharp cut-off that serves all times. */
export function fullCutoff({ mode, master, tolerance }: ModeOfMaster & { tolerance: number }): Cutoff {
  const orbit = orbitOf(mode.orbit);
  const accuracy = { m: mode.m, tolerance };
  const crossing = new Crossing(master, orbit, mode.l, crossingOf(mode) ?? orbit.at(0));
  return chooseCutoff(crossing, accuracy, burstCutoff(burstCrossings(master, orbit, mode.l), accuracy), 0);
}

/** Cut-offs for a crossed sphere: one for the times about as quiet as the crossing, and one for the rest. */
export function groupTimes({
  mode,
  master,
  tolerance,
  times,
}: ModeOfMaster & { tolerance: number; times: number[] }): TimeGroup[] {
  const orbit = orbitOf(mode.orbit);
  const point = crossingOf(mode) as OrbitPoint;
  const crossing = new Crossing(master, orbit, mode.l, point);
  const accuracy = { m: mode.m, tolerance };
  const burst = burstCutoff(burstCrossings(master, orbit, mode.l), accuracy);
  const atParticle = timeFromBurst(orbit, point, point.t);
  const quiet = times.map((t) => Math.min(atParticle, timeFromBurst(orbit, point, t)));
  const groupOf = (indices: number[]): TimeGroup => {
    const least = indices.reduce((shortest, i) => Math.min(shortest, quiet[i]), Infinity);
    // Rounding down to the particle's own time over a power of two lets similar requests share a spectrum.
    const rounded = least > 0 ? atParticle / 2 ** Math.ceil(Math.log2(atParticle / least) - 0.01) : 0;
    return { ...chooseCutoff(crossing, accuracy, burst, rounded), indices };
  };
  const all = [...times.keys()];
  const far = groupOf(all.filter((i) => quiet[i] > atParticle / 4));
  if (!far.filter || far.indices.length === 0) return [groupOf(all)];
  const near = all.filter((i) => quiet[i] <= atParticle / 4);
  return near.length > 0 ? [far, groupOf(near)] : [far];
}

/** The frequencies behind a mode's spectrum, which interpolate it. */
export function modeGridRequest(mode: Mode, part: Part, omegaMax: number): GridRequest {
  const orbit = orbitOf(mode.orbit);
  const width = interpolatingPanelWidth(orbit, sphereAt(orbit, mode.height));
  return { l: mode.l, m: mode.m, omegaMax, extendedOnly: part !== "retarded", widthAt: () => width };
}

/** The reach in time that a rule is built for. Every reach up to the mode's extent gets the same; longer ones come in octaves. */
export function roundedReach(mode: Mode, reach: number): number {
  const orbit = orbitOf(mode.orbit);
  if (orbit.bound) return 0;
  const least = 1.4 * timeExtent(orbit, sphereAt(orbit, mode.height));
  return least * 2 ** Math.max(0, Math.ceil(Math.log2(reach / least)));
}

/** The spectrum of a mode's quantity, from one part's solved frequencies. */
export function quantitySpectrum(
  input: ModeOfMaster & { part: Part; solved: SolvedModes; reach: number },
): Spectrum {
  const { mode, part, solved, reach } = input;
  const column = mode.quantity === "drStar" ? "slope" : "psi";
  const spectrum = spectrumOf(solved, { column, jumps: crossingTimes(mode), reach });
  if (mode.quantity !== "dt") return spectrum;
  const jumps = part === "retarded" && crossingOf(mode) ? modeJumps(input).psi : [];
  return timeDerivative({ spectrum, jumps }).spectrum;
}

/** Jump completion of that spectrum. */
export function completeMode(
  input: ModeOfMaster & ModeAtTimes & { spectrum: Spectrum; filter?: FarFieldFilter },
): Completion {
  const { mode, spectrum, filter, times, side } = input;
  const { psi, slope } = modeJumps(input);
  const jumps = { psi, dt: psi.map(jumpOfDerivative), drStar: slope }[mode.quantity];
  const limits = limitsOfSide(side, psi[1].time, orbitOf(mode.orbit).period);
  const signals = [{ spectrum, jumps, size: sizeAtParticle(input) ?? 0 }];
  return completeSignals({ signals, filter, times, limits })[0];
}

/** The size of the mode's Coulomb field, on a sphere that the particle reaches. */
export function sizeAtParticle({ mode, master }: ModeOfMaster): number | undefined {
  const orbit = orbitOf(mode.orbit);
  const { anomaly } = sphereAt(orbit, mode.height);
  if (anomaly === undefined) return undefined;
  const { psi, wavenumber } = coulombSize(master, mode, particleAt(orbit, orbit.at(anomaly)));
  return Math.abs(angularFactor(master, mode.l, mode.m)) * psi * (mode.quantity === "psi" ? 1 : wavenumber);
}

function modeJumps({ mode, master }: ModeOfMaster): ModeJumps {
  const crossing = new Crossing(master, orbitOf(mode.orbit), mode.l, crossingOf(mode) as OrbitPoint);
  return crossing.jumps(Math.abs(mode.m), modeWeights(master, mode.l, mode.m));
}
