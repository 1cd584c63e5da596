/** Gauss–Legendre rules on [−1, 1], with the operators that their nodes carry. */

export interface GaussRule {
  /** Ascending. */
  nodes: Float64Array;
  weights: Float64Array;
}

export interface UnitRule extends GaussRule {
  /** The weights of the barycentric formula at these nodes: (−1)^j √((1 − x_j²) w_j). */
  barycentric: Float64Array;
}

/** A panel of this many nodes integrates this many radians of a wave to rounding. */
export const PANEL_NODES = 24;
export const PANEL_PHASE = 32;

const rules = new Map<number, UnitRule>();
const integrators = new Map<number, Float64Array>();

/** P_0(x) … P_degree(x). */
export function legendreValues(degree: number, x: number): Float64Array {
  const values = new Float64Array(degree + 1);
  values[0] = 1;
  if (degree > 0) values[1] = x;
  for (let k = 1; k < degree; k++)
    values[k + 1] = ((2 * k + 1) * x * values[k] - k * values[k - 1]) / (k + 1);
  return values;
}

/** The rule with `count` nodes. It is shared, so it must not be changed. */
export function gaussLegendre(count: number): UnitRule {
  const known = rules.get(count);
  if (known) return known;
  const nodes = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count / 2; i++) {
    // The guess is good to 1/count², from which Newton's method needs at most five steps.
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let step = 0; step < 6; step++) {
      const values = legendreValues(count, x);
      slope = (count * (values[count - 1] - x * values[count])) / ((1 - x) * (1 + x));
      x -= values[count] / slope;
    }
    nodes[i] = -x;
    nodes[count - 1 - i] = x;
    weights[i] = weights[count - 1 - i] = 2 / ((1 - x) * (1 + x) * slope * slope);
  }
  const barycentric = nodes.map((x, j) => (j % 2 ? -1 : 1) * Math.sqrt((1 - x) * (1 + x) * weights[j]));
  const rule = { nodes, weights, barycentric };
  rules.set(count, rule);
  return rule;
}

/** ∫ f from a to b by one rule. */
export function integrate(f: (x: number) => number, a: number, b: number, count = 20): number {
  const { nodes, weights } = gaussLegendre(count);
  const half = (b - a) / 2;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += weights[i] * f(a + half * (1 + nodes[i]));
  return half * sum;
}

/** One rule on each panel between ascending `edges`, joined end to end. */
export function compositeRule(edges: ArrayLike<number>, count: number): GaussRule {
  const unit = gaussLegendre(count);
  const nodes = new Float64Array((edges.length - 1) * count);
  const weights = new Float64Array(nodes.length);
  for (let panel = 0; panel + 1 < edges.length; panel++) {
    const half = (edges[panel + 1] - edges[panel]) / 2;
    for (let i = 0; i < count; i++) {
      nodes[panel * count + i] = edges[panel] + half * (1 + unit.nodes[i]);
      weights[panel * count + i] = half * unit.weights[i];
    }
  }
  return { nodes, weights };
}

/** Row-major matrix that takes values at the nodes to the integrals from −1 up to each node. */
export function cumulativeIntegrator(count: number): Float64Array {
  const known = integrators.get(count);
  if (known) return known;
  const { nodes, weights } = gaussLegendre(count);
  const legendre = Array.from(nodes, (x) => legendreValues(count, x));
  const matrix = new Float64Array(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) {
      // Expand in P_k and use ∫ P_k = (P_(k+1) − P_(k−1))/(2k + 1).
      let sum = 1 + nodes[i];
      for (let k = 1; k < count; k++) sum += legendre[j][k] * (legendre[i][k + 1] - legendre[i][k - 1]);
      matrix[i * count + j] = (weights[j] * sum) / 2;
    }
  }
  integrators.set(count, matrix);
  return matrix;
}

/** Fills `row` with the factors that interpolate values at the rule's nodes to x, by the barycentric formula. */
export function interpolationRow({ nodes, barycentric }: UnitRule, x: number, row: Float64Array): void {
  let total = 0;
  for (let j = 0; j < nodes.length; j++) {
    if (x === nodes[j]) {
      row.fill(0)[j] = 1;
      return;
    }
    row[j] = barycentric[j] / (x - nodes[j]);
    total += row[j];
  }
  for (let j = 0; j < nodes.length; j++) row[j] /= total;
}
