/** From the modes on a sphere to their one-sided values at the particle, by each of the three methods. */
import { completeSignals } from "../fourier/completion.js";
import { type PiecewiseSignal, timeDerivative } from "../fourier/piecewise.js";
import { gegenbauerAtEnd } from "../fourier/polynomial/gegenbauer-end.js";
import type { SearchGrid } from "../fourier/polynomial/gegenbauer-search.js";
import { differentiated, type Reconstruction, type Spectrum } from "../fourier/spectrum.js";
import { timeFromBurst } from "../modes/cutoff.js";
import { sumExtended } from "../modes/ehs.js";
import { type Crossing, limitsOfSide, type ModeJumps } from "../modes/exact-jumps.js";
import type { Part } from "../modes/greens-function.js";
import { coulombSize } from "../modes/master-function.js";
import { type SolvedModes, spectrumOf, type Wanted } from "../modes/mode-spectrum.js";
import { type Side, SIDES } from "../modes/mode.js";
import { wavesAt } from "../modes/outgoing-wave.js";
import { type ComplexArray, elementAt, modulus, subtract } from "../numerics/complex.js";
import { affine } from "../numerics/power-series.js";
import { particleAt } from "../orbit/particle.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { tortoiseAt } from "../spacetime/tortoise.js";
import type { Derivative } from "./field.js";
import type { ParticleMethod, SphereModes } from "./sphere-modes.js";

/** The derivatives that are reconstructed. The one by φ comes from another sum over m. */
export type TimeOrRadial = Exclude<Derivative, "dphi">;

/** Values at the inbound and the outbound crossing, with their typical errors. */
export interface AtCrossings {
  value: ComplexArray;
  noise: Float64Array;
}

export type ParticleLimits = Record<Side, AtCrossings>;

type SizedSignal = PiecewiseSignal & { size: number };

/** Which solved column each derivative starts from, and how often it is differentiated in time. */
const RECIPES: Record<TimeOrRadial, [Wanted["column"], number]> = {
  psi: ["psi", 0],
  dt: ["psi", 1],
  dtt: ["psi", 2],
  drStar: ["slope", 0],
  dtdrStar: ["slope", 1],
};

/** A reconstruction's estimate errs on the large side. Its typical error is at most this share of it. */
const TYPICAL_SHARE = { completion: 0.2, extension: 0.1 };
/** A reprojection's interval spans this many radians of the cut-off, if there is room. Other widths gain little. */
const INTERVAL_PHASE = 400;
/** An interval shorter than this many radians of the cut-off holds no information about its side. */
const LEAST_PHASE = 1;
const END_SEARCH: SearchGrid = {
  degrees: Array.from({ length: 24 }, (_, i) => i + 5),
  lambdas: Array.from({ length: 24 }, (_, i) => 5 * 1.1 ** i),
};
/** A side this many times less accurate than the other is left out of the mean. */
const LOPSIDED = 100;

export function limitsAtParticle(
  method: ParticleMethod,
  crossing: Crossing,
  modes: SphereModes,
  derivatives: TimeOrRadial[],
): ParticleLimits[] {
  const { orbit, point } = crossing;
  const times = [-point.t, point.t];
  const jumps = crossing.jumps(modes.lowestM, modes.weights);
  const beyond = method === "gegenbauer" ? INTERVAL_PHASE / modes.cutoff.omegaMax : 0;
  const signalsOf = (part: Part): SizedSignal[] => signals(crossing, modes, part, jumps, derivatives, beyond);

  if (method === "ehs") {
    const [inner, outer] = SIDES.map((side) =>
      (modes.parts[side] ? signalsOf(side) : []).map(({ spectrum }) => {
        const { value, errorEstimate } = sumExtended({ spectrum, times });
        return { value, noise: affine(0, TYPICAL_SHARE.extension, errorEstimate) };
      }),
    );
    return inner.map((own, i) => ({ inner: own, outer: outer[i] ?? outerLimit(own, jumps, derivatives[i]) }));
  }

  const all = signalsOf("retarded");
  const limits = limitsOfSide("inner", point.t, orbit.period);
  const { cutoff, roundingOnly } = modes;
  const waves = modes.wave && wavesAtCrossings(modes.wave, crossing, derivatives);
  return completeSignals({ signals: all, filter: cutoff.filter, times, limits, roundingOnly }).map(
    (completion, i) => {
      const { value, errorEstimate } = waves ? added(completion, waves[i]) : completion;
      const inner = { value, noise: affine(0, TYPICAL_SHARE.completion, errorEstimate) };
      const completed = { inner, outer: outerLimit(inner, jumps, derivatives[i]) };
      return method === "auto" ? completed : reprojected(completed, all[i].spectrum, crossing, beyond);
    },
  );
}

