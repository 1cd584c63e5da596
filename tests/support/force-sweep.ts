/** Seeded random requests to the physics routes, each against a much tighter run. */
import type { OrbitRequest } from "../../src/api/common.js";
import { angleSize } from "../../src/core/angle/panels.js";
import { criticalAngularMomentum } from "../../src/core/orbit/elements.js";
import { resolveOrbit } from "../../src/services/request/orbit.js";
import { type Ask, compareForces } from "./physics.js";
import type { Random } from "./signals.js";

/** One number's distance from the tighter run, its own estimate, and that run's. */
export interface Comparison {
  difference: number;
  estimate: number;
  doubt: number;
}

const TIGHTER = 100;

export const SWEEPS: Record<
  string,
  (ask: Ask, random: Random) => Promise<{ request: object; comparisons: Comparison[] }>
> = {
  "/self-force": async (ask, random) => {
    const kind = random.pick(["generic", "fast", "slow", "whirling", "bound"] as const);
    const orbit = kind === "bound" ? boundOrbit(random) : scatteringOrbit(random, kind);
    const { rMin, rMax } = resolveOrbit(orbit);
    const centre = random.uniform() < 0.6 ? rMin : rMin * random.logUniform(1, 300);
    const r = [1, 2, 3].map(() =>
      rMax < Infinity ? random.uniform(rMin, rMax) : centre * random.logUniform(1, 3),
    );
    const tolerance = random.logUniform(kind === "fast" || kind === "whirling" ? 1e-4 : 1e-8, 1e-1);
    const request = {
      orbit,
      r,
      leg: random.pick(["inbound", "outbound"]),
      side: random.pick(["inner", "outer"]),
      tolerance,
    };
    const answer = await ask("/self-force", request);
    // A loose tolerance can be met by the same multipoles as a tighter one, so the reference always has more.
    const lMax = Math.round(1.2 * Math.max(...answer.lMax)) + 5;
    return { request, comparisons: compareForces(answer, await ask("/self-force", { ...request, lMax })) };
  },
  "/radiation": async (ask, random) => {
    const orbit = random.uniform() < 0.4 ? boundOrbit(random) : scatteringOrbit(random);
    const request = { orbit, tolerance: random.logUniform(1e-6, 1e-2) };
    const answer = await ask("/radiation", request);
    const tight = await ask("/radiation", { orbit, tolerance: request.tolerance / TIGHTER });
    const comparisons = ["energy", "energyFlux", "angularMomentumFlux"]
      .filter((name) => answer[name])
      .map((name) => compared(answer[name], tight[name], "total"));
    return { request, comparisons };
  },
  "/redshift": async (ask, random) => {
    const bound = random.uniform() < 0.4;
    const orbit = bound ? boundOrbit(random) : scatteringOrbit(random);
    const { rMin, rMax } = resolveOrbit(orbit);
    const r = [1, 2].map(() => random.logUniform(rMin, Math.min(rMax, 30 * rMin)));
    const request = { orbit, r, tolerance: random.logUniform(1e-7, 1e-3) };
    const answer = await ask("/redshift", request);
    const tight = await ask("/redshift", {
      ...request,
      tolerance: Math.min(1e-7, request.tolerance / TIGHTER),
    });
    const at = ({ huu, errorEstimate }, i: number) => ({ huu: huu[i], errorEstimate: errorEstimate[i] });
    const comparisons = r.map((_, i) => compared(at(answer, i), at(tight, i), "huu"));
    if (bound) comparisons.push(compared(answer.redshift, tight.redshift, "correction"));
    return { request, comparisons };
  },
  "/scattering-angle": (ask, random) => angleSweep(ask, random, "scalar"),
  "/scattering-angle, gravity": (ask, random) => angleSweep(ask, random, "gravity"),
};

async function angleSweep(ask: Ask, random: Random, field: string) {
  const request = { orbit: scatteringOrbit(random), field, tolerance: random.logUniform(1e-4, 1e-1) };
  const answer = await ask("/scattering-angle", request);
  const reached = answer.errorEstimate / angleSize(answer);
  return {
    request,
    comparisons: comparedAngles(
      answer,
      await ask("/scattering-angle", { ...request, tolerance: reached / 10 }),
    ),
  };
}

/** A loose request for the orbit of one row of the committed table, against that row. */
export async function againstTable(ask: Ask, random: Random, row: Record<string, number>) {
  const { velocity, impactParameter } = row;
  const tolerance = random.logUniform((100 * row.errorEstimate) / Math.abs(row.conservative), 1e-1);
  const request = { orbit: { velocity, impactParameter }, field: "gravity", tolerance };
  return { request, comparisons: comparedAngles(await ask("/scattering-angle", request), row) };
}

function comparedAngles(answer: any, tight: any) {
  return ["conservative", "dissipative", "total", "conservativeAtFixedJ"]
    .filter((part) => part in answer)
    .map((part) => compared(answer, tight, part));
}

export function isCovered({ difference, estimate }: Comparison) {
  return difference <= estimate;
}

/** Whether the tighter run is good enough to judge the estimate. */
export function isTelling({ estimate, doubt }: Comparison) {
  return doubt <= estimate / 2;
}

function compared(answer: any, tight: any, part: string): Comparison {
  return {
    difference: Math.abs(answer[part] - tight[part]),
    estimate: answer.errorEstimate,
    doubt: tight.errorEstimate,
  };
}

const SPEEDS = { generic: [0.1, 0.7], fast: [0.7, 0.85], slow: [0.02, 0.1], whirling: [0.1, 0.5] } as const;

function scatteringOrbit(random: Random, kind: keyof typeof SPEEDS = "generic"): OrbitRequest {
  const velocity = random.uniform(SPEEDS[kind][0], SPEEDS[kind][1]);
  const k = velocity ** 2 / (1 - velocity ** 2);
  const capture = criticalAngularMomentum(k) / Math.sqrt(k);
  const margin =
    kind === "whirling" ? capture * random.logUniform(1e-5, 1e-2) : random.logUniform(capture / 10, 1000);
  return { velocity, impactParameter: capture + margin };
}

function boundOrbit(random: Random): OrbitRequest {
  const e = random.uniform(0, 0.7);
  return { p: 6 + 2 * e + random.logUniform(0.5, 20), e };
}
