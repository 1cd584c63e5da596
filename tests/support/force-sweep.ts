/** Seeded random requests to the physics routes, each against a much tighter run. */
import type { OrbitRequest } from "../../src/api/common.js";
import { criticalAngularMomentum } from "../../src/core/orbit/elements.js";
import { resolveOrbit } from "../../src/services/request/orbit.js";
import { type Ask, compareForces } from "./physics.js";
import { Random } from "./signals.js";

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
    const orbit = random.uniform() < 0.25 ? boundOrbit(random) : scatteringOrbit(random);
    const { rMin, rMax } = resolveOrbit(orbit);
    const centre = random.uniform() < 0.6 ? rMin : rMin * random.logUniform(1, 300);
    const r = [1, 2, 3].map(() =>
      rMax < Infinity ? random.uniform(rMin, rMax) : centre * random.logUniform(1, 3),
    );
    const tolerance = random.logUniform(3e-5, 1e-1);
    const request = {
      orbit,
      r,
      leg: random.pick(["inbound", "outbound"]),
      side: random.pick(["inner", "outer"]),
      tolerance,
    };
    const answer = await ask("/self-force", request);
    // A loose tolerance can be met by the same multipoles as a tighter one, so the reference always has more.
    const lMax = Math.round(1.4 * Math.max(...answer.lMax)) + 6;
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
  "/scattering-angle": async (ask, random) => {
    const request = { orbit: scatteringOrbit(random), tolerance: random.logUniform(1e-3, 1e-1) };
    const answer = await ask("/scattering-angle", request);
    const reached =
      answer.errorEstimate / Math.max(Math.abs(answer.conservative), Math.abs(answer.dissipative));
    const tight = await ask("/scattering-angle", { ...request, tolerance: reached / 10 });
    return {
      request,
      comparisons: ["conservative", "dissipative", "total"].map((part) => compared(answer, tight, part)),
    };
  },
};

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

function scatteringOrbit(random: Random): OrbitRequest {
  const velocity = random.uniform(0.05, 0.7);
  const k = velocity ** 2 / (1 - velocity ** 2);
  const capture = criticalAngularMomentum(k) / Math.sqrt(k);
  return { velocity, impactParameter: capture + random.logUniform(capture / 100, 1000 - capture) };
}

function boundOrbit(random: Random): OrbitRequest {
  const e = random.uniform(0, 0.6);
  return { p: 6 + 2 * e + random.logUniform(0.5, 20), e };
}
