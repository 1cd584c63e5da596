/**
 * The spectrum of one multipole's strain at null infinity, r (h₊ − i h×) = Σ h_lm ₋₂Y_lm. With N = (l + 2)!/(l − 2)!,
 * h_lm is ½√N Ψ for even parity and −(i/2)√N Ψ for odd, and h_l,−m = (−1)^l conj h_lm.
 */
import type { Field } from "../mode-sum/field.js";
import { AMPLITUDE_SIZE } from "../modes/greens-function.js";
import { parityOf } from "../modes/master-function.js";
import {
  add,
  type Complex,
  type ComplexArray,
  complexArray,
  modulus,
  multiply,
  scale,
  scaled,
} from "../numerics/complex.js";
import { largest } from "../numerics/largest.js";
import { spinWeightedHarmonic } from "../numerics/spin-weighted-harmonic.js";
import type { OrbitPair } from "../orbit/elements.js";
import { type Orbit, orbitOf } from "../orbit/orbit.js";
import { AMPLITUDE_NOISE_SAFETY, type EmittedMode, signedOrders } from "./amplitudes.js";
import { integralOver, type Levels, type Walk, walkBands, walkNoise } from "./band-walk.js";
import { type Band, harmonicBands, passBands } from "./bands.js";
import { coulombEnds } from "./memory.js";
import {
  crossingTime,
  legendrePanel,
  panelError,
  type StrainSignal,
  summedSignals,
} from "./strain-signal.js";

export interface Direction {
  theta: number;
  phi: number;
}

export interface StrainInput {
  field: Field;
  orbit: OrbitPair;
  l: number;
  /** The modes that are wanted, each once. The default is all. */
  ms?: number[];
  /** With a direction they are summed into h₊ − i h×. Otherwise each is a signal of its own. */
  direction?: Direction;
  /** The absolute error that each end of a spectrum, and each band's noise, may add. */
  allowed: number;
}

export interface MultipoleStrain extends StrainSpectra {
  l: number;
  ms: number[];
}

interface StrainSpectra {
  signals: StrainSignal[];
  /** Of each signal, at any time. */
  error: number;
  /** A bound on each signal at any time, which falls smoothly with l. */
  envelope: number;
}

/** The factor of each h_lm in one signal. */
type Projection = Map<number, Complex>;

/** A band's amplitudes of each h_lm. On a pass their pole is taken out. */
interface BandStrain extends Levels {
  band: Band;
  amplitudes: Map<number, ComplexArray>;
}

/** Gauss nodes that interpolate ln ω across an octave to 1e-12. */
const OCTAVE_NODES = 16;

export function multipoleStrain(input: StrainInput): MultipoleStrain {
  const { field, l, ms = signedOrders(field, l), direction } = input;
  const orbit = orbitOf(input.orbit);
  const projections: Projection[] = direction
    ? [new Map(ms.map((m) => [m, spinWeightedHarmonic(l, m, direction.theta, direction.phi)]))]
    : ms.map((m) => new Map([[m, { re: 1, im: 0 }]]));
  return { l, ms, ...(orbit.bound ? harmonicStrain : passStrain)(orbit, input, projections) };
}

function passStrain(orbit: Orbit, input: StrainInput, projections: Projection[]): StrainSpectra {
  const { field, l, allowed } = input;
  const ms = bothSigns(projections);
  const coulomb = coulombEnds(field, orbit, l);
  const ends = new Map(ms.map((m) => [m, coulomb(m)]));
  const walk = walkBands(
    { field, orbit, l, ms, destinations: ["infinity"] },
    passBands(orbit, Math.max(...ms), OCTAVE_NODES),
    (modes, band) => {
      for (const mode of modes) removePole(mode, band, ends.get(mode.m)!, crossingTime(orbit));
      return bandStrain(modes, band, input, projections, 1);
    },
  );
  const signals = projections.map((projection) => {
    const [before, after] = (["before", "after"] as const).map((end) =>
      [...projection]
        .map(([m, factor]) => multiply(multiply(factor, strainFactor(l, m)), ends.get(m)![end]))
        .reduce(add),
    );
    const panels = walk.readings.map(({ band, amplitudes }) => {
      const [positive, negative] = [1, -1].map((sign) => projected(amplitudes, projection, l, sign, band));
      return legendrePanel(band, positive, negative);
    });
    return { before, after, panels, harmonics: [] };
  });
  const constants = largest(
    projections.map((projection) =>
      [...projection].reduce(
        (sum, [m, factor]) =>
          sum + modulus(factor) * modulus(strainFactor(l, m)) * modulus(ends.get(m)!.after),
        0,
      ),
    ),
  );
  const envelope = allowed * walk.total + constants;
  const interpolation = largest(
    signals.map(({ panels }) => panels.reduce((sum, panel) => sum + panelError(panel), 0)),
  );
  return {
    signals,
    error: walkError(walk, allowed) + interpolation + 8 * (l + 1) * Number.EPSILON * envelope,
    envelope,
  };
}

