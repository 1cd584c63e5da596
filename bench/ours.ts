/** Runs one job with the built core: JSON in on standard input, and out on descriptor 3. */
import { createWriteStream } from "node:fs";
import { json } from "node:stream/consumers";
import type { HomogeneousPair } from "../src/core/modes/homogeneous.js";
import type { Job, Jobs, Outcome } from "./jobs.js";

/** What is measured is the code that ships, not the sources as tsx would rewrite them. */
const built = <Module>(path: string): Promise<Module> => import(`../dist/core/${path}.js`);

const { AMPLITUDE_SIZE, ENTRY } =
  await built<typeof import("../src/core/modes/greens-function.js")>("modes/greens-function");
const { frequencyModes } =
  await built<typeof import("../src/core/modes/frequency-modes.js")>("modes/frequency-modes");
const { homogeneousSolutions } =
  await built<typeof import("../src/core/modes/homogeneous.js")>("modes/homogeneous");
const { referenceSweep } =
  await built<typeof import("../src/core/radial/reference-sweep.js")>("radial/reference-sweep");
const { frequencies } = await built<typeof import("../src/core/orbit/invariants.js")>("orbit/invariants");
const { Orbit } = await built<typeof import("../src/core/orbit/orbit.js")>("orbit/orbit");
const { sphereAt } = await built<typeof import("../src/core/radial/problem.js")>("radial/problem");

const { SCALAR } = await built<typeof import("../src/core/fields/scalar/scalar.js")>("fields/scalar/scalar");

const [master] = SCALAR.masters;
/** The routes' grade of resolution, which is the finest. */
const digits = 16;

/** Does the work, and returns a function that lays the answer out in rows, which is not timed. */
type Solver<Name extends keyof Jobs> = (input: Job<Name>["input"]) => () => number[][];

const SOLVERS: { [Name in keyof Jobs]: Solver<Name> } = {
  homogeneous({ ls, omegas, radii, singly }) {
    const heights = radii.map((r) => r - 2);
    const batches = singly ? omegas.map((omega) => [omega]) : [omegas];
    const pairs = ls.map((l) =>
      batches.flatMap((omegas) => homogeneousSolutions({ master, l, omegas, heights, digits })),
    );
    return () => ls.flatMap((l, i) => pairs[i].flatMap((pair, j) => solutionRows(pair, l, omegas[j], radii)));
  },

  sourced({ orbit, multipole: [l, m], radius, omegas, plain }) {
    const sphere = sphereAt(new Orbit(orbit), radius - 2);
    const block = { master, orbit, l, m, sphere, omega: omegas, digits, radiating: false } as const;
    const { retarded } = frequencyModes(block, plain ? referenceSweep : undefined).fields;
    return () => [omegas.flatMap((_, i) => complexAt(retarded, i * ENTRY.size + ENTRY.psi))];
  },

  amplitudes({ p, e, modes, harmonics }) {
    const orbit = new Orbit({ p, e });
    const { omegaR, omegaPhi } = frequencies(orbit);
    const sphere = sphereAt(orbit, orbit.rMin - 2);
    const results = modes.map(([l, m]) => {
      const omega = harmonics.map((n) => m * omegaPhi + n * omegaR);
      return frequencyModes({ master, orbit: orbit.pair, l, m, sphere, omega, digits, radiating: true })
        .amplitudes;
    });
    return () =>
      results.flatMap(({ inner, outer }) =>
        harmonics.flatMap((_, i) =>
          [inner, outer].map((amplitudes) => complexAt(amplitudes, i * AMPLITUDE_SIZE)),
        ),
      );
  },
};

function complexAt(values: Float64Array, index: number): number[] {
  return [values[index], values[index + 1]];
}

function solutionRows(pair: HomogeneousPair, l: number, omega: number, radii: number[]): number[][] {
  return [pair.in, pair.up].flatMap(({ psi, slope, exponent }) =>
    radii.map((r, i) => {
      const length = r / (l + 1 + omega * r);
      return [psi.re[i], psi.im[i], length * slope.re[i], length * slope.im[i]].map(
        (x) => x * 2 ** exponent[i],
      );
    }),
  );
}

function measure<Name extends keyof Jobs>({ name, input, patience }: Job<Name>): Outcome {
  for (let seconds = Infinity, spent = 0; ;) {
    const start = process.cpuUsage();
    const rows = SOLVERS[name](input);
    const { user, system } = process.cpuUsage(start);
    const duration = (user + system) / 1e6;
    seconds = Math.min(seconds, duration);
    spent += duration;
    if (spent >= patience)
      return { seconds, peakBytes: 1024 * process.resourceUsage().maxRSS, values: rows() };
  }
}

createWriteStream("", { fd: 3 }).end(JSON.stringify(measure((await json(process.stdin)) as Job)));
