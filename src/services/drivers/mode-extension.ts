/** A mode in time from its extended homogeneous solutions. */
import { masterOf } from "../../core/fields/index.js";
import { type Attempt, checkedBy, FINEST_TOLERANCE } from "../../core/modes/accuracy.js";
import { whereValid } from "../../core/modes/ehs.js";
import { isNearlyCircular } from "../../core/modes/frequency-grid.js";
import { sizeAtParticle } from "../../core/modes/mode-plan.js";
import type { ModeAtTimes, Side } from "../../core/modes/mode.js";
import { largest } from "../../core/numerics/largest.js";
import { orbitOf } from "../../core/orbit/orbit.js";
import { type Digits, digitsFor } from "../../core/radial/resolution.js";
import { Refusal, type Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { LIMITS } from "../request/limits.js";
import { checkExtensionSide } from "../request/orbit.js";
import { cutoffForAllTimes, type ModeReconstruction, modeSpectrum, refined } from "./mode-spectrum.js";

/** An error above this share of the mode gets a warning. */
const NOTABLE_LOSS = 1e-6;

export async function extendMode(
  request: ModeAtTimes,
  context: Context,
  omegaMax?: number,
): Promise<ModeReconstruction & { valid: boolean[] }> {
  checkExtensionSide(orbitOf(request.mode.orbit), request.side);
  let result = await extendToTolerance(request, FINEST_TOLERANCE, context);
  if (omegaMax !== undefined)
    result = checkedBy(await extendToCutoff(request, omegaMax, 16, context), result, omegaMax);
  if (!result.errorEstimate.every(Number.isFinite)) {
    throw new Refusal(
      "ehs-overflow",
      "mode",
      "mode has an extended homogeneous solution past a double's range at this radius; use /reconstruct/auto.",
    );
  }
  const valid = whereValid(request);
  return { ...result, valid, warnings: warningsFor(result, valid, request.side) };
}

export async function extendToTolerance(
  request: ModeAtTimes,
  tolerance: number,
  context: Context,
): Promise<Attempt> {
  if (isNearlyCircular(orbitOf(request.mode.orbit)))
    return extendToCutoff(request, LIMITS.omega, digitsFor(tolerance), context);
  const omegaMax = await cutoffForAllTimes(request.mode, tolerance, context);
  return refined(tolerance, (stretch, digits) =>
    extendToCutoff(request, stretch * omegaMax, digits, context),
  );
}

export async function extendToCutoff(
  { mode, times, side }: ModeAtTimes,
  omegaMax: number,
  digits: Digits,
  context: Context,
): Promise<Attempt> {
  const spectrum = await modeSpectrum({ mode, part: side, omegaMax, reach: largest(times), digits }, context);
  const { noiseOnset, size, ...sum } = await context.run("sumExtended", { spectrum, times });
  return { ...sum, omegaMax: noiseOnset, size: sizeAtParticle({ mode, master: masterOf(mode) }) ?? size };
}

function warningsFor({ errorEstimate, size }: Attempt, valid: boolean[], side: Side): Warning[] {
  const warnings: Warning[] = [];
  const invalid = valid.filter((holds) => !holds).length;
  if (invalid > 0) {
    const message = `At ${invalid} of the times the sphere is not on the ${side} side of the particle, so the value there is not the field; see valid.`;
    warnings.push({ code: "ehs-not-valid", message });
  }
  const loss = largest(errorEstimate) / size;
  if (loss > NOTABLE_LOSS) {
    const message = `Cancellation or the cut-off leaves an error of up to ${loss.toExponential(1)} of the mode's size; try /reconstruct/auto.`;
    warnings.push({ code: "ehs-cancellation", message });
  }
  return warnings;
}