function harmonicStrain(orbit: Orbit, input: StrainInput, projections: Projection[]): StrainSpectra {
  const { field, l, allowed } = input;
  const walks = new Map(
    bothSigns(projections).map((m) => [
      m,
      walkBands(
        { field, orbit, l, ms: [m], destinations: ["infinity"] },
        harmonicBands(orbit, m),
        (modes, band) => bandStrain(modes, band, input, projections, 1 / band.weights[0]),
      ),
    ]),
  );
  const zero = { re: 0, im: 0 };
  const signals = projections.map((projection) => {
    const harmonics = [...projection].flatMap(([m, factor]) =>
      [1, -1].flatMap((sign) =>
        walks.get(sign * m)!.readings.map(({ band, amplitudes }) => {
          const values = projected(amplitudes, new Map([[m, scale(factor, band.weights[0])]]), l, sign, band);
          const first = band.firstHarmonic!;
          if (sign > 0) return { m, first, ...values };
          return { m, first: 1 - first - values.re.length, re: values.re.reverse(), im: values.im.reverse() };
        }),
      ),
    );
    return summedSignals([{ before: zero, after: zero, panels: [], harmonics }]);
  });
  const worst = (measure: (walk: Walk<BandStrain>) => number): number =>
    largest(projections.map((own) => bothSigns([own]).reduce((sum, m) => sum + measure(walks.get(m)!), 0)));
  const envelope = worst((walk) => allowed * walk.total);
  return {
    signals,
    error: worst((walk) => walkError(walk, allowed)) + 8 * Number.EPSILON * envelope,
    envelope,
  };
}

/** h_lm/Ψ_lm. */
function strainFactor(l: number, m: number): Complex {
  const size = Math.sqrt((l + 2) * (l + 1) * l * (l - 1)) / 2;
  return parityOf(l, m) === "even" ? { re: size, im: 0 } : { re: 0, im: -size };
}

/** Subtracts iΔ e^(−ωτ)/2πω, the transform of (Δ/π) arctan(u/τ), which carries the whole change Δ of Ψ. */
function removePole(
  { infinity }: EmittedMode,
  { nodes }: Band,
  { before, after }: Record<"before" | "after", Complex>,
  tau: number,
): void {
  nodes.forEach((omega, i) => {
    const shape = Math.exp(-omega * tau) / (2 * Math.PI * omega);
    infinity[AMPLITUDE_SIZE * i] += (after.im - before.im) * shape;
    infinity[AMPLITUDE_SIZE * i + 1] -= (after.re - before.re) * shape;
  });
}

/** `density` turns the solver's amplitudes into ones per unit of ω. */
function bandStrain(
  modes: EmittedMode[],
  band: Band,
  { l, allowed }: StrainInput,
  projections: Projection[],
  density: number,
): BandStrain {
  const { length } = band.nodes;
  const [level, noise] = [new Float64Array(length), new Float64Array(length)];
  const amplitudes = new Map<number, ComplexArray>();
  for (const { m, infinity } of modes) {
    const factor = scale(strainFactor(l, m), density);
    const share = largest(
      projections.map((own) =>
        [m, -m].reduce((sum, key) => sum + (own.has(key) ? modulus(own.get(key)!) : 0), 0),
      ),
    );
    const weight = (share * modulus(factor)) / allowed;
    const values = complexArray(length);
    for (let i = 0, at = 0; i < length; i++, at += AMPLITUDE_SIZE) {
      values.re[i] = infinity[at];
      values.im[i] = infinity[at + 1];
      level[i] += weight * Math.hypot(infinity[at], infinity[at + 1]);
      noise[i] += weight * AMPLITUDE_NOISE_SAFETY * infinity[at + 2];
    }
    amplitudes.set(m, scaled(values, factor));
  }
  return { band, amplitudes, level, noise };
}

/** A signal's spectrum at sign × ω. At −ω, h_lm has (−1)^l times the conjugate of the amplitude of h_l,−m at ω. */
function projected(
  amplitudes: BandStrain["amplitudes"],
  projection: Projection,
  l: number,
  sign: number,
  { nodes }: Band,
): ComplexArray {
  const sum = complexArray(nodes.length);
  for (const [m, factor] of projection) {
    const { re, im } = amplitudes.get(sign * m)!;
    const { re: a, im: b } = scale(factor, sign ** l);
    for (let i = 0; i < nodes.length; i++) {
      sum.re[i] += a * re[i] - b * sign * im[i];
      sum.im[i] += a * sign * im[i] + b * re[i];
    }
  }
  return sum;
}

function walkError(walk: Walk<BandStrain>, allowed: number): number {
  return allowed * (walk.omitted + walkNoise(walk, ({ band, noise }) => integralOver(band, noise)));
}

/** The m that some signals need at ω > 0. */
function bothSigns(projections: Projection[]): number[] {
  return [...new Set(projections.flatMap((own) => [...own.keys()].flatMap((m) => [m, 0 - m])))];
}
