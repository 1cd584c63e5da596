import type { RedshiftAnswer, RedshiftRequest } from "../api/redshift.js";
import { GRAVITY, redshiftOf } from "../core/fields/gravity/gravity.js";
import { meanPanel, meanSample } from "../core/mode-sum/orbit-mean.js";
import { modeToleranceAt } from "../core/mode-sum/point-sum.js";
import type { Orbit } from "../core/orbit/orbit.js";
import type { Context } from "../runtime/context.js";
import { integrateAlongOrbit, type OrbitIntegral } from "./drivers/orbit-integral.js";
import { pointSums } from "./drivers/point-sums.js";
import { withoutProgress } from "./drivers/progress.js";
import { checkTolerance } from "./request/limits.js";
import { resolveOrbit } from "./request/orbit.js";
import { resolvePoints } from "./request/points.js";

const CURE = "ask for fewer points, loosen the tolerance, or choose a slower or less eccentric orbit";

export async function redshift(request: RedshiftRequest, context: Context): Promise<RedshiftAnswer> {
  const orbit = resolveOrbit(request.orbit);
  const tolerance = checkTolerance(request.tolerance ?? 1e-6);
  const meanOnly = orbit.bound && [request.t, request.r, request.rStar].every((list) => list === undefined);
  const points = meanOnly ? [] : await resolvePoints(request, orbit, context);

  const wanted = { field: GRAVITY, orbit, points, side: "outer", method: "auto", tolerance } as const;
  const [{ sums, warnings }, mean] = await Promise.all([
    meanOnly
      ? { sums: [], warnings: [] }
      : pointSums(wanted, CURE, orbit.bound ? withoutProgress(context) : context),
    orbit.bound ? meanHuu(orbit, tolerance, context) : undefined,
  ]);
  const meanError = mean ? mean.error / Math.abs(mean.conservative) : 0;
  return {
    t: points.map((point) => point.t),
    r: points.map((point) => point.r),
    huu: sums.map((own) => own.conservative[0] + own.dissipative[0]),
    conservative: sums.map((own) => own.conservative[0]),
    dissipative: sums.map((own) => own.dissipative[0]),
    errorEstimate: sums.map((own) => own.error[0]),
    lMax: sums.map((own) => own.lMax),
    redshift: mean && redshiftOf(orbit, mean),
    warnings: [
      ...warnings,
      ...(mean && !(meanError <= tolerance)
        ? [mean.shortfall(meanError, "the rounding of the modes limits the redshift")]
        : []),
    ],
  };
}

function meanHuu(orbit: Orbit, tolerance: number, context: Context): Promise<OrbitIntegral> {
  return integrateAlongOrbit(
    {
      field: GRAVITY,
      orbit,
      panels: [meanPanel(orbit, tolerance)],
      samplers: [(panel) => [meanSample(orbit, panel)]],
      toInfinity: false,
      tolerance,
      modeTolerance: modeToleranceAt(1, tolerance),
      allowedError: ({ conservative }) => tolerance * Math.abs(conservative),
    },
    CURE,
    context,
  );
}
