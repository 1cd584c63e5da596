/** Draws of gravity's modes for the sweep of error bars, over the whole range that the docs promise. */
import type { OrbitRequest } from "../../src/api/common.js";
import type { AutoRequest } from "../../src/api/reconstruct.js";
import { criticalAngularMomentum } from "../../src/core/orbit/elements.js";
import type { Context } from "../../src/runtime/context.js";
import { computations } from "../../src/services/computations.js";
import { resolveOrbit } from "../../src/services/request/orbit.js";
import type { Draw, Kind } from "./error-bars.js";
import type { Random } from "./signals.js";

const FARTHEST = 1e4;

export const GRAVITY_KINDS: Kind[] = [
  ["gravity, pass", (random, context) => atParticle(random, context, pass(random))],
  ["gravity, bound", (random, context) => atParticle(random, context, boundOrbit(random))],
];

function pass(random: Random): OrbitRequest {
  const velocity = random.pick([0.05, 0.9, random.uniform(0.05, 0.9), random.uniform(0.05, 0.9)]);
  const k = velocity ** 2 / (1 - velocity ** 2);
  const capture = criticalAngularMomentum(k) / Math.sqrt(k);
  const nearCapture = capture * (1 + random.logUniform(1e-4, 1));
  return { velocity, impactParameter: random.pick([nearCapture, random.logUniform(2 * capture, FARTHEST)]) };
}

function boundOrbit(random: Random): OrbitRequest {
  const e = random.pick([
    0,
    0.9,
    random.logUniform(1e-6, 0.1),
    random.uniform(0, 0.9),
    random.uniform(0, 0.9),
  ]);
  return { p: 6 + 2 * e + random.logUniform(0.01, 300), e };
}

/** The reference is a run at 1e-14, which has a finer mesh and a higher cut-off. */
async function atParticle(random: Random, context: Context, orbit: OrbitRequest): Promise<Draw> {
  const { rMin, rMax } = resolveOrbit(orbit);
  const last = Math.min(rMax, FARTHEST);
  const l = Math.round(random.logUniform(2, 64));
  const m = random.pick([0, l, random.whole(-l, l), random.whole(-l, l)]);
  const r = random.pick([rMin, last, random.logUniform(rMin, last), random.logUniform(rMin, last)]);
  const quantity = random.pick(["psi", "dt", "drStar"]);
  const place: AutoRequest = {
    mode: { field: "gravity", orbit, l, m, r: Math.min(last, Math.max(rMin, r)), quantity },
    side: random.pick(["inner", "outer"]),
    leg: random.pick(["inbound", "outbound"]),
  };
  const request = { ...place, tolerance: random.pick([1e-9, random.logUniform(1e-9, 1e-3)]) };
  const { value, errorEstimate } = await computations.reconstructAuto(
    { ...place, tolerance: 1e-14 },
    context,
  );
  return { request, truth: { re: value.re[0], im: value.im[0] }, doubt: errorEstimate[0], label: request };
}
