/** Polynomials on [−1, 1], held by their values at Lobatto or Radau nodes. */
import { gaussLegendre, legendreValues } from "../numerics/gauss-legendre.js";
import { bisect } from "../numerics/roots.js";

export class Basis {
  readonly degree: number;
  /** Row i takes the values to the derivative at node i. */
  readonly derivative: Float64Array[];
  /** Row k takes the values to the coefficient of P_k. Row 0 is half the quadrature weights. */
  readonly legendre: Float64Array[];
  private readonly barycentric: Float64Array;

  constructor(readonly nodes: Float64Array) {
    this.degree = nodes.length - 1;
    const barycentric = nodes.map((x) => 1 / nodes.reduce((all, y) => (y === x ? all : all * (x - y)), 1));
    this.barycentric = barycentric;
    this.derivative = Array.from(nodes, (x, i) => {
      const row = nodes.map((y, j) => (j === i ? 0 : barycentric[j] / (barycentric[i] * (x - y))));
      row[i] = -row.reduce((sum, entry) => sum + entry);
      return row;
    });
    const rule = gaussLegendre(nodes.length);
    this.legendre = Array.from(nodes, () => new Float64Array(nodes.length));
    rule.nodes.forEach((x, n) => {
      const factors = this.at(x);
      legendreValues(this.degree, x).forEach((p, k) => {
        factors.forEach((factor, j) => (this.legendre[k][j] += (k + 0.5) * rule.weights[n] * p * factor));
      });
    });
  }

  /** The factors that take the values to the polynomial at x. */
  at(x: number): Float64Array {
    const hit = this.nodes.findIndex((node) => Math.abs(x - node) < Number.EPSILON);
    if (hit >= 0) return this.nodes.map((_, j) => (j === hit ? 1 : 0));
    const terms = this.barycentric.map((weight, j) => weight / (x - this.nodes[j]));
    const total = terms.reduce((sum, term) => sum + term);
    return terms.map((term) => term / total);
  }

  /** The derivative of the polynomial through `values`, at the point that `factors` stand for. */
  slope(factors: Float64Array, values: Float64Array): number {
    return this.derivative.reduce((sum, row, i) => sum + factors[i] * dot(row, values), 0);
  }
}

/** Both ends, and between them the extrema of P_degree. */
export function lobatto(degree: number): Basis {
  return withEnds(degree, (p) => p[degree + 1] - p[degree - 1]);
}

/** The start of a step, and then the `stages` nodes of the Radau IIA method, whose last is the end. */
export function radau(stages: number): Basis {
  return withEnds(stages, (p) => p[stages] - p[stages - 1]);
}

/** The ends, and the root of a combination of Legendre polynomials between each two Gauss nodes. */
function withEnds(degree: number, combine: (legendre: Float64Array) => number): Basis {
  const { nodes } = gaussLegendre(degree);
  const positive = (x: number): boolean => combine(legendreValues(degree + 1, x)) > 0;
  const roots = nodes
    .subarray(1)
    .map((high, i) => bisect((x) => positive(x) !== positive(high), nodes[i], high));
  return new Basis(Float64Array.of(-1, ...roots, 1));
}

/** Σ factors[j] × values[start + j × stride]. */
export function dot(factors: Float64Array, values: Float64Array, start = 0, stride = 1): number {
  let sum = 0;
  for (let j = 0; j < factors.length; j++) sum += factors[j] * values[start + j * stride];
  return sum;
}
