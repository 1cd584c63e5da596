/** The self-force's correction to the scattering angle, by Gauss panels in s, where r = rMin cosh² s. */
import type { Field } from "../mode-sum/field.js";
import { beamingScale } from "../mode-sum/forecast.js";
import { type Multipole, splitTerm } from "../mode-sum/multipole.js";
import { conservativeSum, dissipativeSum } from "../mode-sum/sum.js";
import { compositeRule, gaussLegendre, legendreValues } from "../numerics/gauss-legendre.js";
import type { OrbitPair } from "../orbit/elements.js";
import { type Orbit, orbitOf } from "../orbit/orbit.js";
import { angleResponse } from "./response.js";

/** A range of s. */
export type Stretch = [from: number, to: number];

export interface AngleParts {
  conservative: number;
  dissipative: number;
}

export interface AnglePanel extends AngleParts {
  sumError: number;
  /** The part of `sumError` that more multipoles barely reduce. */
  noise: number;
  quadratureError: number;
}

const NODES = 12;
const FIRST_EDGES = [0, 0.5, 1, 1.5];
/** Far out each panel of this width quadruples r, and adds a quarter of what the one before did. */
export const FAR_WIDTH = 0.7;
const FAR_RATIO = Math.exp(-2 * FAR_WIDTH);

export function radiusAt(orbit: Orbit, s: number): number {
  return orbit.rMin * Math.cosh(s) ** 2;
}

export function stretchEnd(orbit: Orbit, r: number): number {
  return Math.asinh(Math.sqrt((r - orbit.rMin) / orbit.rMin));
}

/** The panels that start before `end`, uncut. Near capture the whirl needs short ones at periapsis. */
export function angleStretches(orbit: Orbit, end: number): Stretch[] {
  const edges = [...FIRST_EDGES];
  const whirl = Math.sqrt(orbit.elements.gap / orbit.rMin);
  while (edges[1] > 1.5 * whirl) edges.splice(1, 0, edges[1] / 2.5);
  for (let far = 1; edges[edges.length - 1] < end; far++)
    edges.push(FIRST_EDGES[FIRST_EDGES.length - 1] + far * FAR_WIDTH);
  return edges.slice(1).flatMap((to, i): Stretch[] => (edges[i] < end ? [[edges[i], to]] : []));
}

export function panelAnomalies(orbit: Orbit, stretch: Stretch): number[] {
  return Array.from(compositeRule(stretch, NODES).nodes, (s) => Math.sqrt(orbit.rMin) * Math.sinh(s));
}

/** Each multipole is integrated first, which averages its noise before the tail fit magnifies it. */
export function anglePanel({
  field,
  orbit: pair,
  stretch,
  multipoles,
}: {
  field: Field;
  orbit: OrbitPair;
  stretch: Stretch;
  multipoles: Multipole[];
}): AnglePanel {
  const orbit = orbitOf(pair);
  const { nodes, weights } = compositeRule(stretch, NODES);
  const anomalies = panelAnomalies(orbit, stretch);
  const responses = angleResponse(
    orbit,
    anomalies.map((x) => orbit.at(x)),
  );
  const durations = anomalies.map(
    (x, i) => weights[i] * Math.sqrt(orbit.rMin) * Math.cosh(nodes[i]) * orbit.rates(x).tau,
  );

  const [conservative, dissipative] = (["conservative", "dissipative"] as const).map((part) => {
    const mirror = part === "conservative" ? 1 : -1;
    const noise = new Float64Array(multipoles.length);
    const shares = multipoles.map((multipole, l) =>
      responses.map(({ outbound, inbound }, point) =>
        field.components.reduce((sum: number, { timeParity: parity }, component) => {
          const factor = durations[point] * (outbound[component] + mirror * parity * inbound[component]);
          const term = splitTerm(field, multipole, point, "inner", component);
          noise[l] = Math.hypot(noise[l], factor * term.noise);
          return sum + factor * term[part];
        }, 0),
      ),
    );
    const values = shares.map((row) => row.reduce((sum, share) => sum + share));
    const terms = { values, noise };
    const sum = part === "conservative" ? conservativeSum(terms) : dissipativeSum(terms, beamingScale(orbit));
    const summed = responses.map((_, point) =>
      shares.reduce((total, row, l) => total + sum.weights[l] * row[point], 0),
    );
    return { ...sum, quadratureError: quadratureError(summed) };
  });
  return {
    conservative: conservative.value,
    dissipative: dissipative.value,
    sumError: conservative.error + dissipative.error,
    noise: conservative.noise + dissipative.noise,
    quadratureError: conservative.quadratureError + dissipative.quadratureError,
  };
}

/**
 * What lies beyond the last of some far panels. Their values fall like 1/r and 1/r², which are two geometric series.
 * The error is judged from how much the total moved with the last panel.
 */
export function farRemainder(panels: AngleParts[]): AngleParts & { error: number } {
  const q = FAR_RATIO;
  const fasterPart = (before: number, last: number): number => ((q * before - last) * q) / (1 - q);
  const rest = (before: number, last: number): number => {
    const faster = fasterPart(before, last);
    return ((last - faster) * q) / (1 - q) + (faster * q * q) / (1 - q * q);
  };
  const [conservative, dissipative] = (["conservative", "dissipative"] as const).map((part) => {
    const [first, second, third] = panels.slice(-3).map((panel) => panel[part]);
    const value = rest(second, third);
    // That movement can vanish by chance, so a share of the second series counts too.
    return {
      value,
      error: Math.abs(third + value - rest(first, second)) + Math.abs(fasterPart(second, third)) / 20,
    };
  });
  return {
    conservative: conservative.value,
    dissipative: dissipative.value,
    error: conservative.error + dissipative.error,
  };
}

/**
 * A Gauss rule is exact to twice the degree that its nodes show. The decay of the Legendre coefficients over
 * their last third is continued for another third, where three thirds would be exact for steady decay.
 */
function quadratureError(weighted: number[]): number {
  const legendre = Array.from(gaussLegendre(NODES).nodes, (x) => legendreValues(NODES, x));
  const coefficient = (k: number): number =>
    (2 * k + 1) * weighted.reduce((sum, value, i) => sum + value * legendre[i][k], 0);
  const pair = (k: number): number => Math.hypot(coefficient(k), coefficient(k - 1));
  const [last, earlier] = [pair(NODES - 1), pair(NODES - 5)];
  return (last * (last < earlier ? last / earlier : 1)) / Math.sqrt(2 * NODES);
}
