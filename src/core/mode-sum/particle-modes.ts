/** Every mode (l, m ≥ 0) of one multipole at some points of an orbit, on both sides of the particle. */
import { checkpoint } from "../checkpoint.js";
import { plannedTolerance } from "../modes/accuracy.js";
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
/** The cut-off aims at the first of these shares of the tolerance, and if the estimate then misses, at the second. */
const AIMS = [1 / 20, 1e-5];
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
  const aims = [...new Set(AIMS.map((share) => plannedTolerance(share * tolerance)))];
  const groups = field.masters.flatMap((master) => {
    const solvers = aims.map((aim) => new SphereSolver(master, orbit, l, points, "auto", aim));
    return solvers[0].orderGroups.map((ms) => {
      let modes: ParticleModes = [];
      for (const solver of solvers) {
        modes = solveGroup(solver, ms);
        if (modes.flat(2).every((mode) => relativeModeError(mode) <= tolerance)) break;
      }
      return modes;
    });
  });
  return points.map((_, point) =>
    [0, 1].map((leg) => groups.flatMap((modes) => modes[point][leg]).sort((a, b) => a.m - b.m)),
  );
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
  const { seconds, frequencies } = multipoleSeconds({
    ...input,
    method: "auto",
    tolerance: plannedTolerance(AIMS[0] * input.tolerance),
  });
  const orders = orbitOf(input.orbit).bound ? 1 : input.l / 2 + 1;
  // On a pass the mode sum completes two sums over m, where this completes each m.
  const completing =
    input.field.masters.length * input.anomalies.length * (orders - 1) * (1e-3 + 1.5e-6 * frequencies);
  return { seconds: seconds + completing, held: 2 * orders * frequencies };
}

function solveGroup(solver: SphereSolver, ms: number[]): ParticleModes {
  const weights = ms.map((m) => modeWeights(solver.master, solver.l, m, ms));
  return solver
    .solve(
      ms,
      solver.points.map(() => weights),
    )
    .map((solved, point) => {
      checkpoint();
      const modes = ms.map((m, i) => onBothLegs(solver, point, m, solved[i]));
      return [0, 1].map((leg) => modes.map((legs) => legs[leg]));
    });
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
