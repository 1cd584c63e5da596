/** Seeded random requests for radiation, waveforms and modes at the particle, each against a much tighter run. */
import type { OrbitRequest } from "../../src/api/common.js";
import { criticalAngularMomentum } from "../../src/core/orbit/elements.js";
import { resolveOrbit } from "../../src/services/request/orbit.js";
import type { Comparison } from "./force-sweep.js";
import type { Ask } from "./physics.js";
import type { Random } from "./signals.js";

/** The reference cases of waves.json that take seconds. */
export const SLOW_WAVE_CASES = /^radiation|^the two polarisations|^weak field|r = 300/;

type Sweep = (
  ask: Ask,
  random: Random,
  draw?: typeof anyOrbit,
) => Promise<{ request: object; comparisons: Comparison[] }>;

const TIGHTER = 100;

const radiationOf =
  (field: string): Sweep =>
  async (ask, random, draw = anyOrbit) => {
    const request = { orbit: draw(random), field, tolerance: random.logUniform(1e-7, 1e-2) };
    const [answer, tight] = await withTighter(ask, "/radiation", request);
    const comparisons = ["energy", "angularMomentum", "energyFlux", "angularMomentumFlux"]
      .filter((name) => answer[name])
      .map((name) => ({
        difference: Math.abs(answer[name].total - tight[name].total),
        estimate: answer[name].errorEstimate,
        doubt: tight[name].errorEstimate,
      }));
    return { request, comparisons };
  };

const waveformOf =
  (choose: (random: Random) => object): Sweep =>
  async (ask, random, draw = anyOrbit) => {
    const orbit = draw(random);
    const { rMin } = resolveOrbit(orbit);
    // Dense enough about the burst to be interpolated, and with a few times far from it.
    const u = Array.from({ length: 500 }, () => rMin * Math.sinh(3 * random.normal()));
    const request = { orbit, ...choose(random) };
    const [answer, tight] = await withTighter(ask, "/waveform", { ...request, u });
    const lists = ({ modes, plus, cross }) => modes?.map(({ value }) => value) ?? [{ re: plus, im: cross }];
    const difference = Math.max(...lists(answer).flatMap((list, i) => distances(list, lists(tight)[i])));
    return {
      request,
      comparisons: [{ difference, estimate: answer.errorEstimate, doubt: tight.errorEstimate }],
    };
  };

export const WAVE_SWEEPS: Record<string, Sweep> = {
  "`/radiation`, scalar": radiationOf("scalar"),
  "`/radiation`, gravity": radiationOf("gravity"),
  "`/waveform`, modes": waveformOf((random) => {
    const l = random.whole(2, 8);
    return { modes: [{ l, m: random.whole(-l, l) }], tolerance: random.logUniform(1e-8, 1e-2) };
  }),
  "`/waveform`, a direction": waveformOf((random) => ({
    theta: random.pick([0, Math.PI / 2, random.uniform(0, Math.PI), random.uniform(0, Math.PI)]),
    phi: random.uniform(0, 2 * Math.PI),
    tolerance: random.logUniform(1e-4, 1e-1),
  })),
  "`/modes/at-particle`, gravity": async (ask, random, draw = anyOrbit) => {
    const orbit = draw(random);
    const { rMin, rMax } = resolveOrbit(orbit);
    const r = [rMax < Infinity ? random.uniform(rMin, rMax) : rMin * random.logUniform(1, 100)];
    const leg = random.pick(["inbound", "outbound"]);
    const request = { orbit, field: "gravity", r, leg, lMax: 3, tolerance: random.logUniform(1e-9, 1e-3) };
    const [point, tight] = (await withTighter(ask, "/modes/at-particle", request)).map(
      ({ points }) => points[0],
    );
    const comparisons = ["psi", "dt", "drStar"].flatMap((name) => {
      const estimate = name === "psi" ? "errorEstimate" : "derivativeErrorEstimate";
      return distances(point.outer[name], tight.outer[name]).map((difference, i) => ({
        difference,
        estimate: point[estimate][i],
        doubt: tight[estimate][i],
      }));
    });
    return { request, comparisons };
  },
};

async function withTighter(ask: Ask, path: string, request: any) {
  return [await ask(path, request), await ask(path, { ...request, tolerance: request.tolerance / TIGHTER })];
}

function distances(a, b): number[] {
  return a.re.map((re, i) => Math.hypot(re - b.re[i], a.im[i] - b.im[i]));
}

/** Bound from circular to e = 0.9, or a pass with v from 0.05 to 0.7, from near capture to b = 1e4. */
function anyOrbit(random: Random): OrbitRequest {
  if (random.uniform() < 0.4) {
    const e = random.pick([
      0,
      random.logUniform(1e-6, 0.1),
      random.uniform(0.1, 0.9),
      random.uniform(0.1, 0.9),
    ]);
    return { p: 6 + 2 * e + random.logUniform(0.01, 100), e };
  }
  return passAt(random.uniform(0.05, 0.7), random);
}

/** A pass with v from 0.7 to 0.9, which takes too long for the tests. */
export function fastPass(random: Random): OrbitRequest {
  return passAt(random.uniform(0.7, 0.9), random);
}

function passAt(velocity: number, random: Random): OrbitRequest {
  const energy = 1 / Math.sqrt(1 - velocity ** 2);
  const least = criticalAngularMomentum(energy ** 2 - 1) / (energy * velocity);
  return { velocity, impactParameter: least * (1 + random.logUniform(0.01, 1e4 / least)) };
}
