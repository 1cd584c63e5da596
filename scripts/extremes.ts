/** For each route, a modest request and the changes that take one of its fields to a limit. */
import { LIMITS } from "../src/services/request/limits.js";

/** The first word of a name is the field. Changes to one field are not combined. */
export type Extremes = Record<string, object>;

const orbit = { energy: 1.1, rMin: 4 };
const mode = { orbit, l: 2, m: 2, r: 6 };
const grid = (from: number, to: number, count: number = LIMITS.listLength): object => ({
  from,
  to,
  step: (to - from) / (count - 1),
});

const ORBITS: Extremes = {
  "orbit fast": { orbit: { energy: LIMITS.orbitEnergy, rMin: 4 } },
  "orbit slow": { orbit: { velocity: LIMITS.orbitSpeed, impactParameter: 1e14 } },
  "orbit eccentric": { orbit: { p: 10, e: 0.999 } },
};
const MODES: Extremes = { ...ORBITS, l: { l: LIMITS.l }, r: { r: LIMITS.radius } };
/** With a cut-off of 1000, this time takes the toy function to its limit on nodes. */
const late = (LIMITS.spectrumNodes * 2) / 3000;
const TIMES: Extremes = {
  "t many": { t: grid(-10, 10) },
  "t late": { t: [late] },
  "t last": { t: [LIMITS.time] },
};
const POINTS: Extremes = {
  "t many": { t: grid(-100, 100, LIMITS.forcePoints) },
  "t last": { t: [LIMITS.time] },
};
const SUMS: Extremes = { ...ORBITS, tolerance: { tolerance: 1e-300 } };
const CUTOFFS: Extremes = {
  "omegaMax 1000": { omegaMax: LIMITS.omega },
  "omegaMax top": { omegaMax: LIMITS.cutoff[1] },
};
const INTERVALS: Extremes = {
  "interval long": { interval: [0, LIMITS.intervalPhase / LIMITS.omega] },
  "interval late": { interval: [late - 1, late] },
};
const POLYNOMIALS: Extremes = {
  ...CUTOFFS,
  ...INTERVALS,
  samples: { samples: LIMITS.listLength },
  degree: { degree: LIMITS.degree },
};

export function routesAtLimits(
  spectrum: string,
  longestSpectrum: string,
): [title: string, base: object, Extremes][] {
  const inMode = Object.entries(MODES).map(([name, change]) => [name, { mode: change }]);
  const signals: [string, object, Extremes][] = [
    ["toy", { example: "toy" }, {}],
    ["mode", { mode }, Object.fromEntries(inMode)],
    [
      "table",
      { spectrum: { id: spectrum, jumps: [0] } },
      {
        rows: { spectrum: { id: longestSpectrum } },
        splineDegree: { spectrum: { splineDegree: 15 } },
        derivative: { spectrum: { derivative: 4 } },
        jumps: { spectrum: { jumps: Array.from({ length: 16 }, (_, index) => -index) } },
      },
    ],
  ];
  const interval = [20, 23];
  const reconstructions: [string, object, Extremes][] = [
    ["/reconstruct/direct", { t: [1] }, { ...CUTOFFS, ...TIMES }],
    ["/reconstruct/auto", { t: [1] }, { ...CUTOFFS, ...TIMES, tolerance: { tolerance: 1e-16 } }],
    ["/reconstruct/gegenbauer", { interval }, { ...POLYNOMIALS, lambda: { lambda: LIMITS.lambda } }],
    ["/reconstruct/freud", { interval }, POLYNOMIALS],
    [
      "/reconstruct/iprm",
      { interval },
      { ...POLYNOMIALS, harmonics: { harmonics: LIMITS.intervalPhase / 8 } },
    ],
    [
      "/optimize",
      { interval, degrees: [4], lambdas: [2], include: ["surface"] },
      {
        ...CUTOFFS,
        ...INTERVALS,
        widths: { widths: grid(1, 3, LIMITS.searchList) },
        degrees: { degrees: grid(1, LIMITS.degree, LIMITS.degree) },
        lambdas: { lambdas: grid(1, LIMITS.lambda, LIMITS.searchList) },
      },
    ],
    [
      "/optimize/convergence",
      { interval, alpha: 0.1, beta: 0.1, omegaMax: [4, 5] },
      {
        ...INTERVALS,
        "omegaMax many": { omegaMax: grid(4, 100, LIMITS.searchList) },
        "omegaMax 1000": { omegaMax: [500, LIMITS.omega] },
      },
    ],
  ];
  const gravity = { field: { field: "gravity" } };
  const modes = { ...mode, omega: [0.3], include: ["ehs", "amplitudes"] };
  return [
    ["/geodesic", { orbit }, { ...ORBITS, ...TIMES }],
    [
      "/modes",
      modes,
      {
        ...MODES,
        ...gravity,
        "omega many": { omega: grid(1e-3, 1) },
        "omega top": { omega: [LIMITS.omega] },
      },
    ],
    [
      "/modes/homogeneous",
      { l: 2, omega: 0.3, r: [6] },
      {
        l: { l: LIMITS.l },
        omega: { omega: LIMITS.omega },
        "r many": { r: grid(3, 100) },
        "r spread": { r: grid(3, LIMITS.radius) },
      },
    ],
    ...reconstructions.flatMap(([path, base, extremes]) =>
      signals.map(([name, signal, own]): [string, object, Extremes] => [
        `${path} ${name}`,
        { ...signal, ...base },
        { ...own, ...extremes },
      ]),
    ),
    [
      "/reconstruct/ehs",
      { mode, t: [1] },
      { ...signals[1][2], ...TIMES, omegaMax: { omegaMax: LIMITS.omega } },
    ],
    [
      "/reconstruct/time-domain",
      { mode, t: [1], tolerance: 1e-3 },
      { ...signals[1][2], ...TIMES, tolerance: { tolerance: 1e-16 } },
    ],
    [
      "/self-force",
      { orbit, t: [0], tolerance: 1e-2, include: ["multipoles"] },
      { ...SUMS, ...POINTS, lMax: { lMax: LIMITS.l } },
    ],
    ["/singular-field", { orbit, t: [0] }, { ...ORBITS, ...POINTS, ...gravity, order: { order: 16 } }],
    [
      "/modes/at-particle",
      { orbit, t: [0], lMax: 6 },
      { ...SUMS, ...POINTS, ...gravity, lMax: { lMax: LIMITS.l } },
    ],
    ["/redshift", { orbit, t: [0], tolerance: 1e-2 }, { ...SUMS, ...POINTS }],
    [
      "/waveform",
      { orbit, u: [0], lMax: 2, tolerance: 1e-2 },
      { ...SUMS, "u many": { u: grid(-100, 100) }, "u last": { u: [LIMITS.time] }, lMax: { lMax: LIMITS.l } },
    ],
    ["/radiation", { orbit, tolerance: 1e-2 }, { ...SUMS, ...gravity }],
    [
      "/scattering-angle",
      { orbit: { velocity: 0.5, impactParameter: 100 }, tolerance: 1e-2 },
      { ...SUMS, ...gravity },
    ],
    [
      "/batch",
      { path: "/geodesic", requests: [{ orbit }] },
      {
        "requests many": { requests: Array(1000).fill({ orbit, t: grid(-10, 10) }) },
        "requests large": {
          path: "/reconstruct/direct",
          requests: [0, 1, 2].map((less) => ({ example: "toy", omegaMax: LIMITS.omega, t: [late - less] })),
        },
      },
    ],
  ];
}
