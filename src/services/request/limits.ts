import { Refusal } from "../../core/refusal.js";
import { MOST_TABLE_ROWS } from "../../formats/entries.js";
import type { Context } from "../../runtime/context.js";
import { MEBIBYTE, REQUEST_BYTES } from "../../runtime/memory.js";

/** Set well above real use. `docs/limits.md` states them. */
export const LIMITS = {
  orbitEnergy: 1e8,
  /** Largest periapsis, impact parameter or radius of a geodesic, in M. */
  orbitSize: 1e15,
  /** Smallest speed at infinity, in c. */
  orbitSpeed: 1e-12,
  l: 300,
  /** Largest |ω| of a mode, in 1/M. */
  omega: 1000,
  /** Smallest |ω| of a mode other than zero: its wave zone must lie within a double's range. */
  tinyOmega: 1e-100,
  /** Largest radius of a field point, in M. */
  radius: 1e9,
  /** Smallest r*, in M: r − 2 is then about 1e-217. */
  rStar: -1000,
  /** Largest |t|, in M. */
  time: 1e15,
  /** Entries of any one list or grid in a request. */
  listLength: 200_000,
  /** Points of one self-force request. */
  forcePoints: 2000,
  /** The highest l that a mode sum takes by itself. A request's lMax may go further. */
  automaticL: 150,
  /** The same for radiation and waveforms, whose multipoles cost far less. */
  radiatedL: 500,
  /** The last power of 1/(l + ½) in the singular field. */
  seriesOrder: 24,
  /** Frequencies behind the multipole l = 24 of a self-force or of radiation. They bound a block's memory. */
  multipoleFrequencies: 150_000,
  /** Modes × times in the answer of a waveform. */
  waveformValues: 10_000_000,
  /** Rows of a user's spectrum. */
  tableRows: MOST_TABLE_ROWS,
  /** Quadrature nodes or harmonics behind one reconstruction. */
  spectrumNodes: 6_000_000,
  /** Smallest cut-off frequency of any signal, and the largest of the toy function, in 1/M. */
  cutoff: [1e-9, 1e5],
  /** Degree and λ of a polynomial reconstruction. */
  degree: 200,
  lambda: 1000,
  /** Length of such a polynomial's interval times the cut-off frequency. */
  intervalPhase: 100_000,
  /** Entries of one list of a parameter search or convergence study, and points of a search's whole grid. */
  searchList: 2000,
  gridPoints: 1_000_000,
} as const;

/** Peak memory for each item of a reconstruction, with its copies between threads. Measured. */
export const BYTES_PER = { node: 90, solvedFrequency: 400, tableRow: 600 } as const;

export function checkLength(length: number, field: string, most: number = LIMITS.listLength): void {
  if (length === 0) throw new Refusal("empty-list", field, `${field} is empty; give at least one value.`);
  if (length > most) {
    throw new Refusal(
      "list-too-long",
      field,
      `${field} has ${length} values, past the limit of ${most}; ask for fewer, or split the request.`,
    );
  }
}

export function checkRange(value: number, field: string, least: number, most: number): void {
  if (value >= least && value <= most) return;
  throw new Refusal(
    "out-of-range",
    field,
    `${field} is ${value}, outside its limits; give a value from ${least} to ${most}.`,
  );
}

/** Any positive tolerance is accepted: one that cannot be met gets the best result and a warning. */
export function checkTolerance(tolerance: number): number {
  if (tolerance > 0 && tolerance <= 1) return tolerance;
  throw new Refusal(
    "out-of-range",
    "tolerance",
    `tolerance is ${tolerance}; give a relative error above 0 and at most 1.`,
  );
}

/** Refuses work before it starts. `seconds` is an estimate for one core, and `cure` says what to change. */
export function checkWork(context: Context, seconds: number, field: string, cure: string): void {
  if (seconds <= context.workLimit) return;
  throw new Refusal(
    "too-much-work",
    field,
    `${field} asks for about ${seconds.toPrecision(2)} core-seconds of work, past the limit of ` +
      `${context.workLimit}; ${cure}, or start the service with a larger --max-work.`,
  );
}

/** Refuses an orbit whose multipoles would not fit in memory. `frequencies` is the forecast for l = 24. */
export function checkFrequencies(frequencies: number, cure: string): void {
  if (frequencies <= LIMITS.multipoleFrequencies) return;
  throw new Refusal(
    "too-many-frequencies",
    "orbit",
    `orbit needs ${frequencies.toPrecision(2)} frequencies for one multipole, past the limit of ${LIMITS.multipoleFrequencies}; ${cure}.`,
  );
}

/** Refuses what would not fit in the memory that the process may have, before it is allocated. */
export function checkMemory(bytes: number, field: string, cure: string): void {
  if (bytes <= REQUEST_BYTES) return;
  throw new Refusal(
    "too-much-memory",
    field,
    `${field} needs about ${Math.ceil(bytes / MEBIBYTE)} MiB of memory, and this service has ` +
      `${Math.floor(REQUEST_BYTES / MEBIBYTE)} MiB for a request; ${cure}, or give the service more.`,
  );
}
