/** Whether the rows at ω ≥ 0 can be half of a real signal's spectrum, whose real part is even and imaginary part odd. */
import { complexArray, moduli } from "../../numerics/complex.js";
import { largest } from "../../numerics/largest.js";
import { LeastSquares } from "../../numerics/least-squares.js";
import { delayed } from "../local-spectrum.js";
import { rowsWhere, type Table } from "./table.js";

/** Counts of the lowest rows, each with the terms of the polynomial that carries them to ω = 0. */
const EXTRAPOLATIONS = [
  { rows: 8, terms: 5 },
  { rows: 10, terms: 7 },
  { rows: 14, terms: 6 },
];
/** A term of the wrong parity counts if it is this many times its own uncertainty, and this share of the values. */
const [SIGNIFICANT, NOTABLE] = [6, 1e-3];

/** A shift in time by `centre` keeps a signal real, and makes its spectrum smoother. */
export function looksComplex(table: Table, centre: number): boolean {
  const zero = table.omega.findIndex((omega) => omega >= 0);
  const fits = EXTRAPOLATIONS.map(({ rows, terms }) => {
    const lowest = rowsWhere(table, (j) => j >= zero && j < zero + rows);
    return lowest.omega.length === rows ? oddOnesOut(lowest, centre, terms) : undefined;
  });
  if (!fits.every((fit) => fit !== undefined)) return false;
  return fits[0].some(({ value, deviation, least }, term) => {
    const spread = largest(fits.map((fit) => fit[term].value - value));
    return Math.abs(value) > SIGNIFICANT * (spread + deviation) + least;
  });
}

/** Im f̂ and d(Re f̂)/dω at ω = 0, which vanish for a real signal that fades faster than 1/t². */
function oddOnesOut(
  table: Table,
  centre: number,
  terms: number,
): { value: number; deviation: number; least: number }[] {
  const { omega } = table;
  const top = omega[omega.length - 1];
  const powers = Array.from({ length: terms }, (_, k) => ({
    ...complexArray(omega.length),
    re: omega.map((value) => (value / top) ** k),
  }));
  const fit = new LeastSquares(powers, delayed(omega, table, -centre));
  const scatter = fit.residuals[fit.rank] / Math.sqrt(omega.length - fit.rank);
  const size = largest(moduli(table));
  return (["im", "re"] as const).map((part, order) => {
    const term = fit.functional(Float64Array.from(powers, (_, k) => (k === order ? top ** -order : 0)));
    return {
      value: term[part][fit.rank],
      deviation: scatter * term.gain[fit.rank],
      least: (NOTABLE * size) / top ** order,
    };
  });
}
