/** Checks the orbits, radii and modes that requests name. */
import type { ModeRequest, OrbitRequest } from "../../api/common.js";
import type { Field } from "../../core/mode-sum/field.js";
import type { Mode, Side } from "../../core/modes/mode.js";
import type { OrbitPair } from "../../core/orbit/elements.js";
import { type Orbit, orbitOf } from "../../core/orbit/orbit.js";
import { Refusal } from "../../core/refusal.js";
import { HORIZON } from "../../core/spacetime/schwarzschild.js";
import { heightAt } from "../../core/spacetime/tortoise.js";
import { resolveField } from "./field.js";
import { checkRange, LIMITS } from "./limits.js";

type Parameter = keyof OrbitRequest;

const PAIRS: [Parameter, Parameter][] = [
  ["energy", "rMin"],
  ["energy", "angularMomentum"],
  ["velocity", "impactParameter"],
  ["p", "e"],
];

const RANGES: Record<Parameter, [number, number]> = {
  energy: [0, LIMITS.orbitEnergy],
  rMin: [0, LIMITS.orbitSize],
  angularMomentum: [0, LIMITS.orbitSize * LIMITS.orbitEnergy],
  velocity: [LIMITS.orbitSpeed, 1 - Number.EPSILON / 2],
  impactParameter: [0, LIMITS.orbitSize],
  p: [0, LIMITS.orbitSize ** 2],
  e: [0, LIMITS.orbitSize],
};

/** A radius this close to a turning point, as a share of it, is that turning point after rounding. */
const TURNING_SLACK = 4 * Number.EPSILON;

/** The orbit that a request names. `prefix` is the path of the object that holds it, such as "mode.". */
export function resolveOrbit(request: OrbitRequest, prefix = ""): Orbit {
  const field = `${prefix}orbit`;
  const given = (Object.keys(RANGES) as Parameter[]).filter((name) => request[name] !== undefined);
  const names = PAIRS.find((pair) => given.length === 2 && pair.every((name) => given.includes(name)));
  if (!names) {
    throw new Refusal(
      "bad-orbit-pair",
      field,
      `${field} has ${given.join(" + ") || "no parameters"}; give exactly one of the pairs ` +
        `${PAIRS.map((pair) => pair.join(" + ")).join(", ")}.`,
    );
  }
  for (const name of names) checkRange(request[name] ?? NaN, `${field}.${name}`, ...RANGES[name]);
  try {
    return orbitOf(Object.fromEntries(names.map((name) => [name, request[name]])) as unknown as OrbitPair);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.code, prefix + error.field, prefix + error.message);
  }
}

/** Which of `r` and `rStar` a request gives, with its value. */
export function radiusField<Value>(
  { r, rStar }: { r?: Value; rStar?: Value },
  prefix = "",
): ["r" | "rStar", Value] {
  if (r !== undefined && rStar === undefined) return ["r", r];
  if (rStar !== undefined && r === undefined) return ["rStar", rStar];
  const cause = r === undefined ? "are both missing" : "are both given";
  throw new Refusal("bad-radius", `${prefix}r`, `${prefix}r and ${prefix}rStar ${cause}; give exactly one.`);
}

/** The height r − 2 of a radius, moved onto a turning point of the orbit that it misses only by rounding. */
export function resolveHeight(
  name: "r" | "rStar",
  value: number,
  orbit?: Orbit,
  prefix = "",
  most: number = LIMITS.radius,
): number {
  const field = prefix + name;
  if (name === "r" && value <= 2) {
    throw new Refusal(
      "inside-horizon",
      field,
      `${field} = ${value} is not outside the horizon; give r above 2, or rStar to come very close.`,
    );
  }
  checkRange(value, field, name === "r" ? 2 : LIMITS.rStar, most);
  const height = name === "r" ? value - 2 : heightAt(value);
  if (!orbit) return height;
  const r = height + HORIZON;
  // An r between the turning points is exact, but one that came from r* has been rounded either way.
  return name === "r" && r >= orbit.rMin && r <= orbit.rMax ? height : ontoTurningPoint(orbit, height);
}

/** A height, or that of a turning point that it misses only by rounding, to either side. */
export function ontoTurningPoint(orbit: Orbit, height: number): number {
  const r = height + HORIZON;
  const turning = [orbit.rMin, orbit.rMax].find((edge) => Math.abs(r - edge) <= TURNING_SLACK * r);
  return turning === undefined ? height : turning - HORIZON;
}

/** The radius at a height, which the orbit must reach. */
export function reachedRadius(orbit: Orbit, height: number, field: string): number {
  const r = height + HORIZON;
  if (r >= orbit.rMin && r <= orbit.rMax) return r;
  const [cause, cure] =
    r < orbit.rMin
      ? ["inside periapsis", `at least rMin = ${orbit.rMin}`]
      : ["beyond apoapsis", `at most rMax = ${orbit.rMax}`];
  throw new Refusal(
    "radius-not-reached",
    field,
    `${field} asks for r = ${r}, ${cause}, which the orbit never reaches; give a radius of ${cure}.`,
  );
}

export function checkMultipole(field: Field, l: number, m: number, prefix = ""): void {
  if (l >= 0 && l < field.lowestL) {
    throw new Refusal(
      "out-of-range",
      `${prefix}l`,
      `${prefix}l is ${l}, but ${field.name} has no waves and no master function below ${field.lowestL}; give an l of at least ${field.lowestL}.`,
    );
  }
  checkRange(l, `${prefix}l`, field.lowestL, LIMITS.l);
  if (Math.abs(m) <= l) return;
  throw new Refusal(
    "m-above-l",
    `${prefix}m`,
    `${prefix}m = ${m} is larger in size than l; give m from ${-l} to ${l}.`,
  );
}

export function checkExtensionSide(orbit: Orbit, side: Side): void {
  if (side === "inner" || orbit.bound) return;
  throw new Refusal(
    "no-outer-ehs",
    "side",
    "side = outer has no extended homogeneous solution on a scattering orbit, which leaves no vacuum outside it; " +
      "use side = inner, or jump completion.",
  );
}

export function resolveMode(request: ModeRequest): Mode {
  const orbit = resolveOrbit(request.orbit, "mode.");
  const field = resolveField(request.field);
  checkMultipole(field, request.l, request.m, "mode.");
  const height = resolveHeight(...radiusField(request, "mode."), orbit, "mode.");
  return {
    field: field.name,
    orbit: orbit.pair,
    l: request.l,
    m: request.m,
    height,
    quantity: request.quantity ?? "psi",
  };
}
