import type { StrainMode, WaveformAnswer, WaveformRequest } from "../api/waveform.js";
import { strainMode } from "../core/radiation/waveform.js";
import { Refusal } from "../core/refusal.js";
import type { Context } from "../runtime/context.js";
import { nextTurn } from "../runtime/turns.js";
import { computeStrain } from "./drivers/strain.js";
import { complexList } from "./request/grid.js";
import { checkTolerance, LIMITS } from "./request/limits.js";
import { resolveOrbit } from "./request/orbit.js";
import { resolveDirection, resolveStrainModes } from "./request/strain-modes.js";
import { givenTimes } from "./request/times.js";

export async function waveform(request: WaveformRequest, context: Context): Promise<WaveformAnswer> {
  const orbit = resolveOrbit(request.orbit);
  const tolerance = checkTolerance(request.tolerance ?? 1e-6);
  const u = givenTimes(request.u, "u")!;
  const direction = resolveDirection(request);
  const modes = resolveStrainModes(request);
  const name = request.modes ? "modes" : request.lMax === undefined ? "orbit" : "lMax";
  if (modes && !direction && modes.length * u.length > LIMITS.waveformValues) {
    throw new Refusal(
      "answer-too-large",
      name,
      `${name} gives ${modes.length} modes at ${u.length} times, past the limit of ${LIMITS.waveformValues} values; ask for fewer of either, or for a direction.`,
    );
  }

  const wanted = { orbit, u: Float64Array.from(u), modes, direction, tolerance, name };
  const { multipoles, lMax, error, warnings } = await computeStrain(wanted, context);
  const rest = { lMax, errorEstimate: error, warnings };
  if (direction) {
    const [{ re, im }] = multipoles[0].values;
    return { u, plus: Array.from(re), cross: Array.from(im, (part) => 0 - part), ...rest };
  }
  const byL = new Map(multipoles.map((multipole) => [multipole.l, multipole]));
  const listed: StrainMode[] = [];
  for (const { l, m } of modes!) {
    const { value, before, after } = strainMode(byL.get(l)!, m);
    listed.push({ l, m, value: complexList(value), ...(orbit.bound ? {} : { before, after }) });
    await nextTurn();
  }
  return { u, modes: listed, ...rest };
}
