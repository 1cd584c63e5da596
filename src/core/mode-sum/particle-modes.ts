/** Every mode (l, m ≥ 0) of one multipole at some points of an orbit, on both sides of the particle. */
import { checkpoint } from "../checkpoint.js";
import { modeWeights } from "../modes/greens-function.js";
import { angularFactor, coulombSize } from "../modes/master-function.js";
import { type Quantity, type Side, SIDES } from "../modes/mode.js";
import { type Complex, elementAt, modulus, multiply, phasor } from "../numerics/complex.js";
import { orbitOf, type OrbitPoint } from "../orbit/orbit.js";
import { particleAt } from "../orbit/particle.js";
import { multipoleSeconds } from "./forecast.js";
import type { MultipoleInput } from "./multipole.js";
import { limitsAtParticle } from "./particle-limits.js";
import { isInbound } from "./point-sum.js";
import { type SphereModes, SphereSolver } from "./sphere-modes.js";

export type ParticleModesInput = Omit<MultipoleInput, "method">;

/** Something of Ψ, and the same of its derivatives by t and r*. */
interface ValueAndSlope {
  value: number;
  slope: number;
}

/** One mode at one crossing. */
export interface ParticleMode extends Record<Side, Record<Quantity, Complex>> {
  l: number;
  m: number;
  error: ValueAndSlope;
  /** The mode's Coulomb field, or the mode itself if that is more. */
  size: ValueAndSlope;
}

/** For each point, and for its inbound and then its outbound leg, the modes in the order of m. */
export type ParticleModes = ParticleMode[][][];

const QUANTITIES: Quantity[] = ["psi", "dt", "drStar"];
/** The limits come with typical errors. This many of them bound the worst. */
const NOISE_SAFETY = 10;

export function modesAtParticle({
  field,
  orbit: pair,
  l,
  anomalies,
  tolerance,
}: ParticleModesInput): ParticleModes {
  const orbit = orbitOf(pair);
  const points = anomalies.map((x) => orbit.at(x));
  const modes: ParticleModes = points.map(() => [[], []]);
  for (const master of field.masters) {
    const solver = new SphereSolver(master, orbit, l, points, "auto", tolerance);
    for (const ms of solver.orderGroups) {
      const weights = ms.map((m) => modeWeights(master, l, m, ms));
      solver
        .solve(
          ms,
          points.map(() => weights),
        )
        .forEach((solved, point) => {
          ms.forEach((m, i) => {
            checkpoint();
            onBothLegs(solver, point, m, solved[i]).forEach((mode, leg) => modes[point][leg].push(mode));
          });
        });
    }
  }
  return modes.map((legs) => legs.map((own) => own.sort((a, b) => a.m - b.m)));
}

/**
 * The modes at any point with the radius of `crossing`, an outbound point. A bound orbit's modes repeat with each
 * period, turned by e^(−imΔφ), and the rounding of a late time and azimuth adds to their errors.
 */
export function modesAt(
  point: OrbitPoint,
  crossing: OrbitPoint,
  legs: ParticleMode[][],
  bound: boolean,
): ParticleMode[] {
  const inbound = isInbound(point);
  if (!bound) return legs[inbound ? 0 : 1];
  const turn = point.phi - (inbound ? -crossing.phi : crossing.phi);
  return legs[inbound ? 0 : 1].map((mode) => {
    const phase = phasor(-mode.m * turn);
    const [inner, outer] = [mode.inner, mode.outer].map(({ psi, dt, drStar }) => ({
      psi: multiply(psi, phase),
      dt: multiply(dt, phase),
      drStar: multiply(drStar, phase),
    }));
    const slip = 4 * Number.EPSILON * (mode.l + 1) * (Math.abs(turn) + Math.abs(point.t) / point.r);
    const { error, size } = mode;
    return {
      ...mode,
      inner,
      outer,
      error: { value: error.value + slip * size.value, slope: error.slope + slip * size.slope },
    };
  });
}

export function relativeModeError({ error, size }: ParticleMode): number {
  return Math.max(error.value / size.value, error.slope / size.slope);
}

/** Core-seconds for one block, and the frequency modes that it holds at once for each point. */
export function particleModesCost(input: ParticleModesInput): { seconds: number; held: number } {
  const { seconds, frequencies } = multipoleSeconds({ ...input, method: "auto" });
  const orders = orbitOf(input.orbit).bound ? 1 : input.l / 2 + 1;
  // On a pass the mode sum completes two sums over m, where this completes each m.
  const completing =
    input.field.masters.length * input.anomalies.length * (orders - 1) * (1e-3 + 1.5e-6 * frequencies);
  return { seconds: seconds + completing, held: 2 * orders * frequencies };
}

function onBothLegs(solver: SphereSolver, point: number, m: number, solved: SphereModes): ParticleMode[] {
  const { master, orbit, l, method } = solver;
  const limits = limitsAtParticle(method, solver.crossings[point], solved, QUANTITIES);
  const { psi, wavenumber } = coulombSize(master, { l, m }, particleAt(orbit, solver.points[point]));
  const coulomb = Math.abs(angularFactor(master, l, m)) * psi;
  return [0, 1].map((leg) => {
    const [inner, outer] = SIDES.map((side) => {
      const [psi, dt, drStar] = limits.map((limit) => elementAt(limit[side].value, leg));
      return { psi, dt, drStar };
    });
    const errors = limits.map(
      (limit) => NOISE_SAFETY * Math.max(limit.inner.noise[leg], limit.outer.noise[leg]),
    );
    const sizes = QUANTITIES.map((name) => Math.max(modulus(inner[name]), modulus(outer[name])));
    return {
      l,
      m,
      inner,
      outer,
      error: { value: errors[0], slope: Math.max(errors[1], errors[2]) },
      size: { value: Math.max(coulomb, sizes[0]), slope: Math.max(coulomb * wavenumber, sizes[1], sizes[2]) },
    };
  });
}
