/**
 * One multipole of a field's components at some points of an orbit: the mode sum's unit of work.
 * On a pass all m share their frequencies, so they are summed before anything is reconstructed.
 */
import { checkpoint } from "../checkpoint.js";
import type { AngularWeights } from "../modes/greens-function.js";
import { angularFactor } from "../modes/master-function.js";
import { type Side, SIDES } from "../modes/mode.js";
import { numberOf } from "../numerics/algebra.js";
import { type Complex, elementAt, modulus, multiply, phasor } from "../numerics/complex.js";
import type { OrbitPair } from "../orbit/elements.js";
import { orbitOf, reflected } from "../orbit/orbit.js";
import { particleAt } from "../orbit/particle.js";
import { type Derivative, derivativesIn, type Field } from "./field.js";
import { limitsAtParticle, type TimeOrRadial } from "./particle-limits.js";
import { type ParticleMethod, SphereSolver } from "./sphere-modes.js";

export interface MultipoleInput {
  field: Field;
  orbit: OrbitPair;
  l: number;
  /** The points, each standing for both legs. */
  anomalies: number[];
  method: ParticleMethod;
  /** Of each mode, relative to its Coulomb field at the particle. */
  tolerance: number;
}

/** Each table has the entry (2 × point + leg) × components + component, with the inbound leg first. */
export interface Multipole {
  inner: Float64Array;
  outer: Float64Array;
  /** Typical errors, which are independent from one l to the next. */
  noise: Record<Side, Float64Array>;
}

export interface SplitTerm {
  conservative: number;
  dissipative: number;
  noise: number;
}

/** A sum over m, and for each derivative at the particle that it gives: Re(factor × a reconstructed value). */
interface AzimuthalSum {
  weights: AngularWeights;
  gives: { derivative: Derivative; from: TimeOrRadial; legFactors: Complex[] }[];
}

/**
 * The tolerances of the modes in a sum. Only two, so that nearby tolerances share cached multipoles; the coarse one
 * costs about half as much.
 */
export const MODE_TOLERANCES = { coarse: 1e-9, fine: 1e-13 };

/** Bounds the memory, which holds every frequency at every point that is solved for at once. */
const MOST_POINTS_AT_ONCE = 64;

export function termIndex({ components }: Field, point: number, inbound: boolean, component: number): number {
  return (2 * point + (inbound ? 0 : 1)) * components.length + component;
}

/** One multipole at some points, each of which was solved as a point of another list. */
export function gathered(field: Field, places: { multipole: Multipole; point: number }[]): Multipole {
  const width = termIndex(field, 1, true, 0);
  const tables = (of: (own: Multipole) => Record<Side, Float64Array>): Record<Side, Float64Array> => {
    const [inner, outer] = SIDES.map((side) => {
      const table = new Float64Array(width * places.length);
      places.forEach(({ multipole, point }, i) =>
        table.set(of(multipole)[side].subarray(width * point, width * (point + 1)), width * i),
      );
      return table;
    });
    return { inner, outer };
  };
  return { ...tables((own) => own), noise: tables((own) => own.noise) };
}

/** The conservative and dissipative parts of one term at an outbound point, and the typical error of each. */
export function splitTerm(
  field: Field,
  multipole: Multipole,
  point: number,
  side: Side,
  component: number,
): SplitTerm {
  const [inbound, outbound] = [true, false].map((leg) => termIndex(field, point, leg, component));
  const mirrored = field.components[component].timeParity * multipole[side][inbound];
  return {
    conservative: (multipole[side][outbound] + mirrored) / 2,
    dissipative: (multipole[side][outbound] - mirrored) / 2,
    noise: Math.hypot(multipole.noise[side][inbound], multipole.noise[side][outbound]) / Math.SQRT2,
  };
}

export function multipoleAtParticle(input: MultipoleInput): Multipole {
  const { anomalies } = input;
  if (anomalies.length <= MOST_POINTS_AT_ONCE) return solveAtPoints(input);
  const first = Math.ceil(anomalies.length / Math.ceil(anomalies.length / MOST_POINTS_AT_ONCE));
  const places = [anomalies.slice(0, first), anomalies.slice(first)].flatMap((own) => {
    const multipole = multipoleAtParticle({ ...input, anomalies: own });
    return own.map((_, point) => ({ multipole, point }));
  });
  return gathered(input.field, places);
}

