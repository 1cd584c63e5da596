/** An equatorial geodesic with its periapsis at t = τ = φ = 0. */
import { sumError } from "../numerics/double-double.js";
import { gaussLegendre, integrate } from "../numerics/gauss-legendre.js";
import { turnsIn } from "../numerics/periods.js";
import { increasingRoot, lastAtMost } from "../numerics/roots.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { type Anomaly, anomalyOf } from "./anomaly.js";
import { type Elements, elementsOf, type OrbitPair } from "./elements.js";

export interface OrbitPoint {
  /** The anomaly of the outbound point at the same radius. */
  anomaly: number;
  t: number;
  tau: number;
  phi: number;
  r: number;
  /** dr/dτ. */
  ur: number;
}

type Clock = "t" | "tau" | "phi";
type Elapsed = Record<Clock, number>;

const CLOCKS = ["t", "tau", "phi"] as const;
const RULE = gaussLegendre(20);

export class Orbit {
  readonly elements: Elements;
  readonly anomaly: Anomaly;
  readonly bound: boolean;
  readonly circular: boolean;
  readonly rMin: number;
  /** Infinite for scattering. */
  readonly rMax: number;
  /** The time from one periapsis to the next: infinite for scattering, and one revolution on a circle. */
  readonly period: number;
  /** Apoapsis, or the far end of a scattering orbit. */
  readonly end: OrbitPoint;
  private readonly edges: number[] = [0];
  private readonly table: Record<Clock, number[]> = { t: [0], tau: [0], phi: [0] };

  constructor(readonly pair: OrbitPair) {
    this.elements = elementsOf(pair);
    this.anomaly = anomalyOf(this.elements);
    const { rMin, span } = this.elements;
    this.bound = span < Infinity;
    this.circular = span === 0;
    this.rMin = rMin;
    this.rMax = rMin + span;
    this.tabulate();
    this.end = this.at(this.anomaly.last);
    this.period = this.bound ? 2 * this.end.t : Infinity;
  }

  /** The outbound point at anomaly x. */
  at(x: number): OrbitPoint {
    const panel = lastAtMost(this.edges, x);
    const elapsed = this.elapsed(this.edges[panel], x);
    const rise = this.anomaly.rise(0, x);
    return {
      anomaly: x,
      t: this.table.t[panel] + elapsed.t,
      tau: this.table.tau[panel] + elapsed.tau,
      phi: this.table.phi[panel] + elapsed.phi,
      r: this.rMin + rise,
      ur: this.anomaly.slope(x) / this.anomaly.properRate(rise),
    };
  }

  /** The outbound point at a radius from rMin to rMax. */
  atRadius(r: number): OrbitPoint {
    return { ...this.at(this.anomaly.at(r)), r };
  }

  /** The point at any time, on either leg and in any period. */
  atTime(t: number): OrbitPoint {
    const turns = turnsIn(t, this.period);
    const sincePeriapsis = turns === 0 ? t : t - turns * this.period;
    const point = this.at(this.anomalyWhen("t", Math.abs(sincePeriapsis)));
    const sign = sincePeriapsis < 0 ? -1 : 1;
    return {
      ...point,
      t,
      tau: sign * point.tau + 2 * turns * this.end.tau,
      phi: sign * point.phi + 2 * turns * this.end.phi,
      ur: sign * point.ur,
    };
  }

  /** The anomaly at which a clock shows `value` on the outbound leg, or the last one if it never does. */
  anomalyWhen(clock: "t" | "tau", value: number): number {
    const panel = lastAtMost(this.table[clock], value);
    if (panel === this.edges.length - 1) return this.anomaly.last;
    const start = this.edges[panel];
    const remaining = value - this.table[clock][panel];
    return increasingRoot(
      (x) => this.elapsed(start, x)[clock] - remaining,
      (x) => this.rates(x)[clock],
      start,
      this.edges[panel + 1],
    );
  }

  /** The derivatives of t, τ and φ by the anomaly. */
  rates(x: number): Elapsed {
    const rise = this.anomaly.rise(0, x);
    const r = this.rMin + rise;
    const tau = this.anomaly.properRate(rise);
    const { energy, angularMomentum } = this.elements;
    return { t: (tau * energy * r) / (r - HORIZON), tau, phi: (tau * angularMomentum) / (r * r) };
  }

  /** ∫ f dx over the outbound leg, for an f as smooth as the rates. */
  integrate(f: (x: number) => number): number {
    let sum = 0;
    // Far panels first: on a scattering orbit they are the small ones.
    for (let i = this.edges.length - 1; i > 0; i--) sum += integrate(f, this.edges[i - 1], this.edges[i]);
    return sum;
  }

  private elapsed(from: number, to: number): Elapsed {
    const half = (to - from) / 2;
    const sum = { t: 0, tau: 0, phi: 0 };
    for (let i = 0; i < RULE.nodes.length; i++) {
      const rates = this.rates(from + half * (1 + RULE.nodes[i]));
      const weight = half * RULE.weights[i];
      sum.t += weight * rates.t;
      sum.tau += weight * rates.tau;
      sum.phi += weight * rates.phi;
    }
    return sum;
  }

  private tabulate(): void {
    const total = { t: 0, tau: 0, phi: 0 };
    const dropped = { t: 0, tau: 0, phi: 0 };
    for (let x = 0; x < this.anomaly.last;) {
      const next = Math.min(this.anomaly.last, x + this.anomaly.smoothStep(x));
      const elapsed = this.elapsed(x, next);
      for (const clock of CLOCKS) {
        const sum = total[clock] + elapsed[clock];
        dropped[clock] += sumError(total[clock], elapsed[clock], sum);
        total[clock] = sum;
        this.table[clock].push(sum + dropped[clock]);
      }
      this.edges.push((x = next));
    }
  }
}

let latest: { key: string; orbit: Orbit } | undefined;

/** The orbit of a pair. Work comes in runs on one orbit, so the latest is kept. */
export function orbitOf(pair: OrbitPair): Orbit {
  const key = JSON.stringify(pair);
  if (latest?.key !== key) latest = { key, orbit: new Orbit(pair) };
  return latest.orbit;
}

/** The mirror image of a point in t = 0. */
export function reflected(point: OrbitPoint): OrbitPoint {
  return { ...point, t: 0 - point.t, tau: 0 - point.tau, phi: 0 - point.phi, ur: 0 - point.ur };
}
