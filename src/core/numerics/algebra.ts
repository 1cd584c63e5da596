/**
 * The arithmetic in which a field's formulas are written, once. On numbers it gives the weights of the source's
 * quadrature, on power series in t the exact jumps, and on series in t and 1/ν the singular field.
 */
import { addProduct, affine, constantSeries, type PowerSeries, reciprocalTerm } from "./power-series.js";

/**
 * Σ_k ν^(lead − k) rows[k](t), truncated at a total degree in t and 1/ν: each row is one term shorter than the
 * one before. Rows that are left out are zero, so a series in t alone has one row.
 */
export interface Series {
  lead: number;
  rows: PowerSeries[];
}

export type Real = number | Series;

// The numbers are gathered apart from the series, which keeps a formula of numbers alone fast.
export function sum(...terms: Real[]): Real {
  let constant = 0;
  let series: Real = 0;
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i];
    if (typeof term === "number") constant += term;
    else series = plus(series, term);
  }
  return series === 0 ? constant : plus(constant, series);
}

export function product(...factors: Real[]): Real {
  let constant = 1;
  let series: Real = 1;
  for (let i = 0; i < factors.length; i++) {
    const factor = factors[i];
    if (typeof factor === "number") constant *= factor;
    else series = times(series, factor);
  }
  return series === 1 ? constant : times(constant, series);
}

export function quotient(top: Real, bottom: Real): Real {
  if (typeof bottom !== "number") return times(top, reciprocal(bottom));
  return typeof top === "number" ? top / bottom : times(top, 1 / bottom);
}

/** c₀ + c₁x + c₂x² + …. */
export function polynomial(x: Real, ...coefficients: Real[]): Real {
  let k = coefficients.length - 1;
  let leading = 0;
  for (; k >= 0 && typeof x === "number" && typeof coefficients[k] === "number"; k--)
    leading = leading * x + (coefficients[k] as number);
  let total: Real = leading;
  for (; k >= 0; k--) total = plus(times(total, x), coefficients[k]);
  return total;
}

/** d/dt, which costs each row its last term. */
export function derivative(a: Real): Real {
  if (typeof a === "number") return 0;
  const rows = a.rows.map((row) => row.subarray(1).map((term, n) => (n + 1) * term));
  return { lead: a.lead, rows: rows.filter((row) => row.length > 0) };
}

export function inTime(terms: PowerSeries): Series {
  return { lead: 0, rows: [terms] };
}

/** The first `length` Taylor coefficients of the factor of ν^power. Those past the truncation read as zero. */
export function termsOf(a: Real, length: number, power = 0): PowerSeries {
  if (typeof a === "number") return constantSeries(power === 0 ? a : 0, length);
  const terms = new Float64Array(length);
  terms.set(a.rows[a.lead - power]?.subarray(0, length) ?? []);
  return terms;
}

/** The result of a formula that was given only numbers. */
export function numberOf(a: Real): number {
  if (typeof a !== "number") throw new TypeError("A formula of numbers gave a series.");
  return a;
}

function zeroRows(count: number, depth: number): PowerSeries[] {
  return Array.from({ length: Math.min(count, depth) }, (_, k) => new Float64Array(depth - k));
}

function plus(a: Real, b: Real): Real {
  if (typeof a === "number") {
    if (typeof b === "number") return a + b;
    return a === 0 ? b : plus(inTime(constantSeries(a, b.rows[0].length + Math.abs(b.lead))), b);
  }
  if (typeof b === "number") return plus(b, a);
  const lead = Math.max(a.lead, b.lead);
  const depth = lead + Math.min(a.rows[0].length - a.lead, b.rows[0].length - b.lead);
  const rows = zeroRows(lead + Math.max(a.rows.length - a.lead, b.rows.length - b.lead), depth);
  for (const term of [a, b]) {
    for (let k = 0, at = lead - term.lead; k < term.rows.length && at < rows.length; k++, at++) {
      for (let n = 0; n < rows[at].length; n++) rows[at][n] += term.rows[k][n];
    }
  }
  return { lead, rows };
}

function times(a: Real, b: Real): Real {
  if (typeof a === "number") {
    if (typeof b === "number") return a * b;
    if (a === 0) return 0;
    return a === 1 ? b : { lead: b.lead, rows: b.rows.map((row) => affine(0, a, row)) };
  }
  if (typeof b === "number") return times(b, a);
  const rows = zeroRows(a.rows.length + b.rows.length - 1, Math.min(a.rows[0].length, b.rows[0].length));
  for (let i = 0; i < a.rows.length; i++) {
    for (let j = 0; j < b.rows.length && i + j < rows.length; j++)
      addProduct(rows[i + j], a.rows[i], b.rows[j]);
  }
  return { lead: a.lead + b.lead, rows };
}

/** Row k of 1/a is −(Σ_(j ≥ 1) a_j (1/a)_(k−j))/a₀. */
function reciprocal({ lead, rows }: Series): Series {
  const depth = rows[0].length;
  const inverse = zeroRows(rows.length === 1 ? 1 : depth, depth);
  for (let n = 0; n < depth; n++) inverse[0][n] = reciprocalTerm(rows[0], inverse[0], n);
  for (let k = 1; k < inverse.length; k++) {
    const rest = new Float64Array(depth - k);
    for (let j = 1; j <= k && j < rows.length; j++) addProduct(rest, rows[j], inverse[k - j]);
    addProduct(inverse[k], affine(0, -1, rest), inverse[0]);
  }
  return { lead: -lead, rows: inverse };
}
