import type { ScatteringAngleAnswer, ScatteringAngleRequest } from "../api/physics.js";
import { firstReach } from "../core/angle/panels.js";
import { SCALAR } from "../core/fields/scalar/scalar.js";
import { deflection } from "../core/orbit/invariants.js";
import type { Orbit } from "../core/orbit/orbit.js";
import { Refusal } from "../core/refusal.js";
import type { Context } from "../runtime/context.js";
import { angleFromForce } from "./drivers/angles.js";
import { checkRange, checkTolerance, LIMITS } from "./request/limits.js";
import { resolveOrbit } from "./request/orbit.js";

export async function scatteringAngle(
  request: ScatteringAngleRequest,
  context: Context,
): Promise<ScatteringAngleAnswer> {
  const orbit = resolveOrbit(request.orbit);
  const tolerance = checkTolerance(request.tolerance ?? 1e-4);
  checkReach(orbit, request.rMax);
  const { conservative, dissipative, error, lMax, warnings } = await angleFromForce(
    SCALAR,
    orbit,
    tolerance,
    context,
    request.rMax,
  );
  return {
    geodesic: deflection(orbit),
    conservative,
    dissipative,
    total: conservative + dissipative,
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
