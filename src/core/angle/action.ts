/**
 * The scattering angle's correction with no local force. With χ(E, L) the geodesic's angle,
 *
 *   δχ_cons = k ∂/∂L ∫ (the field's first component) dτ,   δχ_diss = −½ (E_rad ∂χ/∂E + L_rad ∂χ/∂L),
 *
 * where the derivative is at fixed E and the integral runs out to a fixed radius on both legs.
 */
import type { Field } from "../mode-sum/field.js";
import { MODE_TOLERANCES } from "../mode-sum/multipole.js";
import type { OrbitPanel, Sample } from "../mode-sum/orbit-integral.js";
import { criticalAngularMomentum, type OrbitPair } from "../orbit/elements.js";
import { asymptoticSpeed, deflection } from "../orbit/invariants.js";
import { Orbit, orbitOf } from "../orbit/orbit.js";
import { Refusal } from "../refusal.js";
import { angleSize, panelCoordinate, panelPoints, radiusAt } from "./panels.js";

/** A central difference in L: Σ_k weight_k [f(L + kh) − f(L − kh)]/h. */
export interface Stencil {
  weights: number[];
  /** h, as a share of the distance in L from capture, within which everything is analytic. */
  step: number;
}

/** The derivatives of the geodesic's angle at fixed L and at fixed E, and the relative error of each. */
export interface AngleSlopes {
  byEnergy: number;
  byAngularMomentum: number;
  error: number;
}

const CENTRAL_WEIGHTS = [
  [1 / 2],
  [2 / 3, -1 / 12],
  [3 / 4, -3 / 20, 1 / 60],
  [4 / 5, -1 / 5, 4 / 105, -1 / 280],
];
/** The shares of the tolerance. The integral has what the other two leave. */
export const TOLERANCE_SHARES = { leastIntegral: 0.3, losses: 0.2, stencil: 0.1 };
/** With (L − L_c)/(LE²) below this, the neighbouring orbits are too few roundings apart. */
const LEAST_MARGIN = 1e-9;
/** Below this tolerance, the step that two orbits allow magnifies the modes' noise too much. Measured. */
const FINEST_WITH_TWO_ORBITS = 7e-7;
const WIDEST_STEP = 0.05;

/** Stencils that all meet the tolerance. More orbits cost more, and allow a wider step, which magnifies the noise less. */
export function stencilsFor(tolerance: number): Stencil[] {
  const stencils = CENTRAL_WEIGHTS.slice(tolerance < FINEST_WITH_TWO_ORBITS ? 1 : 0).map((weights) => {
    const unitError = truncationShare({ weights, step: 1 });
    const step =
      ((TOLERANCE_SHARES.stencil * Math.max(tolerance, 1e-9)) / unitError) ** (1 / (2 * weights.length));
    return { weights, step: Math.min(WIDEST_STEP, step) };
  });
  return stencils.filter(({ step }, i) => i === 0 || step > 1.5 * stencils[i - 1].step);
}

/** The difference magnifies the modes' error by 1/step. The threshold is tuned; modes that prove too coarse are redone. */
export function modeToleranceFor({ step }: Stencil, tolerance: number): number {
  return tolerance * step >= 1e-6 ? MODE_TOLERANCES.coarse : MODE_TOLERANCES.fine;
}

/**
 * The difference's relative error on 1/(L − L_c), which is (n!)² h^(2n) for n pairs of orbits. On ln(L − L_c), which
 * the action follows near capture and for gravity in a weak field, it is 2n + 1 times less.
 */
function truncationShare({ weights, step }: Stencil): number {
  return weights.reduce((error, _, k) => error * ((k + 1) * step) ** 2, 1);
}

/**
 * The panel on each orbit of the stencil. The action grows like ln r, so it must start and end at the same radii on all
 * of them. Its derivative then stands alone, and each panel may have its own stencil.
 */
export function actionSamples(field: Field, orbit: Orbit, panel: OrbitPanel, stencil: Stencil): Sample[] {
  const [first, last] = [panel.edges[0], panel.edges[panel.edges.length - 1]];
  return neighbours(orbit, stencil).map(({ pair, weight }) => {
    const own = orbitOf(pair);
    const [from, to] = [first, last].map((s) => (s === 0 ? 0 : panelCoordinate(own, radiusAt(orbit, s))));
    const edges = panel.edges.map((s) => from + ((to - from) * (s - first)) / (last - first));
    const { anomalies, durations } = panelPoints(own, { ...panel, edges });
    const factors = (size: number): number[][] => durations.map((duration) => [size * duration]);
    // The two legs double the conservative part, and cancel the dissipative one.
    return {
      orbit: pair,
      anomalies,
      factors: { conservative: factors(2 * field.actionFactor * weight), dissipative: factors(0) },
    };
  });
}

