/** Seeded random spectra that break the assumptions of jump completion, with answers in closed form. */
import type { AutoRequest } from "../../src/api/reconstruct.js";
import { add, type Complex, divide, multiply, phasor, scale } from "../../src/core/numerics/complex.js";
import { integrate } from "../../src/core/numerics/gauss-legendre.js";
import { Refusal } from "../../src/core/refusal.js";
import { computations } from "../../src/services/computations.js";
import { directContext } from "./context.js";
import { evenGrid, type Exponential, kink, Random, spectrumOf, step, valueOf } from "./signals.js";

/** One term of a signal. */
interface Term {
  spectrum(omega: number): Complex;
  value(t: number): Complex;
}

/** A real signal with a break at `time`, and how it is tabulated. Each fault changes some of this. */
interface Recipe {
  time: number;
  omegaMax: number;
  spacing: number;
  /** The steps and kinks, which are kept apart so that they can be sampled. */
  parts: Exponential[];
  terms: Term[];
  /** The step in time of the samples whose discrete transform replaces the spectrum of `parts`. */
  sampling?: number;
  /** Replace ω = 0. */
  lowest: number[];
  noise: number;
  decimals?: number;
  /** The share of `omegaMax` that is added as zeros. */
  padding: number;
  jumpsGiven: boolean;
  /** From the break to the time that is asked for. */
  delay: number;
}

const real = (re: number): Complex => ({ re, im: 0 });

/** s^α e^(−λs) for s = t − time > 0, whose spectrum is Γ(α + 1) e^(iω time)/2π(λ − iω)^(α + 1). */
function power(time: number, alpha: number, rate: number): Term {
  const gamma = integrate((u) => Math.exp((alpha + 1) * u - Math.exp(u)), -40, 5, 400);
  return {
    spectrum: (w) =>
      scale(
        phasor(w * time + (alpha + 1) * Math.atan2(w, rate)),
        gamma / (2 * Math.PI * Math.hypot(rate, w) ** (alpha + 1)),
      ),
    value: (t) => real(t > time ? (t - time) ** alpha * Math.exp(-rate * (t - time)) : 0),
  };
}

function gaussian(time: number, width: number): Term {
  return {
    spectrum: (w) =>
      scale(phasor(w * time), (width * Math.exp(-0.5 * (w * width) ** 2)) / Math.sqrt(2 * Math.PI)),
    value: (t) => real(Math.exp(-0.5 * ((t - time) / width) ** 2)),
  };
}

/** A signal that fades like 1/|t|: its spectrum −ln(1 − e^(−a|ω|)) = Σ e^(−na|ω|)/n goes like −ln|ω|. */
function slowTail(time: number, a: number): Term {
  return {
    spectrum: (w) => scale(phasor(w * time), -0.1 * Math.log(-Math.expm1(-a * Math.abs(w)))),
    value(t) {
      // Σ 2a/(n²a² + t²), by the partial fractions of coth.
      const x = (Math.PI * (t - time)) / a;
      const sum = Math.abs(x) < 1e-3 ? 1 / 3 - x ** 2 / 45 : (x / Math.tanh(x) - 1) / x ** 2;
      return real((0.1 * Math.PI ** 2 * sum) / a);
    },
  };
}

/** h/2π Σ f(nh) e^(iωnh) for one exponential: a geometric series. */
function sampled(part: Exponential, h: number, w: number): Complex {
  const direction = part.side === "after" ? 1 : -1;
  const first = h * (Math.ceil(part.time / h) - (direction > 0 ? 0 : 1));
  const ratio = scale(phasor((direction * w - part.rate.im) * h), Math.exp(-part.rate.re * h));
  const term = multiply(valueOf([part], first), phasor(w * first));
  const sum = divide(term, { re: 1 - ratio.re, im: -ratio.im });
  // A sample on the jump itself holds the mean of the two sides.
  const mean = part.time === 0 ? scale(part.amplitude, -direction / 2) : real(0);
  return scale(add(sum, mean), h / (2 * Math.PI));
}

interface Fault {
  apply(recipe: Recipe, random: Random): void;
  /** What a refusal must name. */
  cause?: RegExp;
  /** For data that fix no answer, a warning that names the cause will do. */
  warning?: RegExp;
}

