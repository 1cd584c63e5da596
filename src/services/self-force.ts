import type { ForceLists, PointMultipoles, SelfForceAnswer, SelfForceRequest } from "../api/physics.js";
import type { PointSum } from "../core/mode-sum/point-sum.js";
import { LEAST_L_MAX } from "../core/mode-sum/sum.js";
import { Refusal } from "../core/refusal.js";
import type { Context } from "../runtime/context.js";
import { pointSums, type SummedPoint } from "./drivers/point-sums.js";
import { resolveField } from "./request/field.js";
import { checkRange, checkTolerance, LIMITS } from "./request/limits.js";
import { checkExtensionSide, resolveOrbit } from "./request/orbit.js";
import { resolvePoints } from "./request/points.js";

export async function selfForce(request: SelfForceRequest, context: Context): Promise<SelfForceAnswer> {
  const { side = "inner", method = "auto", lMax } = request;
  const field = resolveField(request.field);
  if (!field.localForce) {
    throw new Refusal(
      "gauge-dependent",
      "field",
      `field is ${field.name}, whose local self-force depends on the gauge; use /redshift or /scattering-angle, which do not.`,
    );
  }
  const orbit = resolveOrbit(request.orbit);
  const tolerance = checkTolerance(request.tolerance ?? 1e-4);
  if (lMax !== undefined) checkRange(lMax, "lMax", LEAST_L_MAX, LIMITS.l);
  if (method === "ehs") checkExtensionSide(orbit, side);
  const points = await resolvePoints(request, orbit, context);

  const cheaper = method === "auto" ? "choose a slower or less eccentric orbit" : "use method = auto";
  const cure = `ask for fewer points, loosen the tolerance, lower lMax, or ${cheaper}`;
  const { sums, warnings } = await pointSums(
    { field, orbit, points, side, method, tolerance, lMax },
    cure,
    context,
  );
  if (method === "ehs" && !sums.every((own) => own.error.every(Number.isFinite))) {
    throw new Refusal(
      "ehs-overflow",
      "method",
      "method = ehs overflows this far from the turning point; use method = auto.",
    );
  }

  const lists = (pick: (own: PointSum, component: number) => number): ForceLists =>
    named(field.components.map((_, component) => sums.map((own) => pick(own, component))));
  const multipolesAt = (own: SummedPoint): PointMultipoles => {
    const terms = own.regularisedTerms();
    return { l: [...terms[0].keys()], ...named(terms) };
  };
  return {
    t: points.map((point) => point.t),
    r: points.map((point) => point.r),
    total: lists((own, c) => own.conservative[c] + own.dissipative[c]),
    conservative: lists((own, c) => own.conservative[c]),
    dissipative: lists((own, c) => own.dissipative[c]),
    errorEstimate: lists((own, c) => own.error[c]),
    lMax: sums.map((own) => own.lMax),
    multipoles: request.include?.includes("multipoles") ? sums.map(multipolesAt) : undefined,
    warnings,
  };
}

function named([regularField, Ft, Fr, Fphi]: number[][]): ForceLists {
  return { regularField, Ft, Fr, Fphi };
}
