/** From the form's text to the parts of requests. */
import { Problem } from "./service.js";

export const ORBIT_FIELDS = ["energy", "rMin", "angularMomentum", "velocity", "impactParameter", "p", "e"];
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** @typedef {ReturnType<typeof readSettings>} Settings */

/** @param {URLSearchParams} query */
export function readSettings(query) {
  /** @param {string} name */
  const optional = (name) => (query.get(name) ? parseNumber(String(query.get(name)), name) : undefined);
  const { side, leg } = Object.fromEntries(query);
  return {
    signal: /** @type {import("../src/api/signal.js").SignalRequest} */ ({ ...readSignal(query), side, leg }),
    width: optional("width"),
    interval: parseList(query.get("interval"), "interval"),
    omegaMax: optional("omegaMax"),
    degree: optional("degree"),
    lambda: optional("lambda"),
    methods: query.getAll("method").filter((method) => method !== ""),
    field: query.get("field") ?? "gravity",
    waves: query.get("waves") === "on",
    force: query.get("force") === "on",
  };
}

/**
 * Why the mode is zero, if it is.
 * @param {Settings["signal"]} signal
 */
export function vanishing({ mode }) {
  if (!mode || Math.abs(mode.m) > mode.l || (mode.l + mode.m) % 2 !== 1) return undefined;
  return "This mode vanishes: with ℓ + m odd, its harmonic is zero in the plane of the orbit. Make ℓ + m even.";
}

/** @param {URLSearchParams} query */
function readSignal(query) {
  /** @param {string[]} names */
  const numbers = (...names) =>
    Object.fromEntries(
      names
        .filter((name) => query.has(name))
        .map((name) => [name, parseNumber(String(query.get(name)), name)]),
    );
  const { source, quantity, id, real, jumps } = Object.fromEntries(query);
  if (source === "toy") return { example: "toy" };
  if (source === "mode") {
    const radius = ["r", "rStar"].filter((name) => query.get(name));
    return { mode: { orbit: numbers(...ORBIT_FIELDS), ...numbers("l", "m", ...radius), quantity } };
  }
  if (!id) throw new Problem({ field: "file", detail: "Choose a file, or drop one on the page." });
  return {
    spectrum: { id, real: real === "on", jumps: parseList(jumps, "jumps"), ...numbers("derivative") },
  };
}

/**
 * @param {string} text
 * @param {string} field
 */
function parseNumber(text, field) {
  const plain = text.replaceAll("−", "-");
  if (NUMBER.test(plain) && Number.isFinite(Number(plain))) return Number(plain);
  throw new Problem({
    field,
    detail: `${field} is ${text ? `“${text}”` : "empty"}; give a number such as 4.5.`,
  });
}

/**
 * @param {string | null} text
 * @param {string} field
 */
function parseList(text, field) {
  // A comma between digits could be a decimal mark, so it does not separate.
  return text ? text.split(/[,;]?\s+|;/).map((entry) => parseNumber(entry, field)) : undefined;
}