const FAULTS: Record<string, Fault> = {
  "zero padding": { apply: (recipe, random) => (recipe.padding = random.logUniform(0.03, 3)) },
  "few decimals": { apply: (recipe, random) => (recipe.decimals = random.whole(2, 6)) },
  "fractional power": {
    apply(recipe, random) {
      const alpha = random.pick([0.5, 1.5, random.uniform(0.1, 0.9) + random.whole(0, 2)]);
      recipe.terms.push(power(recipe.time, alpha, random.uniform(0.5, 2)));
      if (random.uniform() < 0.6 && !recipe.sampling) recipe.parts = [];
    },
    cause: /singular/,
  },
  "narrow Gaussian": {
    apply(recipe, random) {
      recipe.terms.push(gaussian(recipe.time, random.logUniform(0.2, 4) / recipe.omegaMax));
      if (random.uniform() < 0.7 && !recipe.sampling) recipe.parts = [];
    },
    cause: /narrow/,
  },
  "beside a found jump": {
    apply(recipe, random) {
      recipe.noise = random.logUniform(1e-5, 1e-2);
      recipe.delay = random.pick([-1, 1]) * recipe.noise * random.logUniform(0.1, 3);
      recipe.jumpsGiven = false;
    },
  },
  "FFT of samples": {
    apply: (recipe, random) => (recipe.sampling = Math.PI / recipe.omegaMax / random.pick([1, 1, 2, 4])),
    cause: /alias/,
  },
  "beyond the period": {
    apply(recipe, random) {
      recipe.time += (random.pick([-1, 1, 2]) * 2 * Math.PI) / recipe.spacing;
      recipe.jumpsGiven = false;
    },
    warning: /period 2π/,
  },
  "complex, marked real": {
    apply(recipe, random) {
      const [part] = step(recipe.time, 1, random.uniform(0.5, 2));
      const amplitude = phasor(random.pick([0, random.uniform(0, 2 * Math.PI)]));
      const wave = { ...part, amplitude, rate: { ...part.rate, im: random.uniform(0.3, 2) } };
      recipe.terms.push(termOf([wave]));
    },
    cause: /real/,
    warning: /spectrum\.real/,
  },
  "first row near zero": {
    apply(recipe, random) {
      recipe.lowest = [random.logUniform(1e-14, 1e-3)];
      recipe.terms.push(slowTail(recipe.time, random.uniform(2, 5)));
    },
  },
  "graded steps": {
    apply(recipe, random) {
      const ratio = random.logUniform(1.05, 3);
      const top = Math.min(1, recipe.spacing / (1 - 1 / ratio));
      const count = Math.ceil(Math.log(top / random.logUniform(1e-10, 1e-4)) / Math.log(ratio));
      recipe.lowest = Array.from({ length: count }, (_, i) => top * ratio ** (i + 1 - count));
      recipe.terms.push(slowTail(recipe.time, random.uniform(2, 5)));
    },
  },
};

function termOf(parts: Exponential[], sampling?: number): Term {
  const exact = (w: number) => {
    const { re, im } = spectrumOf(parts, [w]);
    return { re: re[0], im: im[0] };
  };
  return {
    spectrum: (w) => (sampling ? parts.map((part) => sampled(part, sampling, w)).reduce(add) : exact(w)),
    value: (t) => valueOf(parts, t),
  };
}

