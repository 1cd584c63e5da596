/** Judges a mesh and a step by the last Legendre coefficients of the field, and improves the mesh. */
import { HORIZON } from "../spacetime/schwarzschild.js";
import { type Basis, dot } from "./basis.js";
import { type Edges, firstNode, heightOf, middleOf, PARTICLE, remesh, type SliceState } from "./mesh.js";
import type { Scales } from "./scales.js";
import type { History, Slab } from "./slab.js";

/** An element is cut before it fails, at this share of the allowed error, since a failed step is wasted. */
const SPLIT_AT = 0.3;
/** Two elements become one if that has at most this share of the allowed error. */
const MERGE_AT = 0.03;
/** The weight of the last coefficient but one, which stands in when symmetry makes the last vanish. */
const NEXT_TO_LAST = 0.2;
/** An element whose radii differ by more than this factor misses the curvature at its inner end. */
const WIDEST_RATIO = 4;
/** Rounding spreads errors of this share of the field at the particle, which no mesh should try to follow. */
export const NOISE = 3e-13;

/** Errors as multiples of what is allowed. */
export interface Errors {
  time: number;
  /** Of each element. */
  space: number[];
}

export class ErrorControl {
  /** @param threshold The allowed error, relative to the field in an element or to the size that matters there. */
  constructor(
    private readonly space: Basis,
    private readonly scales: Scales,
    private readonly threshold: number,
  ) {}

  errorsOf({ scheme, span, slices }: Slab, history: History): Errors {
    const count = slices.length;
    const { degree } = this.space;
    const lastInTime = scheme.time.legendre[count - 1];
    let time = 0;
    const space = span.edges.slice(1).map((right, e) => {
      const left = span.edges[e];
      const first = firstNode(span.edges, e, this.space);
      const parts = history.map((values) => values.subarray(first * count, (first + degree + 1) * count));
      const { error, allowed } = this.judge(left, right, slices[count - 1].height, parts);
      for (const values of parts) {
        for (let i = 0; i <= degree; i++)
          time = Math.max(time, Math.abs(dot(lastInTime, values, i * count)) / allowed);
      }
      return error / allowed;
    });
    return { time, space };
  }

  /** The mesh with its strained elements cut and, where `state` shows that it is safe, others joined. */
  adapt(edges: Edges, errors: number[], particleHeight: number, state?: SliceState): Edges {
    const adapted = [0];
    for (let e = 0; e < errors.length; e++) {
      if (errors[e] > SPLIT_AT) {
        adapted.push(middleOf(edges[e], edges[e + 1], particleHeight));
      } else if (state && edges[e + 1] !== PARTICLE && Math.max(errors[e], errors[e + 1]) < MERGE_AT) {
        if (this.canJoin(state, edges[e], edges[e + 2], particleHeight)) e++;
      }
      adapted.push(edges[e + 1]);
    }
    return adapted;
  }

  private canJoin(state: SliceState, left: number, right: number, particleHeight: number): boolean {
    if (left === PARTICLE && right === Infinity) return false;
    const { error, allowed } = this.judge(
      left,
      right,
      particleHeight,
      remesh(state, [left, right], this.space).psi,
    );
    return error < MERGE_AT * allowed;
  }

  /** The error in space of one element, whose `parts` hold one or more slices, interleaved. */
  private judge(
    left: number,
    right: number,
    particleHeight: number,
    parts: Float64Array[],
  ): { error: number; allowed: number } {
    const { degree, legendre } = this.space;
    let [size, error] = [0, 0];
    for (const values of parts) {
      for (const value of values) size = Math.max(size, Math.abs(value));
      const count = values.length / (degree + 1);
      for (let k = 0; k < count; k++) {
        const last = Math.abs(dot(legendre[degree], values, k, count));
        error = Math.max(error, last, NEXT_TO_LAST * Math.abs(dot(legendre[degree - 1], values, k, count)));
      }
    }
    const [inner, outer] = [left, right].map((edge) => heightOf(edge, particleHeight) + HORIZON);
    const relevant = Math.min(this.scales.relevantSize(inner), this.scales.relevantSize(outer));
    const allowed = Math.max(this.threshold * Math.max(size, relevant), NOISE * this.scales.strength);
    if (outer === Infinity || outer <= WIDEST_RATIO * inner) return { error, allowed };
    // A wide element acts as a wall, which hides its own error. Only at the horizon is that small, of order M/r.
    const hidden = left === 0 ? size / outer : (SPLIT_AT * allowed * outer) / (WIDEST_RATIO * inner);
    return { error: Math.max(error, hidden), allowed };
  }
}
