/** Plans, solves and caches the frequencies behind one mode's spectrum. */
import { masterOf } from "../../core/fields/index.js";
import type { Reconstruction, Spectrum } from "../../core/fourier/spectrum.js";
import {
  type Attempt,
  CUTOFF_STRETCHES,
  needsHigherCutoff,
  relativeError,
} from "../../core/modes/accuracy.js";
import { batchesOf, frequencyGrid, gridSize } from "../../core/modes/frequency-grid.js";
import { modeProblem } from "../../core/modes/frequency-modes.js";
import type { Part } from "../../core/modes/greens-function.js";
import { modeGridRequest, roundedReach } from "../../core/modes/mode-plan.js";
import { piecesOf } from "../../core/modes/mode-spectrum.js";
import type { Mode } from "../../core/modes/mode.js";
import { orbitOf } from "../../core/orbit/orbit.js";
import { sampledSeconds } from "../../core/radial/cost.js";
import { checkMeshes } from "../../core/radial/mesh.js";
import { sphereAt } from "../../core/radial/problem.js";
import { type Digits, digitsFor } from "../../core/radial/resolution.js";
import { Refusal, type Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { BYTES_PER, checkMemory, checkWork, LIMITS } from "../request/limits.js";

export interface ModeSpectrumRequest {
  mode: Mode;
  part: Part;
  omegaMax: number;
  /** The largest |t| that it must serve. */
  reach: number;
  digits: Digits;
}

export interface ModeReconstruction extends Reconstruction {
  /** The highest frequency that was used. */
  omegaMax: number;
  warnings: Warning[];
}

const CURE = "lower omegaMax or l, loosen the tolerance, or ask for times nearer the crossing";

export function modeSpectrum(request: ModeSpectrumRequest, context: Context): Promise<Spectrum> {
  const rounded = { ...request, reach: roundedReach(request.mode, request.reach) };
  return context.remember(["mode spectrum", rounded], () => solveSpectrum(rounded, context));
}

/** The sharp cut-off that serves all times. */
export async function cutoffForAllTimes(mode: Mode, tolerance: number, context: Context): Promise<number> {
  const input = { mode, tolerance };
  return (await context.remember(["full cut-off", input], () => context.run("fullCutoff", input))).omegaMax;
}

/** Repeats an attempt that misses the tolerance: at higher cut-offs if truncation is the cause, else at full resolution. */
export async function refined(
  tolerance: number,
  attempt: (stretch: number, digits: Digits) => Promise<Attempt>,
): Promise<Attempt> {
  let digits = digitsFor(tolerance);
  let stretch = 1;
  let latest = await attempt(stretch, digits);
  const stretches = [...CUTOFF_STRETCHES];
  while (relativeError(latest) > tolerance) {
    if (needsHigherCutoff(latest, tolerance) && stretches.length > 0) stretch = stretches.shift() as number;
    // A burst of radiation can be so much larger than the mode at the particle that its error shows there.
    else if (digits < 16) digits = 16;
    else break;
    latest = await attempt(stretch, digits);
  }
  return latest;
}

async function solveSpectrum(request: ModeSpectrumRequest, context: Context): Promise<Spectrum> {
  const { mode, part, omegaMax, reach, digits } = request;
  const { field, l, m } = mode;
  const orbit = orbitOf(mode.orbit);
  const block = {
    field,
    orbit: mode.orbit,
    l,
    m,
    sphere: sphereAt(orbit, mode.height),
    digits,
    radiating: orbit.bound,
  };
  const wanted = modeGridRequest(mode, part, omegaMax);
  const { count, highest } = gridSize(orbit, wanted);
  const nodes = orbit.bound
    ? count
    : 2 * count * piecesOf({ from: 0, to: Math.min(wanted.widthAt(0), omegaMax) }, reach);
  if (nodes > LIMITS.spectrumNodes) {
    throw new Refusal(
      "too-many-frequencies",
      "mode",
      `mode needs ${nodes.toPrecision(2)} frequencies up to ω = ${omegaMax.toPrecision(3)} for these times, ` +
        `past the limit of ${LIMITS.spectrumNodes}; ${CURE}.`,
    );
  }
  checkMemory(nodes * BYTES_PER.node + count * BYTES_PER.solvedFrequency, "mode", "lower omegaMax or l");
  const problem = modeProblem({ ...block, master: masterOf(mode) });
  checkMeshes(problem, highest);
  checkWork(
    context,
    sampledSeconds(problem, count, (share) => share * highest),
    "mode",
    CURE,
  );

  const grid = frequencyGrid(orbit, wanted);
  const blocks = await context.blocks(
    "frequencyModes",
    batchesOf(grid).map((omega) => ({ ...block, omega })),
  );
  const solved = { grid, entries: blocks.map(({ fields }) => fields[part]), omegaMax };
  return context.run("quantitySpectrum", { mode, part, solved, reach });
}
