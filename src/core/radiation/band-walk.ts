/**
 * Solves a spectrum band by band, from its peak outward until what is left is negligible, and each band
 * with the fewest digits that its noise allows. Most modes of a sum are weak, and need few of either.
 */
import { type Digits, RESOLUTIONS } from "../radial/resolution.js";
import { type EmittedMode, type Emitter, solveAmplitudes } from "./amplitudes.js";
import type { Band, Bands } from "./bands.js";

/** What each frequency of a band adds to the result per unit of ω, as a multiple of the error that is allowed. */
export interface Levels {
  level: Float64Array;
  noise: Float64Array;
}

export interface Walk<Reading> {
  /** Ascending, each with the share of its noise that survives in an integral. */
  readings: (Reading & { noiseShare: number })[];
  /** The integral of the levels. */
  total: number;
  /** A bound on that over the frequencies left out. */
  omitted: number;
  /** What its first band needed, which is a good start for a similar spectrum. */
  digitsAtPeak: Digits;
}

/** However weak a spectrum is, it is resolved to this share of itself. That also shows that its peak is behind. */
const OWN_SHARE = 1e-3;
/**
 * At full precision the noise is rounding, which averages out over a pass's many frequencies. This share is tuned
 * to some 30 times the scatter between different meshes.
 */
const ROUNDING_SHARE = 1 / 16;
const GRADES: Digits[] = [8, 12, 16];

export function walkBands<Reading extends Levels>(
  emitter: Emitter,
  bands: Bands,
  read: (modes: EmittedMode[], band: Band) => Reading,
  firstDigits = GRADES[0],
): Walk<Reading> {
  const walk: Walk<Reading> = { readings: [], total: 0, omitted: 0, digitsAtPeak: firstDigits };
  const allowed = (more = 0): number => Math.min(1, OWN_SHARE * (walk.total + more));
  let digits = firstDigits;

  const solve = (band: Band): Walk<Reading>["readings"][number] => {
    const reading = read(solveAmplitudes(emitter, band.nodes, digits), band);
    const [total, noise] = [reading.level, reading.noise].map((values) => integralOver(band, values));
    const [used, perAccuracy] = [digits, noise / RESOLUTIONS[digits].accuracy];
    const suffices = (grade: Digits): boolean => perAccuracy * RESOLUTIONS[grade].accuracy <= allowed(total);
    digits = GRADES.find(suffices) ?? 16;
    if (digits > used) return solve(band);
    walk.total += total;
    return { ...reading, noiseShare: used === 16 && !emitter.orbit.bound ? ROUNDING_SHARE : 1 };
  };

  const first = bands.at(bands.start);
  if (!first) return walk;
  const peak = solve(first);
  walk.digitsAtPeak = digits;
  const [below, above] = ([-1, 1] as const).map((direction) => {
    digits = walk.digitsAtPeak;
    const readings: Walk<Reading>["readings"] = [];
    let [band, reading] = [first, peak];
    for (let index = bands.start + direction, next; (next = bands.at(index)); index += direction) {
      const beyond = boundBeyond(band, reading, direction);
      if (!(beyond > allowed())) {
        walk.omitted += beyond;
        break;
      }
      readings.push((reading = solve((band = next))));
    }
    return readings;
  });
  walk.readings = [...below.reverse(), peak, ...above];
  return walk;
}

/** Each band has a mesh of its own, so their noise adds in quadrature. */
export function walkNoise<Reading>(
  { readings }: Walk<Reading>,
  noiseOf: (reading: Reading) => number,
): number {
  return Math.sqrt(readings.reduce((sum, reading) => sum + (reading.noiseShare * noiseOf(reading)) ** 2, 0));
}

export function integralOver({ weights }: Band, values: Float64Array): number {
  return values.reduce((sum, value, i) => sum + weights[i] * value, 0);
}

/**
 * Downward the level grows at most like ln ω, and upward it falls by e within less than ω. So twice ω times the
 * largest level near the band's edge bounds the rest. What is lost in the noise is counted with the noise.
 */
function boundBeyond(band: Band, { level, noise }: Levels, direction: 1 | -1): number {
  const { length } = level;
  let edge = 0;
  for (let k = 0; k < Math.min(length, Math.max(3, length / 4)); k++) {
    const i = direction < 0 ? k : length - 1 - k;
    edge = Math.max(edge, level[i] - noise[i]);
  }
  return 2 * edge * (direction < 0 ? band.from : band.to);
}