function solveAtPoints({ field, orbit: pair, l, anomalies, method, tolerance }: MultipoleInput): Multipole {
  const orbit = orbitOf(pair);
  const points = anomalies.map((x) => orbit.at(x));
  const particles = points.map((point) => [reflected(point), point].map((own) => particleAt(orbit, own)));
  const table = (): Float64Array => new Float64Array(termIndex(field, points.length, true, 0));
  const terms = { inner: table(), outer: table() };
  const variance = { inner: table(), outer: table() };

  if (l < field.lowestL) {
    const values = particles.flat().flatMap((particle) => field.lowMultipole?.(l, particle) ?? []);
    for (const side of field.sides) terms[side].set(values);
  }
  for (const master of l < field.lowestL ? [] : field.masters) {
    const readouts = particles.map((legs) => legs.map((particle) => master.atParticle(l, particle)));
    const derivatives = derivativesIn(readouts[0][0]);
    const solver = new SphereSolver(
      master,
      orbit,
      l,
      points,
      method,
      tolerance,
      derivatives.includes("dtt") ? 2 : 1,
    );
    for (const ms of solver.orderGroups) {
      const sums = points.map(({ phi }) => azimuthalSums(solver, ms, phi, derivatives));
      const modes = solver.solve(
        ms,
        sums.map((own) => own.map(({ weights }) => weights)),
      );
      sums.forEach((own, point) => {
        checkpoint();
        own.forEach(({ gives }, index) => {
          const names = [...new Set(gives.map(({ from }) => from))];
          const limits = limitsAtParticle(solver.method, solver.crossings[point], modes[point][index], names);
          for (const { derivative, from, legFactors } of gives) {
            for (const side of SIDES) {
              const { value, noise } = limits[names.indexOf(from)][side];
              legFactors.forEach((legFactor, leg) => {
                const reading = multiply(legFactor, elementAt(value, leg)).re;
                readouts[point][leg].forEach((readout, component) => {
                  if (readout[derivative] === undefined) return;
                  const factor = numberOf(readout[derivative]);
                  const at = termIndex(field, point, leg === 0, component);
                  terms[side][at] += factor * reading;
                  variance[side][at] += (factor * modulus(legFactor) * noise[leg]) ** 2;
                });
              });
            }
          }
        });
      });
    }
  }
  return { ...terms, noise: { inner: variance.inner.map(Math.sqrt), outer: variance.outer.map(Math.sqrt) } };
}

/** The sums over a group of m that give Σ_m a e^(imφ) Ψ_m and its derivatives at the azimuths ∓φ, counting −m with m. */
function azimuthalSums(
  { master, orbit, l }: SphereSolver,
  ms: number[],
  phi: number,
  derivatives: Derivative[],
): AzimuthalSum[] {
  const strengths = Float64Array.from(ms, (m) => (m === 0 ? 1 : 2) * angularFactor(master, l, m) ** 2);
  const plain = (legFactors: Complex[]): AzimuthalSum["gives"] =>
    derivatives.flatMap((derivative) =>
      derivative === "dphi" ? [] : [{ derivative, from: derivative, legFactors }],
    );
  const byPhi = (legFactors: Complex[]): AzimuthalSum["gives"] =>
    derivatives.includes("dphi") ? [{ derivative: "dphi", from: "psi", legFactors }] : [];

  if (orbit.bound) {
    const phases = [phasor(-ms[0] * phi), phasor(ms[0] * phi)];
    const turned = phases.map((phase) => multiply(phase, { re: 0, im: ms[0] }));
    return [{ weights: { cos: strengths, sin: strengths }, gives: [...plain(phases), ...byPhi(turned)] }];
  }
  // The real part of the sum answers the source that is even in t, and its imaginary part the odd one, whose sign follows the leg.
  const cos = strengths.map((strength, i) => strength * Math.cos(ms[i] * phi));
  const sin = strengths.map((strength, i) => strength * Math.sin(ms[i] * phi));
  const outbound = { re: 1, im: 1 };
  const turned = {
    cos: sin.map((weight, i) => -ms[i] * weight),
    sin: cos.map((weight, i) => ms[i] * weight),
  };
  return [
    { weights: { cos, sin }, gives: plain([{ re: 1, im: -1 }, outbound]) },
    { weights: turned, gives: byPhi([{ re: -1, im: 1 }, outbound]) },
  ].filter(({ gives }) => gives.length > 0);
}