export function angleSlopes(orbit: Orbit): AngleSlopes {
  const { energy, angularMomentum, k } = orbit.elements;
  if (!(captureMargin(orbit) / energy ** 2 > LEAST_MARGIN)) {
    throw new Refusal(
      "out-of-range",
      "orbit",
      "orbit is so close to capture, or to the speed of light, that rounding hides the derivatives of its angle; choose one further from both.",
    );
  }
  const stencil = { weights: CENTRAL_WEIGHTS[3], step: 0.005 };
  const byAngularMomentum = neighbours(orbit, stencil).reduce(
    (total, { pair, weight }) => total + weight * deflection(new Orbit(pair)),
    0,
  );
  // The derivative by v at fixed b, where k = E² − 1 has dk/dv = 2vE⁴, and L = b√k.
  const [v, impactParameter] = [asymptoticSpeed(orbit), angularMomentum / Math.sqrt(k)];
  const step = exactStep(stencil.step * captureMargin(orbit) * Math.min(v, 1 - v));
  const angleAt = (velocity: number): number => deflection(new Orbit({ velocity, impactParameter }));
  const bySpeed = stencil.weights.reduce(
    (total, weight, i) =>
      total + (weight * (angleAt(v + (i + 1) * step) - angleAt(v - (i + 1) * step))) / step,
    0,
  );
  const byK = bySpeed / (2 * v * energy ** 4) - (angularMomentum / (2 * k)) * byAngularMomentum;
  // Rounding v and b moves the orbit toward or away from capture.
  return {
    byEnergy: 2 * energy * byK,
    byAngularMomentum,
    error: 1e-12 + (8 * Number.EPSILON * energy ** 2) / captureMargin(orbit),
  };
}

/** The conservative angle at fixed J and at fixed b, from the action's term, with the error of all but that term's integral. */
export function conservativeAngle(
  field: Field,
  { elements }: Orbit,
  slopes: AngleSlopes,
  stencils: Stencil[],
  actionTerm: number,
): { atFixedJ: number; atFixedB: number; error: number } {
  const { toFixedJ = 0, toFixedB = 0 } = field.recoil?.(elements.energy, elements.angularMomentum) ?? {};
  const shifts = [toFixedJ * slopes.byEnergy, toFixedB * slopes.byAngularMomentum];
  // The action's term can pass through zero where its higher derivatives do not, so the last shift stands in for its size.
  const size = Math.max(2 * Math.abs(actionTerm), Math.abs(shifts[1]));
  const truncation = size * Math.max(...stencils.map(truncationShare));
  return {
    atFixedJ: actionTerm + shifts[0],
    atFixedB: actionTerm + shifts[0] + shifts[1],
    error: truncation + slopes.error * (Math.abs(actionTerm) + Math.abs(shifts[0]) + Math.abs(shifts[1])),
  };
}

export function allowedInIntegral(
  { atFixedB, error }: { atFixedB: number; error: number },
  tolerance: number,
): number {
  const whole = tolerance * Math.abs(atFixedB);
  return Math.max(TOLERANCE_SHARES.leastIntegral * whole, (1 - TOLERANCE_SHARES.losses) * whole - error);
}

/**
 * A tighter tolerance for the losses, if theirs left too much in the angle. Near capture the two losses turn the orbit
 * opposite ways, and each needs more digits than their difference.
 */
export function tighterLosses(
  lossTolerance: number,
  conservative: number,
  dissipative: { value: number; error: number },
): number | undefined {
  const allowed = lossTolerance * angleSize({ conservative, dissipative: dissipative.value });
  return dissipative.error > allowed ? (lossTolerance * allowed) / (2 * dissipative.error) : undefined;
}

export function dissipativeAngle(
  { byEnergy, byAngularMomentum, error }: AngleSlopes,
  { energy, angularMomentum }: Record<"energy" | "angularMomentum", { total: number; errorEstimate: number }>,
): { value: number; error: number } {
  const value = -(energy.total * byEnergy + angularMomentum.total * byAngularMomentum) / 2;
  const lossError =
    Math.abs(energy.errorEstimate * byEnergy) + Math.abs(angularMomentum.errorEstimate * byAngularMomentum);
  return { value, error: lossError / 2 + error * Math.abs(value) };
}

/** (L − L_c)/L. */
function captureMargin({ elements: { k, angularMomentum } }: Orbit): number {
  return 1 - criticalAngularMomentum(k) / angularMomentum;
}

/** The stencil's orbits, with their factors in ∂/∂L. */
function neighbours(orbit: Orbit, { weights, step }: Stencil): { pair: OrbitPair; weight: number }[] {
  const { angularMomentum, k } = orbit.elements;
  const [velocity, b] = [asymptoticSpeed(orbit), angularMomentum / Math.sqrt(k)];
  const h = exactStep(step * captureMargin(orbit) * b);
  return weights.flatMap((weight, i) =>
    [-1, 1].map((sign) => ({
      pair: { velocity, impactParameter: b + sign * (i + 1) * h },
      weight: (sign * weight) / (h * Math.sqrt(k)),
    })),
  );
}

/** The step rounded down to four binary digits, so that adding it rounds nothing. */
function exactStep(step: number): number {
  const unit = 2 ** (Math.floor(Math.log2(step)) - 3);
  return unit * Math.floor(step / unit);
}
