import fc from "fast-check";
import { FIELDS } from "../../src/core/fields/index.js";
import { ordersOf } from "../../src/core/modes/master-function.js";
import { criticalAngularMomentum, type OrbitPair } from "../../src/core/orbit/elements.js";
import { type Orbit, orbitOf } from "../../src/core/orbit/orbit.js";
import type { EvolutionInput } from "../../src/core/time-domain/evolve.js";
import { reconstructMode } from "../../src/services/drivers/mode-completion.js";
import { reconstructionTasks } from "../../src/tasks/reconstruction.js";
import { directContext } from "./context.js";

const { evolutionSeconds, evolveMode } = reconstructionTasks;

/** Jump completion runs this much tighter, so that the difference is the evolution's error. */
const TIGHTER = 1e-4;

/** Seeded requests: every field and parity; both kinds of orbit; spheres crossed, touched and missed; times at and around crossings. */
export function randomEvolutions(count: number, seed: number): EvolutionInput[] {
  const share = fc.noBias(fc.nat(9999)).map((n) => n / 1e4);
  return fc
    .sample(fc.array(share, { minLength: 20, maxLength: 20 }), { numRuns: count, seed })
    .map((shares) => {
      const next = () => shares.pop()!;
      const pick = <T>(options: readonly T[]) => options[Math.floor(next() * options.length)];
      const orbit = orbitOf(randomOrbit(next));
      const { name, lowestL, masters } = pick(FIELDS);
      const l = lowestL + pick([0, 1, 2, 3 + Math.floor(8 * next()), 3 + Math.floor(22 * next())]);
      const m = pick([-1, 1]) * pick(ordersOf(pick(masters), l));
      const r = randomRadius(orbit, next);
      const crossed = r >= orbit.rMin && r <= orbit.rMax;
      const passage = pick([-1, 1]) * (crossed ? orbit.atRadius(r).t : r);
      const shift = orbit.bound ? pick([0, 1, -40]) * orbit.period : 0;
      const times = pick([[passage], [passage, passage + r * next(), passage - 3 * r * next()]]);
      return {
        mode: {
          field: name,
          orbit: orbit.pair,
          l,
          m,
          height: r - 2,
          quantity: pick(["psi", "dt", "drStar"] as const),
        },
        times: times.map((t) => t + shift),
        side: pick(["inner", "outer"] as const),
        tolerance: pick([1e-3, 1e-5, 1e-7]),
      };
    });
}

function randomOrbit(next: () => number): OrbitPair {
  const [kind, shape, size] = [next(), next(), next()];
  if (kind < 0.4) {
    const e = kind < 0.05 ? 0 : 0.9 * shape;
    return { p: 6 + 2 * e + 0.1 * 1000 ** size, e };
  }
  const velocity = 0.05 + 0.8 * shape;
  const k = velocity ** 2 / (1 - velocity ** 2);
  return {
    velocity,
    impactParameter: (criticalAngularMomentum(k) / Math.sqrt(k)) * (1 + 0.01 * 2000 ** size),
  };
}

function randomRadius({ rMin, rMax, bound }: Orbit, next: () => number): number {
  const [kind, share] = [next(), next()];
  if (kind < 0.1) return rMin;
  if (kind < 0.25) return 2 + (rMin - 2) * 0.01 ** (share * share);
  if (bound && kind < 0.35) return rMax;
  if (bound && kind < 0.5) return rMax * 10 ** share;
  return rMin * (bound ? rMax / rMin : 30) ** share;
}

/** `margin` is the least, over the times, of the sum of both methods' estimates over their difference. */
export async function compareWithCompletion(input: EvolutionInput) {
  const { mode, times, side, tolerance } = input;
  const before = process.cpuUsage();
  const evolved = evolveMode(input);
  const seconds = process.cpuUsage(before).user / 1e6;
  const completed = await reconstructMode({ mode, times, side }, TIGHTER * tolerance, directContext());
  const margins = times.map(
    (_, i) =>
      (evolved.errorEstimate[i] + completed.errorEstimate[i]) /
      Math.hypot(evolved.value.re[i] - completed.value.re[i], evolved.value.im[i] - completed.value.im[i]),
  );
  return {
    margin: Math.min(...margins),
    warnings: evolved.warnings.map(({ message }) => message),
    seconds,
    expectedSeconds: evolutionSeconds(input),
  };
}