/** The signals of one part, good for times up to `beyond` outside the crossings. Only the retarded part jumps. */
function signals(
  { master, orbit, l, point }: Crossing,
  { lowestM, weights, parts }: SphereModes,
  part: Part,
  jumps: ModeJumps,
  derivatives: TimeOrRadial[],
  beyond: number,
): SizedSignal[] {
  const charge = Math.hypot(...weights.cos, ...weights.sin);
  const m = lowestM + 2 * (weights.cos.length - 1);
  const { psi, wavenumber } = coulombSize(master, { l, m }, particleAt(orbit, point));
  const signalOf = (column: Wanted["column"]): PiecewiseSignal => ({
    spectrum: spectrumOf(parts[part] as SolvedModes, {
      column,
      jumps: [-point.t, point.t],
      reach: point.t + beyond,
    }),
    jumps: part === "retarded" ? jumps[column] : [],
  });
  return derived(derivatives, signalOf, timeDerivative).map((signal, i) => {
    const [column, order] = RECIPES[derivatives[i]];
    return { ...signal, size: charge * psi * wavenumber ** (order + (column === "slope" ? 1 : 0)) };
  });
}

/** Each derivative by its recipe. Those that start from one column share their steps. */
function derived<Signal>(
  derivatives: TimeOrRadial[],
  signalOf: (column: Wanted["column"]) => Signal,
  byTime: (signal: Signal) => Signal,
): Signal[] {
  const known: Record<Wanted["column"], Signal[]> = { psi: [], slope: [] };
  return derivatives.map((name) => {
    const [column, order] = RECIPES[name];
    const chain = known[column];
    chain[0] ??= signalOf(column);
    while (chain.length <= order) chain.push(byTime(chain[chain.length - 1]));
    return chain[order];
  });
}

function wavesAtCrossings(
  wave: Required<SphereModes>["wave"],
  { orbit, point }: Crossing,
  derivatives: TimeOrRadial[],
): Reconstruction[] {
  const envelopes = derived(
    derivatives,
    (column) => spectrumOf(wave, { column, jumps: [], reach: 0 }),
    differentiated,
  );
  const rStar = tortoiseAt(point.r - HORIZON);
  const times = [-point.t, point.t].map((t) => ({ u: t - rStar, quiet: timeFromBurst(orbit, point, t) }));
  return wavesAt(envelopes, wave.grid.panels, times);
}

function added(a: Reconstruction, b: Reconstruction): Reconstruction {
  const sum = (x: Float64Array, y: Float64Array): Float64Array => x.map((own, i) => own + y[i]);
  return {
    value: { re: sum(a.value.re, b.value.re), im: sum(a.value.im, b.value.im) },
    errorEstimate: sum(a.errorEstimate, b.errorEstimate),
  };
}

/** The outer limit exceeds the inner one by the jump in time at the inbound crossing, and falls short by that at the outbound. */
function outerLimit({ value, noise }: AtCrossings, jumps: ModeJumps, name: TimeOrRadial): AtCrossings {
  const [column, order] = RECIPES[name];
  const shifted = (part: "re" | "im"): Float64Array =>
    value[part].map((inner, leg) => {
      const jump = jumps[column][leg];
      return inner + (leg === 0 ? 1 : -1) * jump[part][order] * jump.rate ** order;
    });
  return { value: { re: shifted("re"), im: shifted("im") }, noise };
}

/**
 * The mean of Gegenbauer reprojections on both sides of each crossing. Completion picks their parameters and measures
 * their errors. Beside a turning point one side has almost no interval, and the other stands alone.
 */
function reprojected(
  completed: ParticleLimits,
  spectrum: Spectrum,
  { orbit, point }: Crossing,
  widest: number,
): ParticleLimits {
  const result = structuredClone(completed);
  result.outer.noise = result.inner.noise;
  [-point.t, point.t].forEach((time, leg) => {
    const misses = SIDES.map((side) => {
      const gap = side === "inner" ? orbit.period - 2 * point.t : 2 * point.t;
      const limit = (leg === 1) === (side === "inner") ? "after" : "before";
      const width = Math.min(widest, Math.max(gap, LEAST_PHASE / spectrum.omegaMax));
      const reference = elementAt(completed[side].value, leg);
      return subtract(
        gegenbauerAtEnd(spectrum, { time, limit, width }, reference, END_SEARCH).value,
        reference,
      );
    });
    const errors = misses.map((miss) => modulus(miss) + completed.inner.noise[leg]);
    const kept = [0, 1].filter((side) => errors[side] <= LOPSIDED * Math.min(...errors));
    result.inner.noise[leg] = kept.reduce((total, side) => total + errors[side], 0) / kept.length;
    for (const side of kept) {
      for (const { value } of [result.inner, result.outer]) {
        value.re[leg] += misses[side].re / kept.length;
        value.im[leg] += misses[side].im / kept.length;
      }
    }
  });
  return result;
}
