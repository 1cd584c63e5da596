/** The two ways to the scattering angle's correction: the integral of the force, and the action with the losses. */
import {
  actionSamples,
  allowedInIntegral,
  angleSlopes,
  conservativeAngle,
  dissipativeAngle,
  modeToleranceFor,
  type Stencil,
  stencilsFor,
  tighterLosses,
  TOLERANCE_SHARES,
} from "../../core/angle/action.js";
import { forceSample } from "../../core/angle/force.js";
import { angleSize, firstReach, passPanels } from "../../core/angle/panels.js";
import type { Field } from "../../core/mode-sum/field.js";
import type { IntegralParts, OrbitPanel } from "../../core/mode-sum/orbit-integral.js";
import { modeToleranceAt } from "../../core/mode-sum/point-sum.js";
import type { Orbit } from "../../core/orbit/orbit.js";
import type { Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { LIMITS } from "../request/limits.js";
import { integrateAlongOrbit, type OrbitIntegral } from "./orbit-integral.js";
import { withoutProgress } from "./progress.js";
import { radiatedTotals } from "./radiation.js";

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
      samplers: [(panel) => [forceSample(field, orbit, panel)]],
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

/** A check may replace the stencils and the first panels, to show that nothing depends on them. */
export async function angleFromAction(
  field: Field,
  orbit: Orbit,
  tolerance: number,
  context: Context,
  {
    stencils = stencilsFor(tolerance),
    panels = passPanels(orbit, tolerance, reachOf(orbit, 10 * tolerance), false),
  }: { stencils?: Stencil[]; panels?: OrbitPanel[] } = {},
): Promise<AngleCorrection & { conservativeAtFixedJ: number }> {
  const slopes = angleSlopes(orbit);
  const conservativeFrom = ({ conservative }: IntegralParts): ReturnType<typeof conservativeAngle> =>
    conservativeAngle(field, orbit, slopes, stencils, conservative);
  const dissipativeTo = async (lossTolerance: number): Promise<ReturnType<typeof dissipativeAngle>> =>
    dissipativeAngle(slopes, await radiatedTotals(field, orbit, lossTolerance, withoutProgress(context)));
  const lossTolerance = TOLERANCE_SHARES.losses * tolerance;
  const [integral, rough] = await Promise.all([
    integrateAlongOrbit(
      {
        field,
        orbit,
        panels,
        samplers: stencils.map((stencil) => (panel) => actionSamples(field, orbit, panel, stencil)),
        toInfinity: true,
        tolerance,
        modeTolerance: modeToleranceFor(stencils[0], tolerance),
        allowedError: (value) => allowedInIntegral(conservativeFrom(value), tolerance),
      },
      CURE,
      context,
    ),
    dissipativeTo(lossTolerance),
  ]);
  const conservative = conservativeFrom(integral);
  const tighter = tighterLosses(lossTolerance, conservative.atFixedB, rough);
  const dissipative = tighter ? await dissipativeTo(tighter) : rough;
  const error = integral.error + conservative.error + dissipative.error;
  const cause =
    dissipative.error > error / 2
      ? "the radiated energy and angular momentum limit it, and /radiation says why"
      : "the derivative in L magnifies the rounding of the modes";
  const parts = { conservative: conservative.atFixedB, dissipative: dissipative.value, error };
  return { ...judged(parts, integral, tolerance, cause), conservativeAtFixedJ: conservative.atFixedJ };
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
