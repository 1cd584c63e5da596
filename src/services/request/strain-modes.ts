/** Checks which parts of the strain a request for a waveform wants. */
import type { ModeNumbers, WaveformRequest } from "../../api/waveform.js";
import { GRAVITY } from "../../core/fields/gravity/gravity.js";
import { signedOrders } from "../../core/radiation/amplitudes.js";
import type { Direction } from "../../core/radiation/strain.js";
import { Refusal } from "../../core/refusal.js";
import { checkLength, checkRange, LIMITS } from "./limits.js";

export function resolveDirection({ theta, phi }: WaveformRequest): Direction | undefined {
  if (theta === undefined && phi === undefined) return undefined;
  if (theta === undefined || phi === undefined) {
    const [given, missing] = theta === undefined ? ["phi", "theta"] : ["theta", "phi"];
    throw new Refusal(
      "half-a-direction",
      missing,
      `${missing} is missing, while ${given} is given; give both for a direction, or neither for the modes.`,
    );
  }
  checkRange(theta, "theta", 0, Math.PI);
  checkRange(phi, "phi", -LIMITS.time, LIMITS.time);
  return { theta, phi };
}

/** Nothing if a sum in a direction is left to choose its own. */
export function resolveStrainModes({ modes, lMax, theta }: WaveformRequest): ModeNumbers[] | undefined {
  if (modes && lMax !== undefined)
    throw new Refusal("too-many-lists", "lMax", "lMax and modes are both given; give only one of them.");
  if (lMax !== undefined) {
    checkStrainL(lMax, "lMax");
    const ls = Array.from({ length: lMax + 1 - GRAVITY.lowestL }, (_, i) => GRAVITY.lowestL + i);
    return ls.flatMap((l) =>
      signedOrders(GRAVITY, l)
        .reverse()
        .map((m) => ({ l, m })),
    );
  }
  if (!modes) {
    if (theta !== undefined) return undefined;
    throw new Refusal(
      "no-modes",
      "modes",
      'modes is missing; give modes, such as [{"l": 2, "m": 2}], or lMax, or a direction by theta and phi.',
    );
  }
  checkLength(modes.length, "modes");
  const seen = new Set<string>();
  modes.forEach(({ l, m }, i) => {
    checkStrainL(l, `modes[${i}].l`);
    checkRange(m, `modes[${i}].m`, -l, l);
    const name = `(${l}, ${m})`;
    if (seen.has(name))
      throw new Refusal("repeated-mode", `modes[${i}]`, `modes has ${name} twice; give each mode once.`);
    seen.add(name);
  });
  return modes;
}

function checkStrainL(l: number, field: string): void {
  if (l < GRAVITY.lowestL)
    throw new Refusal(
      "out-of-range",
      field,
      `${field} is ${l}, but gravitational waves have no multipole below l = 2; give 2 or more.`,
    );
  checkRange(l, field, GRAVITY.lowestL, LIMITS.l);
}