/** Odd seeds draw two faults, and even ones a single one. */
export function awkwardDraw(seed: number) {
  const random = new Random(seed);
  const all = Object.keys(FAULTS);
  const first = all[(seed >> 1) % all.length];
  const faults = seed % 2 ? [first, random.pick(all.filter((name) => name !== first))] : [first];
  const omegaMax = random.logUniform(10, 50);
  const recipe: Recipe = {
    time: random.pick([0, random.uniform(-3, 3)]),
    omegaMax,
    spacing: random.pick([0.02, 0.05, 0.1]),
    parts: random.pick([step, step, kink])(0, random.uniform(0.5, 2), random.uniform(0.7, 2)),
    terms: [],
    lowest: [0],
    noise: random.pick([0, 0, random.logUniform(1e-10, 1e-4)]),
    padding: 0,
    jumpsGiven: random.uniform() < 0.6,
    delay: random.pick([0, 0, random.uniform(-3, 3) / omegaMax, random.uniform(-2, 2)]),
  };
  // The time must be settled before any term is placed there.
  for (const name of faults.toSorted((a, b) => Number(b.includes("period")) - Number(a.includes("period"))))
    FAULTS[name].apply(recipe, random);
  const { time, spacing, lowest, noise, decimals, padding } = recipe;
  const parts = recipe.parts.map((part) => ({ ...part, time }));
  const terms = [...recipe.terms, ...(parts.length ? [termOf(parts, recipe.sampling)] : [])];
  const even = evenGrid(0, omegaMax * (1 + padding), spacing);
  const omega = [...lowest, ...even.filter((w) => w > lowest.at(-1)! + spacing / 2)];
  const values = omega.map((w) =>
    padding && w > omegaMax ? real(0) : terms.map((term) => term.spectrum(w)).reduce(add),
  );
  const printed = (part: "re" | "im") =>
    values.map((value) => {
      const noisy = value[part] + noise * random.normal() * Math.hypot(value.re, value.im);
      return decimals ? Number(noisy.toFixed(decimals)) : noisy;
    });
  const t = time + recipe.delay;
  const jumps = recipe.jumpsGiven ? [time] : undefined;
  const request: AutoRequest = {
    spectrum: { omega, re: printed("re"), im: printed("im"), real: true, jumps },
    t: [t],
  };
  return { faults, request, truth: terms.map((term) => term.value(t)).reduce(add), recipe };
}

export type Verdict = "covered" | "refused" | "warned" | "wrong";

/** A refusal or a warning counts only if it names the cause. */
export async function runAwkwardCase(seed: number): Promise<{ faults: string[]; verdict: Verdict }> {
  const { faults, request, truth } = awkwardDraw(seed);
  const names = (kind: "cause" | "warning", text: string) =>
    faults.some((name) => FAULTS[name][kind]?.test(text));
  try {
    const { value, errorEstimate, warnings } = await computations.reconstructAuto(request, directContext());
    const isCovered = Math.hypot(value.re[0] - truth.re, value.im[0] - truth.im) <= errorEstimate[0];
    const isWarned = warnings.some(({ message }) => names("warning", message));
    return { faults, verdict: isCovered ? "covered" : isWarned ? "warned" : "wrong" };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { faults, verdict: names("cause", error.message) ? "refused" : "wrong" };
  }
}

/** The same kind of signal with no fault: up to three steps and kinks, from 15 to 150 radians of the cut-off apart. */
export function cleanDraw(seed: number) {
  const random = new Random(seed);
  const omegaMax = random.logUniform(8, 40);
  const gap = random.logUniform(15, 150) / omegaMax;
  const jumps = Array.from({ length: random.whole(1, 3) }, (_, c) => (c - random.uniform(0.9, 1.1)) * gap);
  const parts = jumps.flatMap((time) =>
    random.pick([step, kink])(time, random.normal(), random.uniform(0.5, 2)),
  );
  const spacing = random.pick([0.02, 0.05]);
  const omega = evenGrid(random.pick([0, 0, spacing / 2, 1e-12]), omegaMax, spacing);
  const t = random.pick(jumps) + random.pick([0, random.uniform(-2, 2)]);
  const spectrum = { ...spectrumOf(parts, omega), real: true, jumps: random.pick([jumps, jumps, undefined]) };
  return { request: { spectrum, t: [t] }, truth: valueOf(parts, t) };
}

/** `doubts` are the warnings that no clean spectrum should get. */
export async function runCleanCase(seed: number) {
  const { request, truth } = cleanDraw(seed);
  const { value, errorEstimate, warnings } = await computations.reconstructAuto(request, directContext());
  const [estimate] = errorEstimate;
  return {
    covered: Math.hypot(value.re[0] - truth.re, value.im[0] - truth.im) <= estimate,
    estimate,
    doubts: warnings.map(({ code }) => code).filter((code) => /^not-|^padding|^side|misplaced/.test(code)),
  };
}
