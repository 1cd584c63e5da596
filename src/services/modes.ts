import type { ComplexList } from "../api/common.js";
import type { ModesAnswer, ModesRequest, ModeValuesAnswer } from "../api/modes.js";
import { masterOf } from "../core/fields/index.js";
import {
  arrivalTime,
  crossingError,
  frequencyModeError,
  modeProblem,
  type ModeValues,
} from "../core/modes/frequency-modes.js";
import { AMPLITUDE_SIZE, ENTRY, type Part } from "../core/modes/greens-function.js";
import { frequencies } from "../core/orbit/invariants.js";
import type { Orbit } from "../core/orbit/orbit.js";
import { sampledSeconds } from "../core/radial/cost.js";
import { sphereAt } from "../core/radial/problem.js";
import { Refusal, type Warning } from "../core/refusal.js";
import type { Context } from "../runtime/context.js";
import { resolveField } from "./request/field.js";
import { expandGrid } from "./request/grid.js";
import { checkRange, checkWork, LIMITS } from "./request/limits.js";
import {
  checkExtensionSide,
  checkMultipole,
  ontoTurningPoint,
  radiusField,
  resolveHeight,
  resolveOrbit,
} from "./request/orbit.js";

/** Enough to share meshes well, and few enough to balance the cores. */
const FREQUENCIES_PER_BLOCK = 256;

/** Rounding a phase of this many radians costs 1e-10. */
const LARGEST_EXACT_PHASE = 2e5;

export async function modes(request: ModesRequest, context: Context): Promise<ModesAnswer> {
  const { l, m, include = [], side = "inner" } = request;
  const orbit = resolveOrbit(request.orbit);
  const field = resolveField(request.field);
  checkMultipole(field, l, m);
  // Just inside a turning point a mode changes like the root of the distance, so one rounding would cost eight digits.
  const sphere = sphereAt(orbit, ontoTurningPoint(orbit, resolveHeight(...radiusField(request))));
  const { omega, n } = resolveFrequencies(request, orbit);
  checkExtensionSide(orbit, side);
  checkStatic(request, orbit, omega);

  // A circular orbit excites only n = 0, so its other harmonics stay zero.
  const order = [...omega.keys()].filter((i) => !orbit.circular || n?.[i] === 0);
  order.sort((a, b) => Math.abs(omega[a]) - Math.abs(omega[b]));
  const radiating = orbit.bound || include.includes("amplitudes");
  const problem = { field: field.name, orbit: orbit.pair, l, m, sphere, digits: 16 as const, radiating };
  const seconds = sampledSeconds(
    modeProblem({ ...problem, master: masterOf(problem) }),
    order.length,
    (share) => omega[order[Math.floor(share * order.length)] ?? 0],
  );
  checkWork(context, seconds, n ? "n" : "omega", "ask for fewer frequencies, or lower ones");
  const inputs = Array.from({ length: Math.ceil(order.length / FREQUENCIES_PER_BLOCK) }, (_, block) => ({
    ...problem,
    omega: order
      .slice(block * FREQUENCIES_PER_BLOCK, (block + 1) * FREQUENCIES_PER_BLOCK)
      .map((i) => omega[i]),
  }));
  const blocks = await context.blocks("frequencyModes", inputs);

  const column = (pick: (block: ModeValues) => Float64Array, size: number, offset: number): number[] => {
    const values = new Array<number>(omega.length).fill(0);
    order.forEach((index, i) => {
      values[index] = pick(blocks[Math.floor(i / FREQUENCIES_PER_BLOCK)])[
        (i % FREQUENCIES_PER_BLOCK) * size + offset
      ];
    });
    return checkedFinite(values);
  };
  const complex = (pick: (block: ModeValues) => Float64Array, size: number, offset: number): ComplexList => ({
    re: column(pick, size, offset),
    im: column(pick, size, offset + 1),
  });
  const arrival = arrivalTime(orbit, sphere);
  const valuesOf = (part: Part): ModeValuesAnswer => {
    const pick = (block: ModeValues): Float64Array => block.fields[part];
    const psi = complex(pick, ENTRY.size, ENTRY.psi);
    const slope = complex(pick, ENTRY.size, ENTRY.slope);
    const shifted = part === "retarded" ? crossingError({ ...problem, master: masterOf(problem) }) : 0;
    const errorEstimate = column(pick, ENTRY.size, ENTRY.psiNoise).map(
      (noise, i) =>
        shifted +
        frequencyModeError(
          omega[i],
          { re: psi.re[i], im: psi.im[i] },
          { re: slope.re[i], im: slope.im[i] },
          noise,
          arrival,
        ),
    );
    return { psi, dpsiDrStar: slope, errorEstimate };
  };
  const amplitude = (part: "inner" | "outer"): ComplexList =>
    complex((block) => block.amplitudes[part], AMPLITUDE_SIZE, 0);

  return {
    omega,
    n,
    ...valuesOf(orbit.circular && sphere.anomaly !== undefined ? side : "retarded"),
    ehs: include.includes("ehs") ? { ...valuesOf(side), coefficient: amplitude(side) } : undefined,
    amplitudes: include.includes("amplitudes")
      ? { infinity: amplitude("outer"), horizon: amplitude("inner") }
      : undefined,
    warnings: phaseWarnings(arrival * omega.reduce((most, value) => Math.max(most, Math.abs(value)), 0)),
  };
}

