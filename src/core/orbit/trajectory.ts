import { checkpoint } from "../checkpoint.js";
import type { OrbitPair } from "./elements.js";
import { orbitOf, type OrbitPoint } from "./orbit.js";

/** Points named by their times, or by their radii on the outbound leg. */
export type PointList = { t: number[] } | { r: number[] };

export function traceOrbit({ orbit: pair, list }: { orbit: OrbitPair; list: PointList }): OrbitPoint[] {
  const orbit = orbitOf(pair);
  return ("t" in list ? list.t : list.r).map((value, index) => {
    if (index % 1024 === 0) checkpoint();
    return "t" in list ? orbit.atTime(value) : orbit.atRadius(value);
  });
}
