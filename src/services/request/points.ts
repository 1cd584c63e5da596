/** Checks the points of an orbit that a request names. */
import type { Grid, OrbitPointsRequest } from "../../api/common.js";
import { type Orbit, type OrbitPoint, reflected } from "../../core/orbit/orbit.js";
import type { PointList } from "../../core/orbit/trajectory.js";
import { Refusal, type Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { expandGrid } from "./grid.js";
import { checkRange, LIMITS } from "./limits.js";
import { reachedRadius, resolveHeight } from "./orbit.js";

const NAMES = ["t", "r", "rStar"] as const;
/** After this many periods the rounding of the period alone moves the particle by 1e-11 of one. */
const MOST_EXACT_PERIODS = 1e4;

/** The one list among t, r and rStar, if there is any. */
export function resolvePointList(
  request: Partial<Record<(typeof NAMES)[number], Grid>>,
  orbit: Orbit,
  mostPoints: number,
  largestRadius: number,
): PointList | undefined {
  const [name, other] = NAMES.filter((key) => request[key] !== undefined);
  if (other) {
    throw new Refusal(
      "too-many-lists",
      other,
      `${name} and ${other} are both given; give only one of t, r and rStar.`,
    );
  }
  if (!name) return undefined;
  const values = expandGrid(request[name] ?? [], name, mostPoints);
  if (name !== "t") {
    return {
      r: values.map((value) =>
        reachedRadius(orbit, resolveHeight(name, value, orbit, "", largestRadius), name),
      ),
    };
  }
  for (const t of values) checkRange(t, "t", -LIMITS.time, LIMITS.time);
  return { t: values };
}

export function periodWarnings(orbit: Orbit, times: number[]): Warning[] {
  const periods = times.reduce((most, t) => Math.max(most, Math.abs(t)), 0) / orbit.period;
  if (periods <= MOST_EXACT_PERIODS) return [];
  const slip = (2 * Number.EPSILON * periods).toExponential(0);
  const message = `t lies ${periods.toPrecision(2)} periods from periapsis, so rounding moves the particle by up to ${slip} of a period.`;
  return [{ code: "many-periods", message }];
}

/** The points at which a request wants the field at the particle. */
export async function resolvePoints(
  request: OrbitPointsRequest,
  orbit: Orbit,
  context: Context,
): Promise<OrbitPoint[]> {
  const list = resolvePointList(request, orbit, LIMITS.forcePoints, LIMITS.radius);
  if (!list)
    throw new Refusal(
      "no-points",
      "t",
      "t, r and rStar are all missing; give one of them, such as t: [0] for periapsis.",
    );
  if ("t" in list && request.leg !== undefined) {
    throw new Refusal(
      "leg-with-times",
      "leg",
      "leg applies to radii, while the sign of t already chooses the leg; leave it out.",
    );
  }
  const points = await context.run("traceOrbit", { orbit: orbit.pair, list });
  const far = points.find((point) => point.r > LIMITS.radius);
  if (far) {
    throw new Refusal(
      "out-of-range",
      "t",
      `t = ${far.t} puts the particle past the limit of r = ${LIMITS.radius}; give an earlier time.`,
    );
  }
  return request.leg === "inbound" ? points.map(reflected) : points;
}