export function checkFrequency(omega: number, field = "omega"): void {
  checkRange(omega, field, -LIMITS.omega, LIMITS.omega);
  if (omega === 0 || Math.abs(omega) >= LIMITS.tinyOmega) return;
  throw new Refusal(
    "out-of-range",
    field,
    `${field} holds ${omega}, smaller than the limit of ${LIMITS.tinyOmega}; give 0 for the static mode.`,
  );
}

export function phaseWarnings(phase: number): Warning[] {
  if (phase <= LARGEST_EXACT_PHASE) return [];
  const error = (2 * Number.EPSILON * phase).toExponential(0);
  const message = `The phase on this sphere reaches ${phase.toPrecision(2)} radians, so rounding alone turns the values by up to ${error}.`;
  return [{ code: "phase-rounding", message }];
}

function resolveFrequencies(request: ModesRequest, orbit: Orbit): { omega: number[]; n?: number[] } {
  const [name, other] = orbit.bound ? (["n", "omega"] as const) : (["omega", "n"] as const);
  const grid = request[name];
  if (request[other] !== undefined || grid === undefined) {
    const field = request[other] === undefined ? name : other;
    const cure = orbit.bound
      ? "a bound orbit has only the harmonics ω = mΩ_φ + nΩ_r, so give their numbers as n"
      : "a scattering orbit has a continuous spectrum, so give the frequencies as omega";
    throw new Refusal(
      "wrong-frequencies",
      field,
      `${field} is ${field === name ? "missing" : "not for this orbit"}; ${cure}.`,
    );
  }
  const values = expandGrid(grid, name);
  if (!orbit.bound) {
    for (const omega of values) checkFrequency(omega);
    return { omega: values };
  }
  const { omegaR, omegaPhi } = frequencies(orbit);
  const omega = values.map((n) => {
    if (!Number.isInteger(n)) throw new Refusal("not-an-integer", "n", `n holds ${n}; give whole numbers.`);
    const value = request.m * omegaPhi + n * omegaR;
    if (Math.abs(value) <= LIMITS.omega) return value;
    throw new Refusal(
      "out-of-range",
      "n",
      `n = ${n} means ω = ${value}, past the limit of ${LIMITS.omega}; give a smaller n.`,
    );
  });
  return { omega, n: values };
}

function checkStatic({ l, include }: ModesRequest, orbit: Orbit, omega: number[]): void {
  if (orbit.bound || !omega.includes(0)) return;
  if (l === 0) {
    throw new Refusal(
      "static-monopole",
      "omega",
      "omega holds 0, where the monopole (l = 0) of a scattering orbit diverges like ln ω; give a small frequency such as 1e-12.",
    );
  }
  if (include?.includes("amplitudes")) {
    throw new Refusal(
      "static-amplitude",
      "omega",
      "omega holds 0, where a scattering orbit's amplitude at infinity diverges; leave 0 out.",
    );
  }
}

function checkedFinite(values: number[]): number[] {
  if (values.every(Number.isFinite)) return values;
  throw new Refusal(
    "ehs-overflow",
    "include",
    "include asks for extended solutions or amplitudes past a double's range; lower l or move the sphere toward the orbit's turning point.",
  );
}
