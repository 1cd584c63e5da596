import type { ForceLists, PointMultipoles, SelfForceAnswer, SelfForceRequest } from "../api/physics.js";
import { SCALAR } from "../core/fields/scalar/scalar.js";
import { termIndex } from "../core/mode-sum/multipole.js";
import type { PointForce } from "../core/mode-sum/point-sum.js";
import { LEAST_L_MAX } from "../core/mode-sum/sum.js";
import { type Orbit, type OrbitPoint, reflected } from "../core/orbit/orbit.js";
import { Refusal } from "../core/refusal.js";
import type { Context } from "../runtime/context.js";
import { type MultipoleSeries, SeriesRunner } from "./drivers/multipole-sums.js";
import { checkRange, checkTolerance, LIMITS } from "./request/limits.js";
import { checkExtensionSide, resolveOrbit } from "./request/orbit.js";
import { periodWarnings, resolvePointList } from "./request/points.js";

type ForceSeries = MultipoleSeries<"multipoleAtParticle">;

interface RelativeError {
  error: number;
  noise: number;
}

/** Points share their modes within a factor of this in radius, where they need similar frequencies and l. */
const BAND_RATIO = 4;
/** Bounds a block's memory, which holds every frequency at every point. */
const POINTS_PER_BLOCK = 32;

const NOISE_CAUSES = {
  auto: "the tail fit magnifies the rounding of the modes, most of all far from the hole",
  ehs: "extended homogeneous solutions cancel at high l away from the turning point; method = auto has no such loss",
  gegenbauer: "the tail fit magnifies the errors of Gegenbauer reprojection; method = auto is more accurate",
};

export async function selfForce(request: SelfForceRequest, context: Context): Promise<SelfForceAnswer> {
  const { side = "inner", method = "auto", lMax } = request;
  const orbit = resolveOrbit(request.orbit);
  const tolerance = checkTolerance(request.tolerance ?? 1e-4);
  if (lMax !== undefined) checkRange(lMax, "lMax", LEAST_L_MAX, LIMITS.l);
  if (method === "ehs") checkExtensionSide(orbit, side);
  const points = await resolvePoints(request, orbit, context);
  // The force on a circle is the same everywhere.
  const anomalies = points.map((point) => (orbit.circular ? 0 : point.anomaly));

  const runner = new SeriesRunner("multipoleAtParticle", orbit, tolerance, context, lMax);
  const inputs = bands(orbit, anomalies).map((own) => ({
    field: SCALAR.name,
    orbit: orbit.pair,
    anomalies: own,
    method,
    tolerance: 1e-13,
  }));
  const cheaper = method === "auto" ? "choose a slower or less eccentric orbit" : "use method = auto";
  const cure = `ask for fewer points, loosen the tolerance, lower lMax, or ${cheaper}`;
  const all = await runner.start(inputs, lMax === undefined ? "orbit" : "lMax", cure);
  const homes = anomalies.map((x) => all.find((series) => series.input.anomalies.includes(x)) as ForceSeries);
  const slots = anomalies.map((x, i) => homes[i].input.anomalies.indexOf(x));

  const forces = new Array<PointForce>(points.length);
  const errorAt = (i: number): RelativeError => relativeError(forces[i], points[i].r);
  /** Sums a series' points afresh, and says whether any still misses the tolerance. */
  const fallsShort = async (series: ForceSeries): Promise<boolean> => {
    const count = series.input.anomalies.length;
    const outbound = await context.run("forceAtPoints", {
      field: SCALAR.name,
      orbit: orbit.pair,
      multipoles: series.terms,
      count,
      side,
    });
    const own = [...points.keys()].filter((i) => homes[i] === series);
    for (const i of own) forces[i] = onLeg(outbound[slots[i]], points[i], orbit);
    const short = own.map(errorAt).filter(({ error }) => error > tolerance);
    if (short.length === 0) return false;
    // The series goes on as long as the point with the most to gain from it can.
    const { error, noise } = short.reduce((a, b) => (b.noise / b.error < a.noise / a.error ? b : a));
    runner.observe(series, error, noise);
    return true;
  };
  let fresh = all;
  while (fresh.length > 0) {
    const short = await Promise.all(fresh.map(fallsShort));
    fresh = await runner.extend(fresh.filter((_, i) => short[i]));
  }

  const worst = [...points.keys()].reduce((a, b) => (errorAt(b).error > errorAt(a).error ? b : a));
  const { error } = errorAt(worst);
  if (!forces.every((force) => force.error.every(Number.isFinite))) {
    throw new Refusal(
      "ehs-overflow",
      "method",
      "method = ehs overflows this far from the turning point; use method = auto.",
    );
  }
  const lists = (pick: (force: PointForce, component: number) => number): ForceLists =>
    byComponent((component) => forces.map((force) => pick(force, component)));
  const multipolesAt = (point: OrbitPoint, i: number): PointMultipoles => {
    const terms = homes[i].terms.filter((multipole) => multipole[side].every(Number.isFinite));
    return {
      l: [...terms.keys()],
      ...byComponent((c) =>
        terms.map((multipole) => multipole[side][termIndex(SCALAR, slots[i], isInbound(point), c)]),
      ),
    };
  };
  const t = points.map((point) => point.t);
  return {
    t,
    r: points.map((point) => point.r),
    total: lists((force, c) => force.conservative[c] + force.dissipative[c]),
    conservative: lists((force, c) => force.conservative[c]),
    dissipative: lists((force, c) => force.dissipative[c]),
    errorEstimate: lists((force, c) => force.error[c]),
    lMax: homes.map((series) => series.terms.length - 1),
    multipoles: request.include?.includes("multipoles") ? points.map(multipolesAt) : undefined,
    warnings: [
      ...(error <= tolerance
        ? []
        : [
            runner.shortfall(
              homes[worst].obstacle,
              error,
              tolerance,
              NOISE_CAUSES[orbit.circular ? "auto" : method],
            ),
          ]),
      ...(orbit.circular ? [] : periodWarnings(orbit, t)),
    ],
  };
}

