import type { OrbitPair } from "../orbit/elements.js";
import { orbitOf, type OrbitPoint } from "../orbit/orbit.js";
import { sphereAt } from "../radial/problem.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import type { Part } from "./greens-function.js";
import type { MasterFunction } from "./master-function.js";

/** ψ_lm, ∂ψ_lm/∂t or ∂ψ_lm/∂r*. */
export type Quantity = "psi" | "dt" | "drStar";

/** Which limit to take at the particle: from inside its radius or from outside. */
export type Side = "inner" | "outer";
export const SIDES: Side[] = ["inner", "outer"];

/** One spherical-harmonic mode on one sphere, as a function of time. */
export interface Mode {
  /** The field's name. */
  field: string;
  orbit: OrbitPair;
  l: number;
  m: number;
  /** r − 2. A sphere that touches a turning point has exactly that radius. */
  height: number;
  quantity: Quantity;
}

/** Tasks carry only the name of a field. Its formulas join them on the worker. */
export interface ModeOfMaster {
  mode: Mode;
  master: MasterFunction;
}

/** A mode at some times, with the side whose limit or solution is wanted. */
export interface ModeAtTimes {
  mode: Mode;
  times: number[];
  side: Side;
}

/** The point at which the particle crosses a mode's sphere on the way out, if it does. A circular orbit never does. */
export function crossingOf({ orbit: pair, height }: Mode): OrbitPoint | undefined {
  const orbit = orbitOf(pair);
  const { anomaly } = sphereAt(orbit, height);
  return anomaly === undefined || orbit.circular ? undefined : orbit.at(anomaly);
}

/** The times ∓t_p of the crossings, if any. They are equal at periapsis, and one period apart at apoapsis. */
export function crossingTimes(mode: Mode): number[] {
  const point = crossingOf(mode);
  return point ? [0 - point.t, point.t] : [];
}

/** The part of a mode whose spectrum gives one side's limit. */
export function partFor(mode: Mode, side: Side): Part {
  const orbit = orbitOf(mode.orbit);
  return orbit.circular && mode.height + HORIZON === orbit.rMin ? side : "retarded";
}
