/**
 * Elements that move with the particle. A position q up to 1 is the height q × the particle's, and one
 * beyond 1 lies q − 1 outside the particle. So 0 is the horizon, 1 the particle and ∞ null infinity,
 * and no edge moves faster than light.
 */
import { lastAtMost } from "../numerics/roots.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { type Basis, dot } from "./basis.js";

export const PARTICLE = 1;
/** The largest position inside the particle. */
export const JUST_INSIDE = PARTICLE - Number.EPSILON / 2;

/** Ascending positions from 0 to ∞, with the particle among them. */
export type Edges = readonly number[];

/** A field on one slice. Neighbouring elements share a node, except at the particle, where the field may jump. */
export interface SliceState {
  edges: Edges;
  /** The real and, for m ≠ 0, the imaginary part. */
  psi: Float64Array[];
  /** The derivative by τ at a fixed position. */
  rate: Float64Array[];
}

/** What the wave equation needs to know of a point. All of it is finite at both ends of the mesh. */
export interface Point {
  inverseRadius: number;
  /** 1 − 2/r. */
  f: number;
  /** dz/dr, where z runs from −1 to 1 across the element. */
  squeeze: number;
  /** (dr/dz)/r². */
  measure: number;
  /** The point's speed as a share of the particle's. */
  following: number;
}

export function heightOf(position: number, particleHeight: number): number {
  return position <= PARTICLE ? position * particleHeight : particleHeight + (position - PARTICLE);
}

export function positionOf(height: number, particleHeight: number): number {
  return height <= particleHeight ? height / particleHeight : PARTICLE + (height - particleHeight);
}

/** The position of z in an element. The last element is linear in the inverse distance from the particle. */
export function positionIn(left: number, right: number, z: number): number {
  if (right === Infinity) return PARTICLE + (2 * (left - PARTICLE)) / (1 - z);
  return (left * (1 - z) + right * (1 + z)) / 2;
}

/** The element that holds a position, and the z that it has there. An edge counts to its right. */
export function locate(edges: Edges, position: number): { element: number; z: number } {
  const element = Math.min(edges.length - 2, lastAtMost(edges, position));
  const [left, right] = [edges[element], edges[element + 1]];
  const share =
    right === Infinity ? 1 - (left - PARTICLE) / (position - PARTICLE) : (position - left) / (right - left);
  return { element, z: 2 * share - 1 };
}

export function pointIn(left: number, right: number, z: number, particleHeight: number): Point {
  if (right === Infinity) {
    const [gap, y] = [left - PARTICLE, (1 - z) / 2];
    const ry = (particleHeight + HORIZON) * y + gap;
    const [squeeze, measure] = [(2 * y * y) / gap, gap / (2 * ry * ry)];
    return { inverseRadius: y / ry, f: 1 - (2 * y) / ry, squeeze, measure, following: 1 };
  }
  const position = positionIn(left, right, z);
  const height = heightOf(position, particleHeight);
  const inverseRadius = 1 / (height + HORIZON);
  const halfWidth = ((right - left) / 2) * (left < PARTICLE ? particleHeight : 1);
  return {
    inverseRadius,
    f: height * inverseRadius,
    squeeze: 1 / halfWidth,
    measure: halfWidth * inverseRadius * inverseRadius,
    following: Math.min(1, position),
  };
}

/** Where to cut an element in two: at the geometric mean of its radii, or for the last at twice its radius. */
export function middleOf(left: number, right: number, particleHeight: number): number {
  const [inner, outer] = [left, right].map((edge) => heightOf(edge, particleHeight) + HORIZON);
  return positionOf((right === Infinity ? 2 * inner : Math.sqrt(inner * outer)) - 2, particleHeight);
}

/** The place of an element's first node among those of the whole mesh. */
export function firstNode(edges: Edges, element: number, { degree }: Basis): number {
  return element * degree + (edges[element] >= PARTICLE ? 1 : 0);
}

/** The position of every node. */
export function nodePositions(edges: Edges, { nodes }: Basis): Float64Array {
  return Float64Array.from(
    edges.slice(1).flatMap((right, e) => {
      const positions = Array.from(nodes, (z) => positionIn(edges[e], right, z));
      if (right === PARTICLE) return [...positions.slice(0, -1), JUST_INSIDE];
      return e === edges.length - 2 ? positions : positions.slice(0, -1);
    }),
  );
}

/** The state interpolated to other edges, which may also be those of only a part of the mesh. */
export function remesh(state: SliceState, edges: Edges, basis: Basis): SliceState {
  if (edges.length === state.edges.length && edges.every((edge, e) => edge === state.edges[e])) return state;
  const sources = Array.from(nodePositions(edges, basis), (position) => {
    const { element, z } = locate(state.edges, position);
    return { factors: basis.at(z), start: firstNode(state.edges, element, basis) };
  });
  const moved = (values: Float64Array): Float64Array =>
    Float64Array.from(sources, ({ factors, start }) => dot(factors, values, start));
  return { edges, psi: state.psi.map(moved), rate: state.rate.map(moved) };
}
