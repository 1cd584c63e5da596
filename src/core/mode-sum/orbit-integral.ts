/**
 * Integrals of a field's regular components along an orbit, by Gauss rules. Each multipole and each coefficient of
 * the series is integrated first and summed afterwards, so that what cancels in the integral cancels in its error too.
 */
import { gaussLegendre, legendreValues } from "../numerics/gauss-legendre.js";
import type { OrbitPair } from "../orbit/elements.js";
import { orbitOf } from "../orbit/orbit.js";
import type { Field } from "./field.js";
import { fastestFall } from "./forecast.js";
import { splitTerm } from "./multipole.js";
import type { PointTerms } from "./point-sum.js";
import { modeSum, sumWithSeries } from "./sum.js";

export interface IntegralParts {
  conservative: number;
  dissipative: number;
}

/** A stretch of the orbit whose points share their blocks: one Gauss rule between each two edges. */
export interface OrbitPanel {
  edges: number[];
  nodes: number;
}

/** A panel's nodes on one orbit, and for each part the factor of each node and component. */
export interface Sample {
  orbit: OrbitPair;
  anomalies: number[];
  factors: Record<keyof IntegralParts, number[][]>;
}

export interface PanelSum extends IntegralParts {
  sumError: number;
  /** The part of `sumError` that is the modes' own. */
  noise: number;
  /** For each of the panel's rules. */
  quadratureErrors: number[];
}

/** The sum over a panel's nodes, and over the orbits that sample it. */
export function panelSum(
  field: Field,
  { edges, nodes }: OrbitPanel,
  samples: Sample[],
  terms: PointTerms[],
): PanelSum {
  const [side] = field.sides;
  const orbit = orbitOf(samples[0].orbit);
  const fastest = fastestFall(orbit, orbit.at(samples[0].anomalies[0]).r);
  const count = terms[0].multipoles.length;
  const [conservative, dissipative] = (["conservative", "dissipative"] as const).map((part) => {
    const zeros = (length: number): number[] => new Array<number>(length).fill(0);
    const orders = part === "conservative" ? terms[0].series[side][0][0].length : 0;
    const total = { values: zeros(count), noise: zeros(count), series: zeros(orders) };
    const atNodes = samples[0].anomalies.map((_, node) => {
      const own = { values: zeros(count), series: zeros(orders) };
      samples.forEach(({ factors }, sample) => {
        factors[part][node].forEach((factor, component) => {
          if (factor === 0) return;
          const { multipoles, series } = terms[sample];
          for (let k = 0; k < orders; k++) own.series[k] += factor * series[side][node][component][k];
          multipoles.forEach((multipole, l) => {
            const term = splitTerm(field, multipole, node, side, component);
            own.values[l] += factor * term[part];
            total.noise[l] += (factor * term.noise) ** 2;
          });
        });
      });
      own.values.forEach((value, l) => (total.values[l] += value));
      own.series.forEach((value, k) => (total.series[k] += value));
      return own;
    });
    const summed = modeSum({ ...total, noise: total.noise.map(Math.sqrt) }, fastest);
    const integrand = atNodes.map((own) => sumWithSeries(own, summed));
    return {
      ...summed,
      quadrature: edges.slice(1).map((_, i) => gaussRuleError(integrand.slice(i * nodes, (i + 1) * nodes))),
    };
  });
  return {
    conservative: conservative.value,
    dissipative: dissipative.value,
    sumError: conservative.error + dissipative.error,
    noise: conservative.noise + dissipative.noise,
    quadratureErrors: conservative.quadrature.map((error, i) => error + dissipative.quadrature[i]),
  };
}

/**
 * The error of a Gauss rule, from its weighted values. The rule is exact to twice the degree that its nodes show, so the
 * fall of the Legendre coefficients over their last third is continued for two more thirds, of the three that steady decay would allow.
 * A slower fall at the very end counts instead, since it may be a faint oscillation that the rule does not resolve.
 */
export function gaussRuleError(weighted: number[]): number {
  const count = weighted.length;
  const legendre = Array.from(gaussLegendre(count).nodes, (x) => legendreValues(count, x));
  const coefficient = (k: number): number =>
    (2 * k + 1) * weighted.reduce((total, value, i) => total + value * legendre[i][k], 0);
  const pair = (k: number): number => Math.hypot(coefficient(k), coefficient(k - 1));
  const last = pair(count - 1);
  const fall = Math.max(
    ...[2, Math.round(count / 3)].map(
      (back) => Math.min(1, last / pair(count - 1 - back) || 0) ** (1 / back),
    ),
  );
  return (last * fall ** ((2 * count) / 3)) / Math.sqrt(2 * count);
}

/** The nodes of each rule, tuned so that a typical pass needs no refinement. */
export function nodesFor(tolerance: number): number {
  return tolerance >= 1e-5 ? 9 : tolerance >= 1e-7 ? 12 : 15;
}

/**
 * The whole integral, with what lies beyond the last panel. That is half of the last panel at most, and shares its error.
 * The panels' noise is independent, and so is a rule's roughness that the noise can explain. All else adds up.
 */
export function integralOf(
  panels: PanelSum[],
  remainder?: IntegralParts & { error: number },
): IntegralParts & { error: number; noise: number } {
  const total = { conservative: 0, dissipative: 0, error: 0, noise: 0, ...remainder };
  panels.forEach(({ conservative, dissipative, sumError, noise, quadratureErrors }, i) => {
    const weight = remainder && i === panels.length - 1 ? 1.5 : 1;
    total.conservative += conservative;
    total.dissipative += dissipative;
    total.error += weight * (sumError - noise);
    total.noise = Math.hypot(total.noise, weight * noise);
    for (const error of quadratureErrors) {
      if (error <= noise) total.noise = Math.hypot(total.noise, error);
      else total.error += error;
    }
  });
  return { ...total, error: total.error + total.noise };
}
