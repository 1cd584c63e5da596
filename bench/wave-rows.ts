/** Gravitational radiation and waveforms over HTTP, each from a cold start. */
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { RadiationAnswer } from "../src/api/radiation.js";
import type { WaveformAnswer } from "../src/api/waveform.js";
import { differences, largest, runPeer } from "./jobs.js";
import { PAPER, steps } from "./paper.js";
import type { Line, Row } from "./report.js";
import { type Timed, withService } from "./service.js";

const MOST_BYTES = 500e6;

function cold<Answer>(threads: number, path: string, request: object): Promise<Timed<Answer>> {
  return withService(threads, (post) => post<Answer>(path, request));
}

export const fluxes: Row = async () => {
  const [p, e, tolerance] = [10, 0.5, 1e-9];
  const ours = await cold<RadiationAnswer>(1, "/radiation", { orbit: { p, e }, field: "gravity", tolerance });
  const values = [ours.answer.energyFlux!, ours.answer.angularMomentumFlux!].map(({ infinity, horizon }) => [
    infinity,
    0,
    horizon,
    0,
  ]);
  // Each may be off by the tolerance. TEUK is pybhpt's fastest integrator here, and its samples are the fewest that agree.
  const allowed = 2 * tolerance;
  const lines: Line[] = [];
  for (const density of [3, 4, 6]) {
    const peer = runPeer({
      name: "fluxes",
      input: { p, e, tolerance, method: "TEUK", density },
      patience: 0,
    });
    const difference = largest(differences(peer.values, values));
    lines[0] = {
      work: "Gravity's fluxes of p = 10, e = 0.5, to 1e-9, on one thread",
      ...ours,
      against: { name: `pybhpt (TEUK, ${density} samples a cycle)`, ...peer },
      agreement: { difference, allowed },
      target: { speedUp: 20, bytes: MOST_BYTES },
    };
    if (difference <= allowed) break;
  }
  return lines;
};

export const strain: Row = async () => {
  const [p, e] = [12, 0.1];
  const modes = [
    [2, 2],
    [2, 1],
    [2, 0],
    [3, 3],
    [3, -2],
  ];
  const times = steps(0, 1000, 10);
  const request = { orbit: { p, e }, u: times, modes: modes.map(([l, m]) => ({ l, m })), tolerance: 1e-10 };
  const ours = await cold<WaveformAnswer>(1, "/waveform", request);
  const peer = runPeer({
    name: "strain",
    input: { p, e, modes, harmonics: steps(-14, 14, 1), times },
    patience: 0,
  });
  const values = ours.answer.modes!.map(({ value }) => value.re.flatMap((re, i) => [re, value.im[i]]));
  return [
    {
      work: `${modes.length} modes of the strain of p = 12, e = 0.1, on one thread`,
      ...ours,
      against: { name: "pybhpt", ...peer },
      agreement: { difference: largest(differences(peer.values, values)), allowed: 1e-8 },
      target: {},
    },
  ];
};

export const radiation: Row = async () => {
  const { orbit } = PAPER;
  const scalar = await cold<RadiationAnswer>(2, "/radiation", { orbit });
  const gravity = await cold<RadiationAnswer>(2, "/radiation", { orbit, field: "gravity" });
  const cases: { path: string; request: { orbit: object }; checks: { near: number }[] }[] = JSON.parse(
    readFileSync(new URL("../tests/fixtures/cases/waves.json", import.meta.url), "utf8"),
  );
  const [infinity, horizon] = cases.find(
    ({ path, request }) => path === "/radiation" && isDeepStrictEqual(request.orbit, orbit),
  )!.checks;
  return [
    {
      work: "Gravity's radiation at E = 1.1, rMin = 4, to 1e-6",
      ...gravity,
      against: { name: "the scalar's", ...scalar },
      agreement: {
        difference: Math.abs(gravity.answer.energy!.total / (infinity.near + horizon.near) - 1),
        allowed: 1e-6,
      },
      target: { slowDown: 3, bytes: MOST_BYTES },
    },
  ];
};

export const waveform: Row = async () => {
  const tolerance = 1e-6;
  const direction = { theta: 1, phi: 0.4 };
  const at = (u: object, more = {}): Promise<Timed<WaveformAnswer>> =>
    cold(2, "/waveform", { orbit: PAPER.orbit, u, lMax: 8, tolerance, ...more });
  const every = (step: number): object => ({ from: -500, to: 500 - step / 2, step });
  const [modes, sparse, dense] = [
    await at(every(0.1)),
    await at(every(0.1), direction),
    await at(every(0.01), direction),
  ];
  // So few times are summed directly, with no interpolation.
  const [fewModes, few] = [
    await at(every(12.5), { tolerance: 1e-9 }),
    await at(every(12.5), { ...direction, tolerance: 1e-9 }),
  ];
  const line = (work: string, timed: Timed<WaveformAnswer>, reference: Timed<WaveformAnswer>): Line => {
    const [own, tight] = [timed, reference].map(
      ({ answer }) =>
        answer.modes?.flatMap(({ value }) => [value.re, value.im]) ?? [answer.plus!, answer.cross!],
    );
    const stride = own[0].length / tight[0].length;
    const miss = largest(
      tight.flatMap((list, k) => list.map((value, i) => Math.abs(value - own[k][stride * i]))),
    );
    const difference = miss / largest(tight.flat().map(Math.abs));
    return {
      work,
      ...timed,
      agreement: { difference, allowed: tolerance },
      target: { seconds: 3, bytes: MOST_BYTES },
    };
  };
  return [
    line("Its waveform to l = 8 at 10,000 times, to 1e-6: all 77 modes", modes, fewModes),
    line("The same in one direction", sparse, few),
    {
      ...line("That at 100,000 times", dense, few),
      against: { name: "10,000 times", ...sparse },
      target: { slowDown: 12, bytes: MOST_BYTES },
    },
  ];
};
