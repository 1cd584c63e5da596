/** Seeded random requests to /reconstruct/auto, each with a much tighter or an independent answer. */
import type { ModeRequest, OrbitRequest } from "../../src/api/common.js";
import type { AutoRequest } from "../../src/api/reconstruct.js";
import type { Complex } from "../../src/core/numerics/complex.js";
import type { Context } from "../../src/runtime/context.js";
import { computations } from "../../src/services/computations.js";
import { resolveOrbit } from "../../src/services/request/orbit.js";
import { directContext } from "./context.js";
import { evenGrid, type Exponential, Random, spectrumOf, valueOf, withNoise } from "./signals.js";

export interface Draw {
  request: AutoRequest;
  truth: Complex;
  /** The truth's own error estimate. */
  doubt: number;
  label: object;
}

export interface Outcome {
  kind: string;
  seed: number;
  error: number;
  estimate: number;
  /** Whether the estimate covers the error, once the reference's own estimate is taken off that. */
  covered: boolean;
  label: object;
}

export type Kind = [string, (random: Random, context: Context) => Promise<Draw>];

const KINDS: Kind[] = [
  ["scattering mode", (random, context) => modeDraw(random, context, scatteringOrbit(random))],
  ["bound mode", (random, context) => modeDraw(random, context, boundOrbit(random))],
  ["table of a mode", modeTableDraw],
  ["table of a formula", formulaDraw],
];

export async function runCase(seed: number, kinds = KINDS): Promise<Outcome> {
  const [kind, draw] = kinds[seed % kinds.length];
  const context = directContext();
  const { request, truth, doubt, label } = await draw(new Random(seed), context);
  const { value, errorEstimate } = await computations.reconstructAuto(request, context);
  const error = Math.hypot(value.re[0] - truth.re, value.im[0] - truth.im);
  return { kind, seed, error, estimate: errorEstimate[0], covered: errorEstimate[0] >= error - doubt, label };
}

/** The share of outcomes that are covered, and quantiles of estimate/error. */
export function summary(outcomes: Outcome[]) {
  const ratios = outcomes
    .map(({ error, estimate }) => estimate / error)
    .filter((ratio) => !Number.isNaN(ratio))
    .sort((a, b) => a - b);
  const quantile = (share: number) => ratios[Math.floor(share * (ratios.length - 1))];
  const coverage = outcomes.filter(({ covered }) => covered).length / outcomes.length;
  return { coverage, least: ratios[0], median: quantile(0.5), ninetieth: quantile(0.9) };
}

function scatteringOrbit(random: Random): OrbitRequest {
  return { energy: 1 + random.logUniform(0.01, 0.6), rMin: random.logUniform(4, 30) };
}

function boundOrbit(random: Random): OrbitRequest {
  const e = random.uniform(0.02, 0.9);
  return { p: 6 + 2 * e + random.logUniform(0.3, 20), e };
}

function randomMode(
  random: Random,
  orbit: OrbitRequest,
  ls: [number, number],
  farthest: number,
): ModeRequest {
  const { rMin, rMax } = resolveOrbit(orbit);
  const l = random.whole(...ls);
  return {
    orbit,
    l,
    m: l - 2 * random.whole(0, l),
    r: random.logUniform(rMin, Math.min(rMax, farthest * rMin)),
  };
}

/** The reference is a run at 1e-14, or for every fifth case at a loose tolerance the time-domain solver. */
async function modeDraw(random: Random, context: Context, orbit: OrbitRequest): Promise<Draw> {
  const evolved = random.uniform() < 0.2;
  const quantity = random.pick(["psi", "dt", "drStar"]);
  const mode = { ...randomMode(random, orbit, [0, evolved ? 8 : 25], evolved ? 5 : 200), quantity };
  const place: AutoRequest = {
    mode,
    side: random.pick(["inner", "outer"]),
    leg: random.pick(["inbound", "outbound"]),
  };
  if (random.uniform() < 0.3) place.t = [random.uniform(-5, 5) * mode.r!];
  const request = { ...place, tolerance: random.logUniform(evolved ? 1e-6 : 1e-10, 1e-3) };
  const reference = await (evolved
    ? computations.reconstructTimeDomain({ ...place, tolerance: 1e-9 }, context)
    : computations.reconstructAuto({ ...place, tolerance: 1e-14 }, context));
  const { value, errorEstimate } = reference;
  return { request, truth: { re: value.re[0], im: value.im[0] }, doubt: errorEstimate[0], label: request };
}

