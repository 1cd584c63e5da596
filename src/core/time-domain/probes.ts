/** The events at which the field is wanted, and how it is read off a slab. */
import { sameInstant } from "../fourier/jump.js";
import type { Quantity, Side } from "../modes/mode.js";
import { type ComplexArray, complexArray, multiply, phasor } from "../numerics/complex.js";
import { turnsIn } from "../numerics/periods.js";
import type { Orbit } from "../orbit/orbit.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { dot } from "./basis.js";
import { firstNode, JUST_INSIDE, locate, PARTICLE, pointIn, positionOf } from "./mesh.js";
import type { History, Slab } from "./slab.js";
import { lag, tilt, type Worldline } from "./worldline.js";

export interface Probe {
  /** Its place among the times asked for. */
  index: number;
  anomaly: number;
  side: Side;
  /** The phase that the mode gains in the whole periods between that slice and the time asked for. */
  phase: number;
}

export type Readings = Record<Quantity, ComplexArray>;

/** One probe for each time on the sphere at `height`, in the order in which the evolution meets them. */
export function probesAt(worldline: Worldline, height: number, times: number[], side: Side): Probe[] {
  const { orbit, m } = worldline;
  const r = height + HORIZON;
  const crossing = r >= orbit.rMin && r <= orbit.rMax && !orbit.circular ? orbit.atRadius(r) : undefined;
  const phaseAfter = (turns: number): number => -2 * m * orbit.end.phi * turns;
  const probes = times.map((t, index): Probe => {
    const [turns, sincePeriapsis] = withinPeriod(orbit, t);
    const sign = sincePeriapsis < 0 ? -1 : 1;
    if (crossing && sameInstant(t, t - sincePeriapsis + sign * crossing.t)) {
      return { index, anomaly: sign * crossing.anomaly, side, phase: phaseAfter(turns) };
    }
    const outside = crossing ? Math.abs(sincePeriapsis) < crossing.t : r > orbit.rMax;
    const origin = orbit.bound ? lag(orbit.rMax - HORIZON) : 0;
    const [laps, time] = withinPeriod(orbit, sincePeriapsis - lag(height) + origin);
    return {
      index,
      anomaly: worldline.anomalyAt(time - origin),
      side: orbit.circular && r === orbit.rMin ? side : outside ? "outer" : "inner",
      phase: phaseAfter(turns + laps),
    };
  });
  return probes.sort((a, b) => a.anomaly - b.anomaly);
}

/** The nearest whole number of periods in t, and what is left. */
function withinPeriod({ period }: Orbit, t: number): [number, number] {
  const turns = turnsIn(t, period);
  return [turns, turns === 0 ? t : t - turns * period];
}

/** Collects ψ and both derivatives from slabs that come in order. */
export class Recorder {
  readonly readings: Readings;
  private next = 0;

  constructor(
    private readonly height: number,
    private readonly probes: Probe[],
  ) {
    const { length } = probes;
    this.readings = { psi: complexArray(length), dt: complexArray(length), drStar: complexArray(length) };
  }

  record(slab: Slab, history: History): void {
    for (; this.probes[this.next]?.anomaly <= slab.span.to; this.next++) {
      const probe = this.probes[this.next];
      const [re, im] = this.read(slab, history, probe);
      for (const quantity of ["psi", "dt", "drStar"] as const) {
        const value = multiply({ re: re[quantity], im: im?.[quantity] ?? 0 }, phasor(probe.phase));
        this.readings[quantity].re[probe.index] = value.re;
        this.readings[quantity].im[probe.index] = value.im;
      }
    }
  }

  private read(slab: Slab, history: History, { anomaly, side }: Probe): Record<Quantity, number>[] {
    const { worldline, space, time } = slab.scheme;
    const { from, to, edges } = slab.span;
    const { height, drift, pace } = worldline.slice(anomaly);
    // At a crossing, rounding could put the sphere on either side of the particle.
    const rounded = positionOf(this.height, height);
    const position = side === "inner" ? Math.min(rounded, JUST_INSIDE) : Math.max(rounded, PARTICLE);
    const { element, z } = locate(edges, position);
    const { inverseRadius, f, squeeze, following } = pointIn(edges[element], edges[element + 1], z, height);
    const [here, now] = [space.at(z), time.at((2 * (anomaly - from)) / (to - from) - 1)];
    const count = time.nodes.length;
    const first = firstNode(edges, element, space) * count;
    return history.map((values) => {
      const across = space.nodes.map((_, i) => dot(now, values, first + i * count));
      const along = time.nodes.map((_, k) => dot(here, values, first + k, count));
      const dr = squeeze * space.slope(here, across);
      const dt = (2 * time.slope(now, along)) / ((to - from) * pace) - following * drift * dr;
      return { psi: dot(here, across), dt, drStar: f * dr - tilt(inverseRadius) * dt };
    });
  }
}
