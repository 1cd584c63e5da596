/** The two ways to the scattering angle's correction: the integral of the force, and the action with the losses. */
import { forceSample } from "../../core/angle/force.js";
import { angleSize, firstReach, passPanels } from "../../core/angle/panels.js";
import type { Field } from "../../core/mode-sum/field.js";
import type { IntegralParts } from "../../core/mode-sum/orbit-integral.js";
import { modeToleranceAt } from "../../core/mode-sum/point-sum.js";
import type { Orbit } from "../../core/orbit/orbit.js";
import type { Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { LIMITS } from "../request/limits.js";
import { integrateAlongOrbit, type OrbitIntegral } from "./orbit-integral.js";

export interface AngleCorrection extends IntegralParts {
  error: number;
  lMax: number;
  warnings: Warning[];
}

const CURE = "loosen the tolerance, or choose a slower orbit or one further from capture";
const NOISE_CAUSE = "the rounding of the modes limits it";

/** With `rMax`, the force beyond that radius is left out. */
export async function angleFromForce(
  field: Field,
  orbit: Orbit,
  tolerance: number,
  context: Context,
  rMax?: number,
): Promise<AngleCorrection> {
  const integral = await integrateAlongOrbit(
    {
      field,
      orbit,
      panels: passPanels(orbit, tolerance, rMax ?? reachOf(orbit, tolerance), rMax !== undefined),
      samplesOf: (panel) => [forceSample(field, orbit, panel)],
      toInfinity: rMax === undefined,
      tolerance,
      modeTolerance: modeToleranceAt(orbit.rMin, tolerance),
      allowedError: (value) => tolerance * angleSize(value),
    },
    CURE,
    context,
  );
  return judged(integral, integral, tolerance, NOISE_CAUSE);
}

function judged(
  angle: IntegralParts & { error: number },
  integral: OrbitIntegral,
  tolerance: number,
  cause: string,
): AngleCorrection {
  const { conservative, dissipative, error } = angle;
  const relative = error / angleSize(angle);
  return {
    conservative,
    dissipative,
    error,
    lMax: integral.lMax,
    warnings: relative <= tolerance ? [] : [integral.shortfall(relative, cause)],
  };
}

/** A panel may end four times as far out as it starts. */
function reachOf(orbit: Orbit, tolerance: number): number {
  return Math.min(LIMITS.radius / 4, firstReach(orbit, tolerance));
}
