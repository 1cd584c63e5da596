import type { GeodesicAnswer, GeodesicRequest, OrbitAnswer } from "../api/orbit.js";
import { criticalAngularMomentum } from "../core/orbit/elements.js";
import { asymptoticSpeed, deflection, frequencies } from "../core/orbit/invariants.js";
import type { Orbit } from "../core/orbit/orbit.js";
import { HORIZON } from "../core/spacetime/schwarzschild.js";
import { tortoiseAt } from "../core/spacetime/tortoise.js";
import type { Context } from "../runtime/context.js";
import { LIMITS } from "./request/limits.js";
import { resolveOrbit } from "./request/orbit.js";
import { periodWarnings, resolvePointList } from "./request/points.js";

export async function geodesic(request: GeodesicRequest, context: Context): Promise<GeodesicAnswer> {
  const orbit = resolveOrbit(request.orbit);
  const list = resolvePointList(request, orbit, LIMITS.listLength, LIMITS.orbitSize ** 2);
  if (!list) return { orbit: describe(orbit), warnings: [] };
  const points = await context.run("traceOrbit", { orbit: orbit.pair, list });
  const trajectory = {
    t: points.map((point) => point.t),
    tau: points.map((point) => point.tau),
    r: points.map((point) => point.r),
    rStar: points.map((point) => tortoiseAt(point.r - HORIZON)),
    phi: points.map((point) => point.phi),
    ur: points.map((point) => point.ur),
  };
  return { orbit: describe(orbit), trajectory, warnings: periodWarnings(orbit, trajectory.t) };
}

function describe(orbit: Orbit): OrbitAnswer {
  const { energy, angularMomentum, rMin, p, e, k, c, r2 } = orbit.elements;
  const shared = { energy, angularMomentum, rMin, p, e };
  if (orbit.bound)
    return { kind: "bound", ...shared, rMax: orbit.rMax, ...frequencies(orbit), ...orbit.pair };
  return {
    kind: "scattering",
    ...shared,
    velocity: asymptoticSpeed(orbit),
    impactParameter: angularMomentum / Math.sqrt(k),
    criticalAngularMomentum: criticalAngularMomentum(k),
    roots: [-c / k, r2, rMin],
    scatteringAngle: deflection(orbit),
    ...orbit.pair,
  };
}
