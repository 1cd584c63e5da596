/** Adaptive evolution: steps and elements follow the field, so a quiet decade of time costs a few steps. */
import { PARTICLE, remesh, type SliceState } from "./mesh.js";
import { ErrorControl } from "./error-control.js";
import type { Scales } from "./scales.js";
import { type History, type Scheme, Slab } from "./slab.js";

/** A step aims at this share of the allowed error, which trades more steps against fewer failed ones. */
const AIM = 0.3;
/** The most that one step may differ from the last, as a factor. */
const MOST_CHANGE = 2;

/** One evolution's discretisation and bookkeeping. */
export interface Evolver extends Scheme {
  scales: Scales;
  /** Called before each slab is factored. It throws when the evolution must stop. */
  charge(elements: number): void;
}

export interface MarchRange {
  from: number;
  to: number;
  /** The share of the source that is switched on. */
  drive(anomaly: number): number;
  /** The allowed relative error of a step that ends there. */
  threshold(anomaly: number): number;
  onStep?(slab: Slab, history: History): void;
}

/** No field at all, on the coarsest mesh. */
export function vacuum({ worldline, space }: Scheme, anomaly: number): SliceState {
  const edges = [0, PARTICLE, PARTICLE + worldline.slice(anomaly).height, Infinity];
  const zeros = (): Float64Array[] =>
    Array.from({ length: worldline.m === 0 ? 1 : 2 }, () => new Float64Array(3 * space.degree + 2));
  return { edges, psi: zeros(), rate: zeros() };
}

export function march(evolver: Evolver, initial: SliceState, stretch: MarchRange): SliceState {
  const { worldline, space, time, scales } = evolver;
  let state = initial;
  let { edges } = state;
  let step = Infinity;
  for (let from = stretch.from; from < stretch.to;) {
    step = Math.min(step, worldline.orbit.anomaly.smoothStep(Math.abs(from)));
    // Equal steps to the end leave no sliver, across which a derivative would lose its digits.
    const remaining = Math.ceil((stretch.to - from) / step);
    const to = remaining === 1 ? stretch.to : from + (stretch.to - from) / remaining;
    evolver.charge(edges.length - 1);
    const slab = new Slab(evolver, { from, to, edges });
    const history = slab.advance(remesh(state, edges, space), stretch.drive);
    const control = new ErrorControl(space, scales, stretch.threshold(to));
    const errors = control.errorsOf(slab, history);
    const change = (AIM / errors.time) ** (1 / time.degree);
    step = (to - from) * Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, change));
    const accepted = Math.max(errors.time, ...errors.space) <= 1;
    if (accepted) {
      stretch.onStep?.(slab, history);
      state = slab.finalState(history);
      from = to;
    }
    edges = control.adapt(edges, errors.space, slab.slices[time.degree].height, accepted ? state : undefined);
  }
  return state;
}
