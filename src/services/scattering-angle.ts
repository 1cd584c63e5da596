import type { ScatteringAngleAnswer, ScatteringAngleRequest } from "../api/physics.js";
import { firstReach } from "../core/angle/panels.js";
import { deflection } from "../core/orbit/invariants.js";
import type { Orbit } from "../core/orbit/orbit.js";
import { Refusal } from "../core/refusal.js";
import type { Context } from "../runtime/context.js";
import { angleFromAction, angleFromForce } from "./drivers/angles.js";
import { resolveField } from "./request/field.js";
import { checkRange, checkTolerance, LIMITS } from "./request/limits.js";
import { resolveOrbit } from "./request/orbit.js";

export async function scatteringAngle(
  request: ScatteringAngleRequest,
  context: Context,
): Promise<ScatteringAngleAnswer> {
  const orbit = resolveOrbit(request.orbit);
  const tolerance = checkTolerance(request.tolerance ?? 1e-4);
  const field = resolveField(request.field);
  const { rMax } = request;
  if (rMax !== undefined && !field.localForce) {
    throw new Refusal(
      "gauge-dependent",
      "rMax",
      `rMax cuts off a local force, which for ${field.name} depends on the gauge; leave it out.`,
    );
  }
  checkReach(orbit, rMax);
  // Where there is a force, its integral is the faster way: it needs one orbit, and no radiation.
  const { error, lMax, warnings, ...parts } = await (field.localForce
    ? angleFromForce(field, orbit, tolerance, context, rMax)
    : angleFromAction(field, orbit, tolerance, context));
  return {
    geodesic: deflection(orbit),
    ...parts,
    total: parts.conservative + parts.dissipative,
    errorEstimate: error,
    lMax,
    warnings,
  };
}

function checkReach(orbit: Orbit, rMax: number | undefined): void {
  if (orbit.bound) {
    throw new Refusal(
      "bound-orbit",
      "orbit",
      "orbit is bound, so it never returns to infinity and has no scattering angle; give an energy or e above 1, or use /self-force or /redshift.",
    );
  }
  if (rMax === undefined) {
    if (firstReach(orbit) <= LIMITS.radius / 4) return;
    throw new Refusal(
      "out-of-range",
      "orbit",
      `orbit needs the field out to r = ${firstReach(orbit).toPrecision(2)}, too near the limit of ${LIMITS.radius}; choose a closer or faster pass.`,
    );
  }
  if (rMax <= orbit.rMin) {
    throw new Refusal(
      "radius-not-reached",
      "rMax",
      `rMax = ${rMax} is not beyond periapsis; give more than rMin = ${orbit.rMin}, or leave it out.`,
    );
  }
  checkRange(rMax, "rMax", orbit.rMin, LIMITS.radius);
}