async function resolvePoints(
  request: SelfForceRequest,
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

/** The distinct anomalies, ascending, in the groups that share a block. */
function bands(orbit: Orbit, anomalies: number[]): number[][] {
  const bandOf = (x: number): number =>
    Math.floor(Math.log1p(orbit.anomaly.rise(0, x) / orbit.rMin) / Math.log(BAND_RATIO));
  const groups: number[][] = [];
  for (const x of [...new Set(anomalies)].sort((a, b) => a - b)) {
    const last = groups.at(-1);
    if (last && last.length < POINTS_PER_BLOCK && bandOf(last[0]) === bandOf(x)) last.push(x);
    else groups.push([x]);
  }
  return groups;
}

function isInbound(point: OrbitPoint): boolean {
  return point.ur < 0;
}

/** Reflects an outbound force onto the point's leg, and adds what the rounding of a late time can move it by. */
function onLeg(force: PointForce, point: OrbitPoint, orbit: Orbit): PointForce {
  const units = SCALAR.components.map(({ unit }) => unit(point.r));
  const size = Math.max(
    ...units.map((unit, c) => unit * (Math.abs(force.conservative[c]) + Math.abs(force.dissipative[c]))),
  );
  const slip = orbit.bound && !orbit.circular ? (4 * Number.EPSILON * Math.abs(point.t)) / point.r : 0;
  const error = force.error.map((own, c) => own + (slip * size) / units[c]);
  if (!isInbound(point)) return { ...force, error };
  return {
    ...force,
    error,
    conservative: force.conservative.map((value, c) => SCALAR.components[c].timeParity * value),
    dissipative: force.dissipative.map((value, c) => -SCALAR.components[c].timeParity * value),
  };
}

function relativeError({ conservative, dissipative, error, noise }: PointForce, r: number): RelativeError {
  const units = SCALAR.components.map(({ unit }) => unit(r));
  const size = Math.max(...units.map((unit, c) => unit * Math.abs(conservative[c] + dissipative[c])));
  const worst = [...units.keys()].reduce((most, c) =>
    units[c] * error[c] > units[most] * error[most] ? c : most,
  );
  return { error: (units[worst] * error[worst]) / size, noise: (units[worst] * noise[worst]) / size };
}

function byComponent(list: (component: number) => number[]): ForceLists {
  const [regularField, Ft, Fr, Fphi] = SCALAR.components.map((_, component) => list(component));
  return { regularField, Ft, Fr, Fphi };
}
