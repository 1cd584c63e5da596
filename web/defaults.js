/** The form opens with a radius and a tuning that suit one orbit. They go when what they suit changes. */
import { input } from "./form.js";
import { ORBIT_FIELDS } from "./settings.js";

const RADIUS = ["r", "rStar"];
const TUNING = ["width", "interval", "omegaMax", "degree", "lambda"];
const SIGNAL = ["source", "file", "l", "m", "quantity", "coordinate", ...RADIUS];

/**
 * Empties the fields that these changes outdate, unless they are among the changes themselves.
 * @param {Set<string>} changed
 */
export function forgetOutdated(changed) {
  const any = (/** @type {string[]} */ names) => names.some((name) => changed.has(name));
  const outdated = any(["pair", ...ORBIT_FIELDS]) ? [...RADIUS, ...TUNING] : any(SIGNAL) ? TUNING : [];
  for (const name of outdated) if (!changed.has(name)) input(name).value = "";
}
