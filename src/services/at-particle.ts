import type { AtParticleAnswer, AtParticleRequest, PointModes } from "../api/at-particle.js";
import type { ComplexList } from "../api/common.js";
import { relativeCost } from "../core/mode-sum/forecast.js";
import {
  modesAt,
  type ParticleMode,
  type ParticleModes,
  relativeModeError,
} from "../core/mode-sum/particle-modes.js";
import { ordersOf } from "../core/modes/master-function.js";
import type { Quantity } from "../core/modes/mode.js";
import type { Orbit } from "../core/orbit/orbit.js";
import { Refusal, type Warning } from "../core/refusal.js";
import type { Context } from "../runtime/context.js";
import type { TaskInput, TaskOutput } from "../tasks/index.js";
import { resolveField } from "./request/field.js";
import { checkRange, checkTolerance, checkWork, LIMITS } from "./request/limits.js";
import { resolveOrbit } from "./request/orbit.js";
import { periodWarnings, resolvePoints } from "./request/points.js";

const MOST_POINTS_PER_BLOCK = 16;
/** Frequency modes in a block that has more than one point: about 50 MB. */
const HELD_PER_BLOCK = 1e6;
const CURE =
  "ask for fewer points, lower lMax, loosen the tolerance, or choose a slower or less eccentric orbit";

export async function atParticle(request: AtParticleRequest, context: Context): Promise<AtParticleAnswer> {
  const { lMax } = request;
  const field = resolveField(request.field);
  const orbit = resolveOrbit(request.orbit);
  const tolerance = checkTolerance(request.tolerance ?? 1e-10);
  checkRange(lMax, "lMax", field.lowestL, LIMITS.l);
  const points = await resolvePoints(request, orbit, context);
  const ls = Array.from({ length: lMax + 1 - field.lowestL }, (_, i) => field.lowestL + i);
  const modeCount = ls.flatMap((l) => field.masters.flatMap((master) => ordersOf(master, l))).length;
  if (points.length * modeCount > LIMITS.listLength) {
    throw new Refusal(
      "answer-too-large",
      "lMax",
      `lMax gives ${modeCount} modes at each of ${points.length} points, past the limit of ${LIMITS.listLength} in all; lower it, or split the request.`,
    );
  }

  // The modes on a circle are the same everywhere, up to their phase.
  const anomalies = points.map((point) => (orbit.circular ? 0 : point.anomaly));
  const input = { field: field.name, orbit: orbit.pair, tolerance };
  const solved = await solveModes(
    input,
    orbit,
    ls,
    [...new Set(anomalies)].sort((a, b) => a - b),
    context,
  );
  const modes = points.map((point, i) =>
    solved.get(anomalies[i])!.flatMap((legs) => modesAt(point, orbit.at(anomalies[i]), legs, orbit.bound)),
  );
  const t = points.map((point) => point.t);
  return {
    t,
    r: points.map((point) => point.r),
    phi: points.map((point) => point.phi),
    l: modes[0].map((mode) => mode.l),
    m: modes[0].map((mode) => mode.m),
    points: modes.map(pointModes),
    warnings: [...shortfall(modes.flat(), tolerance), ...periodWarnings(orbit, t)],
  };
}

/** For each anomaly, the modes of each l on both legs. */
async function solveModes(
  input: Omit<TaskInput<"modesAtParticle">, "l" | "anomalies">,
  orbit: Orbit,
  ls: number[],
  anomalies: number[],
  context: Context,
): Promise<Map<number, ParticleModes>> {
  const lMax = ls[ls.length - 1];
  const costOf = (own: number[]): Promise<TaskOutput<"particleModesCost">> =>
    context.run("particleModesCost", { ...input, l: lMax, anomalies: own });
  const groups: number[][] = [];
  let seconds = 0;
  for (let next = 0; next < anomalies.length; next += groups[groups.length - 1].length) {
    let group = anomalies.slice(next, next + MOST_POINTS_PER_BLOCK);
    let cost = await costOf(group);
    while (group.length > 1 && group.length * cost.held > HELD_PER_BLOCK) {
      group = group.slice(0, group.length / 2);
      cost = await costOf(group);
    }
    if (cost.held > LIMITS.spectrumNodes) {
      throw new Refusal(
        "too-many-frequencies",
        "lMax",
        `lMax needs ${cost.held.toPrecision(2)} frequency modes at one point, past the limit of ${LIMITS.spectrumNodes}; ${CURE}.`,
      );
    }
    seconds += (cost.seconds * relativeCost(orbit, ls[0], lMax)) / relativeCost(orbit, lMax, lMax);
    checkWork(context, seconds, "lMax", CURE);
    groups.push(group);
  }

  // The longest go first, so that the cores finish together.
  const inputs = ls.toReversed().flatMap((l) => groups.map((own) => ({ ...input, l, anomalies: own })));
  const blocks = await context.blocks("modesAtParticle", inputs);
  const solved = new Map(anomalies.map((x): [number, ParticleModes] => [x, []]));
  inputs.forEach((own, block) =>
    own.anomalies.forEach((x, point) => solved.get(x)!.unshift(blocks[block][point])),
  );
  return solved;
}

function pointModes(modes: ParticleMode[]): PointModes {
  const [inner, outer] = (["inner", "outer"] as const).map((side) => {
    const list = (name: Quantity): ComplexList => ({
      re: modes.map((mode) => mode[side][name].re),
      im: modes.map((mode) => mode[side][name].im),
    });
    return { psi: list("psi"), dt: list("dt"), drStar: list("drStar") };
  });
  return {
    inner,
    outer,
    errorEstimate: modes.map(({ error }) => Math.max(error.value, error.slope)),
    derivativeErrorEstimate: modes.map(({ error }) => error.slope),
  };
}

function shortfall(modes: ParticleMode[], tolerance: number): Warning[] {
  const worst = modes.reduce((a, b) => (relativeModeError(b) > relativeModeError(a) ? b : a));
  const error = relativeModeError(worst);
  if (error <= tolerance) return [];
  const message = `The error of the mode (${worst.l}, ${worst.m}) may reach ${error.toExponential(1)}, above the tolerance of ${tolerance}: rounding in its frequency modes, or their cut-off, limits it.`;
  return [{ code: "tolerance-not-met", message }];
}
