/** What gravity's scattering angle is checked against. */
import { readFileSync } from "node:fs";

/** The factor χ₄ of the fourth order (Bern et al. 2022; Dlapa et al. 2022), from O. Long's `weak_field_scattering`. */
const FOURTH_ORDER = { 0.2: -18.7389883213, 0.5: -97.2932345568, 0.7: -486.409011033 };

/** The terms of δχ_J at second, third and fourth post-Minkowskian order, and the leading one of δχ_diss. */
export function gravityPostMinkowskian(v: number, b: number) {
  const g = 1 / Math.sqrt(1 - v * v);
  const [p, j] = [g * v, g * v * b];
  const C = (2 / 3) * g * (14 * g * g + 25) + (2 * (4 * g ** 4 - 12 * g * g - 3) * Math.acosh(g)) / p;
  const I = -16 / 3 + 2 / v ** 2 + (2 * (3 * v * v - 1) * Math.atanh(v)) / v ** 3;
  return {
    conservative: [
      ((-3 * Math.PI) / 4) * (5 * g * g - 1) * (g - 1) * j ** -2,
      -4 * p * C * j ** -3,
      2 * FOURTH_ORDER[v] * j ** -4,
    ],
    dissipative: 2 * (2 * g * g - 1) ** 2 * I * j ** -3,
  };
}

/** The rows of the committed table, without their warnings. */
export function gravityTable(): Record<string, number>[] {
  const text = readFileSync(new URL("../../docs/data/gravity-angles.csv", import.meta.url), "utf8");
  const [names, ...rows] = text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(names.slice(0, -1).map((name, i) => [name, Number(row[i])])));
}

/** The power of b at which δχ_J minus the series through some order falls, between the last two rows that resolve it. */
export function remainderPower(rows: Record<string, number>[], order: number) {
  const resolved = rows.flatMap(({ velocity, impactParameter: b, conservativeAtFixedJ, errorEstimate }) => {
    const terms = gravityPostMinkowskian(velocity, b).conservative.slice(0, order - 1);
    const rest = terms.reduce((left, term) => left - term, conservativeAtFixedJ);
    return Math.abs(rest) > 10 * errorEstimate ? [{ b, rest }] : [];
  });
  const [near, far] = resolved.slice(-2);
  return { power: Math.log(far.rest / near.rest) / Math.log(far.b / near.b), from: near.b, to: far.b };
}

/** δχ_diss over its leading term at infinite b, from the polynomial in 1/b through the last four rows. */
export function distantDissipation(rows: Record<string, number>[]) {
  const last = rows.slice(-4);
  return last.reduce((total, { velocity, impactParameter: b, dissipative }) => {
    const weight = last.reduce(
      (w, { impactParameter: other }) => (other === b ? w : (w * b) / (b - other)),
      1,
    );
    return total + (weight * dissipative) / gravityPostMinkowskian(velocity, b).dissipative;
  }, 0);
}