/** A mode's frequencies as a user would sample them, against its completion with exact jumps. */
export async function modeTableDraw(random: Random, context: Context): Promise<Draw> {
  const orbit = { energy: random.uniform(1.05, 1.3), rMin: random.uniform(4, 8) };
  const mode = randomMode(random, orbit, [2, 12], 6);
  const derivative = random.pick([0, 1]);
  const side = random.pick(["inner", "outer"]);
  const quantity = derivative ? "dt" : "psi";
  const exact = await computations.reconstructAuto(
    { mode: { ...mode, quantity }, side, tolerance: 1e-13 },
    context,
  );
  const { omegaMax: needed } = exact.parameters;
  const omegaMax = needed! * random.uniform(0.7, 1.5);
  const step = omegaMax / Math.ceil(Math.max(200, (omegaMax * (exact.t[0] + 30)) / random.uniform(0.2, 0.7)));
  const omega = unevenly(evenGrid(-omegaMax, omegaMax, step), random);
  const { psi } = await computations.modes({ ...mode, omega }, context);
  const noise = random.pick([0, random.logUniform(1e-12, 1e-3)]);
  const spectrum = { ...withNoise({ omega, ...psi }, random, noise), derivative, jumps: exact.jumps };
  return {
    request: { spectrum, t: exact.t, side: side === "inner" ? "after" : "before" },
    truth: { re: exact.value.re[0], im: exact.value.im[0] },
    doubt: exact.errorEstimate[0],
    label: { mode, derivative, side, omegaMax, step, noise },
  };
}

/** Damped waves that start and stop at up to three times, shifted far in time. Half leave the jumps to be found. */
export async function formulaDraw(random: Random): Promise<Draw> {
  const known = random.pick([true, false]);
  const shift = random.pick([0, random.uniform(-1, 1) * (known ? 5000 : 50)]);
  const jumps = Array.from({ length: random.whole(1, 3) }, (_, c) => shift + 4 * c + random.uniform(-1, 1));
  const wave = (time: number, side: Exponential["side"]): Exponential => ({
    time,
    side,
    amplitude: { re: random.normal(), im: random.normal() },
    rate: { re: random.uniform(0.4, 2), im: random.uniform(-2, 2) },
  });
  const parts = jumps.flatMap((time) => {
    const [after, before] = [wave(time, "after"), wave(time, "before")];
    return [after, random.pick([before, { ...before, amplitude: after.amplitude }])];
  });
  const [omegaMax, step] = [random.uniform(15, 60), random.logUniform(0.01, 0.05)];
  const [relative, absolute] = random.pick([
    [0, 0],
    [random.logUniform(1e-12, 1e-3), 0],
    [0, random.logUniform(1e-14, 1e-5)],
  ]);
  const table = withNoise(
    spectrumOf(parts, unevenly(evenGrid(-omegaMax, omegaMax, step), random)),
    random,
    relative,
    absolute,
  );
  const derivative = random.pick([0, 0, 1, 2]);
  const side = random.pick(["after", "before"]);
  const t = random.pick(jumps) + random.pick([0, random.uniform(-2, 2)]);
  return {
    request: { spectrum: { ...table, derivative, jumps: known ? jumps : undefined }, t: [t], side },
    truth: valueOf(parts, t, side, derivative),
    doubt: 0,
    label: { jumps, known, t, derivative, omegaMax, step, relative, absolute },
  };
}

/** Half of the time, moves each inner point by up to a third of a step. */
function unevenly(grid: number[], random: Random): number[] {
  const most = random.pick([0, (grid[1] - grid[0]) / 3]);
  return grid.map((value, j) => (j > 0 && j < grid.length - 1 ? value + random.uniform(-most, most) : value));
}
