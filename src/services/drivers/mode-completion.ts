/** A mode in time with nothing to tune: by its exact jumps, or by extended solutions where those do not cancel. */
import { masterOf } from "../../core/fields/index.js";
import { type Attempt, checkedBy, plannedTolerance, relativeError } from "../../core/modes/accuracy.js";
import { type Cutoff, leastCutoff, stretched } from "../../core/modes/cutoff.js";
import { whereValid } from "../../core/modes/ehs.js";
import { isNearlyCircular } from "../../core/modes/frequency-grid.js";
import { sizeAtParticle } from "../../core/modes/mode-plan.js";
import { crossingTimes, type ModeAtTimes, SIDES } from "../../core/modes/mode.js";
import { complexArray } from "../../core/numerics/complex.js";
import { largest } from "../../core/numerics/largest.js";
import { orbitOf } from "../../core/orbit/orbit.js";
import type { Digits } from "../../core/radial/resolution.js";
import { Refusal } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { extendToCutoff, extendToTolerance } from "./mode-extension.js";
import { type ModeReconstruction, modeSpectrum, refined } from "./mode-spectrum.js";

export async function reconstructMode(
  request: ModeAtTimes,
  tolerance: number,
  context: Context,
  omegaMax?: number,
): Promise<ModeReconstruction> {
  const orbit = orbitOf(request.mode.orbit);
  const planned = plannedTolerance(tolerance);
  let result: Attempt;
  if (crossingTimes(request.mode).length > 0 && !isNearlyCircular(orbit)) {
    if (omegaMax !== undefined) checkCutoff(omegaMax, leastCutoff(orbit));
    result = await byJumps(request, planned, context);
    if (omegaMax !== undefined)
      result = checkedBy(await completeAt(request, { omegaMax }, 16, context), result, omegaMax);
  } else {
    result = await byRegions(request, (part) => extendToTolerance(part, planned, context));
    if (omegaMax !== undefined && omegaMax < result.omegaMax) {
      result = checkedBy(
        await byRegions(request, (part) => extendToCutoff(part, omegaMax, 16, context)),
        result,
        omegaMax,
      );
    }
  }
  const error = relativeError(result);
  if (!(error > tolerance)) return { ...result, warnings: [] };
  const cause =
    omegaMax === undefined
      ? "rounding in the modes and in t limits it"
      : "omegaMax may be too low; leave it out";
  const message = `The error may reach ${error.toExponential(1)} of the mode's size, above the tolerance of ${tolerance}: ${cause}.`;
  return { ...result, warnings: [{ code: "tolerance-not-met", message }] };
}

function checkCutoff(omegaMax: number, least: number): void {
  if (omegaMax >= least) return;
  throw new Refusal(
    "cutoff-too-low",
    "omegaMax",
    `omegaMax holds too few harmonics to complete; give at least ${least}, or leave it out.`,
  );
}

async function byJumps(request: ModeAtTimes, tolerance: number, context: Context): Promise<Attempt> {
  const groups = await context.run("groupTimes", { mode: request.mode, tolerance, times: request.times });
  return joined(request.times, groups, (group, times) =>
    refined(tolerance, (stretch, digits) =>
      completeAt({ ...request, times }, stretched(group, stretch), digits, context),
    ),
  );
}

/** Each time takes the solution of the region that its sphere is then in. */
function byRegions(request: ModeAtTimes, extend: (part: ModeAtTimes) => Promise<Attempt>): Promise<Attempt> {
  const valid = whereValid(request);
  const groups = SIDES.map((side) => ({
    side,
    indices: [...valid.keys()].filter((i) => valid[i] === (side === request.side)),
  })).filter(({ indices }) => indices.length > 0);
  return joined(request.times, groups, ({ side }, times) => extend({ mode: request.mode, times, side }));
}

async function completeAt(
  { mode, times, side }: ModeAtTimes,
  { omegaMax, filter }: Cutoff,
  digits: Digits,
  context: Context,
): Promise<Attempt> {
  const spectrum = await modeSpectrum(
    { mode, part: "retarded", omegaMax, reach: largest(times), digits },
    context,
  );
  const completion = await context.run("completeMode", { mode, spectrum, filter, times, side });
  return { ...completion, omegaMax, size: sizeAtParticle({ mode, master: masterOf(mode) }) ?? 0 };
}

/** Reconstructs groups of the times in turn, and puts their values back in order. */
async function joined<Group extends { indices: number[] }>(
  times: number[],
  groups: Group[],
  reconstruct: (group: Group, times: number[]) => Promise<Attempt>,
): Promise<Attempt> {
  const all = {
    value: complexArray(times.length),
    errorEstimate: new Float64Array(times.length),
    omegaMax: 0,
    size: 0,
    truncation: 0,
  };
  for (const group of groups) {
    const part = await reconstruct(
      group,
      group.indices.map((index) => times[index]),
    );
    group.indices.forEach((index, i) => {
      all.value.re[index] = part.value.re[i];
      all.value.im[index] = part.value.im[i];
      all.errorEstimate[index] = part.errorEstimate[i];
    });
    for (const key of ["omegaMax", "size", "truncation"] as const) all[key] = Math.max(all[key], part[key]);
  }
  return all;
}
