/** A field's regular components at single points, from their multipoles. */
import { type Side, SIDES } from "../modes/mode.js";
import { largest } from "../numerics/largest.js";
import type { Orbit, OrbitPoint } from "../orbit/orbit.js";
import type { Field } from "./field.js";
import type { LargeLSeries } from "./large-l-series.js";
import { gathered, MODE_TOLERANCES, type Multipole, splitTerm, termIndex } from "./multipole.js";
import { modeSum, regularised } from "./sum.js";

/** Each list has one value for each of the field's components. */
export interface PointSum {
  conservative: number[];
  dissipative: number[];
  /** Covers each part and their sum. */
  error: number[];
  /** The part of that which is the modes' own error. */
  noise: number[];
}

/** The multipoles from l = 0 at some points, with their series. */
export interface PointTerms {
  multipoles: Multipole[];
  series: LargeLSeries;
}

/** Points share their modes within a factor of this in radius, where they need similar frequencies and l. */
const GROUP_RATIO = 4;
/** Bounds a block's memory, which holds every frequency at every point. */
const POINTS_PER_GROUP = 32;

/** The distinct anomalies, ascending, in the groups that share a block. */
export function pointGroups(orbit: Orbit, anomalies: number[]): number[][] {
  const rangeOf = (x: number): number =>
    Math.floor(Math.log1p(orbit.anomaly.rise(0, x) / orbit.rMin) / Math.log(GROUP_RATIO));
  const groups: number[][] = [];
  for (const x of [...new Set(anomalies)].sort((a, b) => a - b)) {
    const last = groups.at(-1);
    if (last && last.length < POINTS_PER_GROUP && rangeOf(last[0]) === rangeOf(x)) last.push(x);
    else groups.push([x]);
  }
  return groups;
}

/** The terms at some anomalies, picked from those of several lists that were solved apart. */
export function pickedTerms(
  field: Field,
  anomalies: number[],
  solved: (PointTerms & { anomalies: number[] })[],
): PointTerms {
  const places = anomalies.map((x) => {
    const own = solved.find((list) => list.anomalies.includes(x))!;
    return { own, point: own.anomalies.indexOf(x) };
  });
  const [inner, outer] = SIDES.map((side) => places.map(({ own, point }) => own.series[side][point]));
  const multipoles = solved[0].multipoles.map((_, l) =>
    gathered(
      field,
      places.map(({ own, point }) => ({ multipole: own.multipoles[l], point })),
    ),
  );
  return { series: { inner, outer }, multipoles };
}

/** Coarse modes leave about 1e-8 r of the force, whose singular part outgrows it like r. */
export function modeToleranceAt(r: number, tolerance: number): number {
  return tolerance >= 1e-7 * r ? MODE_TOLERANCES.coarse : MODE_TOLERANCES.fine;
}

/** The sums at one of the points, on the outbound leg. `fastest` is its `fastestFall`. */
export function sumAtPoint(
  field: Field,
  { multipoles, series }: PointTerms,
  point: number,
  side: Side,
  fastest: number,
): PointSum {
  const sums = field.components.map((_, component) => {
    const terms = multipoles.map((multipole) => splitTerm(field, multipole, point, side, component));
    const noise = terms.map((term) => term.noise);
    return [
      modeSum(
        { values: terms.map((term) => term.conservative), noise, series: series[side][point][component] },
        fastest,
      ),
      modeSum({ values: terms.map((term) => term.dissipative), noise, series: [] }, fastest),
    ];
  });
  return {
    conservative: sums.map(([conservative]) => conservative.value),
    dissipative: sums.map(([, dissipative]) => dissipative.value),
    // The two parts are half the sum and half the difference of the legs, so the total has no more noise than they do.
    error: sums.map(([a, b]) => a.error + b.error - Math.min(a.noise, b.noise)),
    noise: sums.map(([a, b]) => Math.max(a.noise, b.noise)),
  };
}

/** For each component, its multipoles minus νA + B at a point of either leg, as far as they are finite. */
export function regularisedTerms(
  field: Field,
  { multipoles, series }: PointTerms,
  point: number,
  side: Side,
  inbound: boolean,
): number[][] {
  const ruined = multipoles.findIndex((multipole) => !multipole[side].every(Number.isFinite));
  const finite = ruined < 0 ? multipoles : multipoles.slice(0, ruined);
  return field.components.map((_, component) => {
    const values = finite.map((multipole) => multipole[side][termIndex(field, point, inbound, component)]);
    const own = seriesOnLeg(field, series[side][point], inbound)[component];
    return values.map((_, l) => regularised({ values, series: own }, l));
  });
}

/** The series of all components at an outbound point, or at its mirror image. */
export function seriesOnLeg(field: Field, outbound: number[][], inbound: boolean): number[][] {
  return outbound.map((factors, c) =>
    factors.map((factor) => (inbound ? field.components[c].timeParity : 1) * factor),
  );
}

export function isInbound(point: OrbitPoint): boolean {
  return point.ur < 0;
}

/** Reflects an outbound sum onto a point's leg, and adds what the rounding of a late time can move it by. */
export function sumOnLeg(field: Field, orbit: Orbit, outbound: PointSum, point: OrbitPoint): PointSum {
  const { conservative, dissipative } = outbound;
  const units = field.components.map(({ unit }) => unit(point.r));
  const size = largest(units.map((unit, c) => unit * (Math.abs(conservative[c]) + Math.abs(dissipative[c]))));
  const slip = orbit.bound && !orbit.circular ? (4 * Number.EPSILON * Math.abs(point.t)) / point.r : 0;
  const [error, noise] = [outbound.error, outbound.noise].map((list) =>
    list.map((own, c) => own + (slip * size) / units[c]),
  );
  if (!isInbound(point)) return { conservative, dissipative, error, noise };
  return {
    conservative: conservative.map((value, c) => field.components[c].timeParity * value),
    dissipative: dissipative.map((value, c) => -field.components[c].timeParity * value),
    error,
    noise,
  };
}

/** The worst component's error and its noise, over the largest component. */
export function pointError(
  field: Field,
  { conservative, dissipative, error, noise }: PointSum,
  r: number,
): { error: number; noise: number } {
  const units = field.components.map(({ unit }) => unit(r));
  const size = Math.max(
    field.leastSize?.(r) ?? 0,
    ...units.map((unit, c) => unit * Math.abs(conservative[c] + dissipative[c])),
  );
  const worst = [...units.keys()].reduce((most, c) =>
    units[c] * error[c] > units[most] * error[most] ? c : most,
  );
  return { error: (units[worst] * error[worst]) / size, noise: (units[worst] * noise[worst]) / size };
}

/** The order of the series that goes with a tolerance of the modes. Four more cost three times as much. */
export function seriesOrderFor(modeTolerance: number): number {
  return modeTolerance > MODE_TOLERANCES.fine ? 12 : 16;
}
