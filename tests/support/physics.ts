/** Checks of the self-force that tests and scripts/validate.ts share. */
import assert from "node:assert";
import type { OrbitRequest } from "../../src/api/common.js";
import type { ForceLists, SelfForceAnswer } from "../../src/api/physics.js";
import { SCALAR } from "../../src/core/fields/scalar/scalar.js";
import { compositeRule } from "../../src/core/numerics/gauss-legendre.js";
import { resolveOrbit } from "../../src/services/request/orbit.js";

export const COMPONENTS = ["regularField", "Ft", "Fr", "Fphi"] as const;

/** Posts a request and returns its answer, or throws. */
export type Ask = (path: string, request: object) => Promise<any>;

export function asker(url: () => string): Ask {
  return async (path, request) => {
    // A job, because a plain request would outlast the time that fetch waits for headers.
    const options = { method: "POST", body: JSON.stringify(request), headers: { Prefer: "respond-async" } };
    let response = await fetch(url() + path, options);
    if (response.status === 202) {
      const job = url() + response.headers.get("location");
      await (await fetch(`${job}/events`)).text();
      response = await fetch(`${job}/result`);
    }
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response.json();
  };
}

/** The size that a point's tolerance refers to, in the unit of each component. */
export function forceScales({ total, r }: SelfForceAnswer, point: number) {
  const units = SCALAR.components.map(({ unit }) => unit(r[point]));
  const size = Math.max(...COMPONENTS.map((name, c) => units[c] * Math.abs(total[name][point])));
  return units.map((unit) => size / unit);
}

/** For each point and component: how two answers differ, and their estimates, relative to the force's size. */
export function compareForces(answer: SelfForceAnswer, reference: SelfForceAnswer) {
  return answer.r.flatMap((r, i) =>
    COMPONENTS.map((name, c) => {
      const scale = forceScales(reference, i)[c];
      return {
        r,
        name,
        difference: Math.abs(answer.total[name][i] - reference.total[name][i]) / scale,
        estimate: answer.errorEstimate[name][i] / scale,
        doubt: reference.errorEstimate[name][i] / scale,
      };
    }),
  );
}

/** EHS and Gegenbauer reprojection must each find the force to 2%, within their estimates of a tight default run. */
export async function expectMethodsToAgree(ask: Ask, request: object) {
  const reference = await ask("/self-force", { ...request, lMax: undefined, tolerance: 1e-6 });
  for (const method of ["ehs", "gegenbauer"]) {
    const answer = await ask("/self-force", { ...request, method });
    for (const { name, difference, estimate, doubt } of compareForces(answer, reference)) {
      assert(
        difference < Math.min(0.02, estimate + doubt),
        `${method}: ${name} is off by ${difference}, estimated ${estimate}`,
      );
    }
  }
}

/** ∫ F_t dτ and −∫ F_φ dτ over both legs, on a bound orbit per unit time, by Gauss rules between anomalies. */
export async function workDone(
  ask: Ask,
  request: OrbitRequest,
  edges: number[],
  nodes: number,
  tolerance: number,
) {
  const orbit = resolveOrbit(request);
  const rule = compositeRule(edges, nodes);
  const t = Array.from(rule.nodes, (x) => orbit.at(x).t);
  const force: SelfForceAnswer = await ask("/self-force", { orbit: request, t, tolerance });
  const integral = (name: keyof ForceLists) =>
    rule.nodes.reduce(
      (sum, x, i) => sum + 2 * rule.weights[i] * orbit.rates(x).tau * force.dissipative[name][i],
      0,
    ) / (orbit.bound ? orbit.period : 1);
  return { energy: integral("Ft"), angularMomentum: -integral("Fphi"), force, t };
}

/** ∫ F_t dτ over a whole scattering orbit. Beyond the last panel F_t falls like r⁻³, which leaves about 1e-7 of it. */
export async function scatteringWork(ask: Ask, orbit: OrbitRequest) {
  const unit = Math.sqrt(resolveOrbit(orbit).rMin);
  const edges = [0, 0.5, 1, 1.5, 2.2, 3.2, 4.2, 5].map((s) => unit * Math.sinh(s));
  return (await workDone(ask, orbit, edges, 12, 1e-7)).energy;
}

/** The force to 1e-5 from periapsis to apoapsis of p = 10, e = 0.9, and its mean dissipation. */
export async function eccentricWork(ask: Ask) {
  const orbit = { p: 10, e: 0.9 };
  return { orbit, ...(await workDone(ask, orbit, [0, 0.35, 0.8, 1.6, Math.PI], 10, 1e-5)) };
}

/** The angle's correction through third post-Minkowskian order. */
export function postMinkowskian(v: number, b: number) {
  const energy = 1 / Math.sqrt(1 - v * v);
  return {
    conservative: -Math.PI / (4 * b ** 2) - (4 * energy * (3 - v * v)) / (3 * v * v * b ** 3),
    dissipative: (2 * energy * (1 + v * v) ** 2) / (3 * v ** 3 * b ** 3),
  };
}

/** These take minutes each. The slow tests hold the same values at a looser tolerance. */
export const LONGEST_CASES = /^the angle to 1e-07, \{'energy'/;
