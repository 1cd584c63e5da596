/** A field's regular components at points of an orbit, each to a tolerance. */
import type { Field } from "../../core/mode-sum/field.js";
import { fastestFall, likelyLMax } from "../../core/mode-sum/forecast.js";
import { MODE_TOLERANCES } from "../../core/mode-sum/multipole.js";
import {
  isInbound,
  modeToleranceAt,
  pointError,
  pointGroups,
  type PointSum,
  regularisedTerms,
  sumAtPoint,
  sumOnLeg,
} from "../../core/mode-sum/point-sum.js";
import type { ParticleMethod } from "../../core/mode-sum/sphere-modes.js";
import { errorOfShared, type SumLimit } from "../../core/mode-sum/stopping.js";
import type { Side } from "../../core/modes/mode.js";
import type { Orbit, OrbitPoint } from "../../core/orbit/orbit.js";
import type { Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { periodWarnings } from "../request/points.js";
import { MultipoleRunner } from "./multipole-sums.js";
import { ParticleMultipoles } from "./particle-multipoles.js";

export interface PointSumsRequest {
  field: Field;
  orbit: Orbit;
  points: OrbitPoint[];
  side: Side;
  method: ParticleMethod;
  tolerance: number;
  /** Fixes the number of multipoles. */
  lMax?: number;
}

export interface SummedPoint extends PointSum {
  lMax: number;
  /** For each component, its multipoles minus νA + B. */
  regularisedTerms(): number[][];
}

const NOISE_CAUSES: Record<ParticleMethod, string> = {
  auto: "the regular field is a small difference of the modes and their singular part, so their rounding limits it",
  ehs: "extended homogeneous solutions cancel at high l away from the turning point; method = auto has no such loss",
  gegenbauer: "the errors of Gegenbauer reprojection limit it; method = auto is more accurate",
};

export async function pointSums(
  request: PointSumsRequest,
  cure: string,
  context: Context,
): Promise<{ sums: SummedPoint[]; warnings: Warning[] }> {
  const { field, orbit, points, side, method, tolerance, lMax } = request;
  const runner = new MultipoleRunner(
    orbit,
    context,
    { field: lMax === undefined ? "orbit" : "lMax", cure },
    lMax,
  );
  // The field on a circle is the same everywhere.
  const anomalies = points.map((point) => (orbit.circular ? 0 : point.anomaly));
  const groups = await Promise.all(
    pointGroups(orbit, anomalies).map(async (own) => {
      const { r } = orbit.at(own[own.length - 1]);
      const multipoles = await ParticleMultipoles.open(runner, {
        field,
        samples: [{ orbit: orbit.pair, anomalies: own }],
        method,
        modeTolerance:
          method === "auto" && lMax === undefined ? modeToleranceAt(r, tolerance) : MODE_TOLERANCES.fine,
        likelyLMax: likelyLMax(orbit, tolerance, orbit.at(own[0]).r),
      });
      return { own, multipoles };
    }),
  );
  runner.budget();

  const results = new Array<SummedPoint & { relative: number; limit?: SumLimit }>(points.length);
  await Promise.all(
    groups.map(async ({ own, multipoles }) => {
      const members = [...points.keys()].filter((i) => own.includes(anomalies[i]));
      const falls = own.map((x) => fastestFall(orbit, orbit.at(x).r));
      await multipoles.advance(() => {
        const [terms] = multipoles.terms;
        const outbound = falls.map((fastest, slot) => sumAtPoint(field, terms, slot, side, fastest));
        const errors = members.map((i) => {
          const slot = own.indexOf(anomalies[i]);
          const onLeg = sumOnLeg(field, orbit, outbound[slot], points[i]);
          const { error, noise } = pointError(field, onLeg, points[i].r);
          const termsAt = (): number[][] => regularisedTerms(field, terms, slot, side, isInbound(points[i]));
          results[i] = {
            ...onLeg,
            relative: Number.isNaN(error) ? Infinity : error,
            lMax: multipoles.lMax,
            regularisedTerms: termsAt,
          };
          return { error: error / tolerance, noise: noise / tolerance };
        });
        return errorOfShared(errors);
      });
      for (const i of members) results[i].limit = multipoles.limit;
    }),
  );

  const { relative, limit } = results.reduce((a, b) => (b.relative > a.relative ? b : a));
  const cause = NOISE_CAUSES[orbit.circular ? "auto" : method];
  const warnings = relative <= tolerance ? [] : [runner.shortfall(limit, relative, tolerance, cause)];
  return {
    sums: results,
    warnings: [
      ...warnings,
      ...(orbit.circular
        ? []
        : periodWarnings(
            orbit,
            points.map(({ t }) => t),
          )),
    ],
  };
}
