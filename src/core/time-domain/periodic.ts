/**
 * A bound orbit's field, as the state that one period of evolution maps to itself up to a known phase.
 * Solving for that state leaves no trace of a start, where waiting for the tail of l = 0 would take long.
 */
import { multiply, phasor } from "../numerics/complex.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { leastResidual } from "./krylov.js";
import { type Evolver, march, vacuum } from "./march.js";
import { heightOf, nodePositions, remesh, type SliceState } from "./mesh.js";
import { type Probe, type Readings, Recorder } from "./probes.js";
import { ramp } from "./scattering.js";
import { Slab, type SlabSpan } from "./slab.js";

/** Factored slabs are kept between laps up to this size; the rest are factored again. */
const KEPT_BYTES = 192 * 2 ** 20;
/** The most laps spent on periodicity. Low multipoles need about ten, and high ones one or none. */
const MOST_LAPS = 40;
/** The mismatch after one period that is accepted, as a share of the error allowed in one step. */
const MISMATCH_SHARE = 0.1;
/** Rounding leaves about this much. */
const LEAST_MISMATCH = 1e-12;

const LAP = { from: -Math.PI, to: Math.PI };

/** The readings, and the mismatch in ψ after one period that is left. */
export function evolvePeriodic(
  evolver: Evolver,
  height: number,
  probes: Probe[],
  threshold: number,
): { readings: Readings; mismatch: number } {
  const adaptive = { ...LAP, threshold: () => threshold };
  const warm = march(evolver, vacuum(evolver, LAP.from), { ...adaptive, drive: ramp(LAP.from, 0) });
  const lap = new Lap(evolver);
  const guess = lap.rewind(warm);
  let recorder = new Recorder(height, probes);
  const end = march(evolver, guess, {
    ...adaptive,
    drive: () => 1,
    onStep: (slab, history) => {
      lap.add(slab);
      recorder.record(slab, history);
    },
  });

  const { pack, unpack } = packing(evolver, guess);
  const packed = pack(guess);
  const { solution, residual } = leastResidual(
    (x) => difference(x, pack(lap.rewind(lap.run(unpack(x), 0)))),
    difference(pack(lap.rewind(end)), packed),
    Math.max(LEAST_MISMATCH, MISMATCH_SHARE * threshold),
    MOST_LAPS,
  );
  if (solution.some((x) => x !== 0)) {
    recorder = new Recorder(height, probes);
    lap.run(unpack(packed.map((x, i) => x + solution[i])), 1, recorder);
  }
  return { readings: recorder.readings, mismatch: residual * evolver.scales.relevantSize(height + HORIZON) };
}

/** One period on fixed slabs, which makes it a linear map. */
class Lap {
  private readonly steps: (Slab | SlabSpan)[] = [];
  private bytes = 0;

  constructor(private readonly evolver: Evolver) {}

  add(slab: Slab): void {
    this.bytes += slab.solver.bytes;
    this.steps.push(this.bytes <= KEPT_BYTES ? slab : slab.span);
  }

  run(initial: SliceState, drive: number, recorder?: Recorder): SliceState {
    return this.steps.reduce((state, step) => {
      if (!(step instanceof Slab)) this.evolver.charge(step.edges.length - 1);
      const slab = step instanceof Slab ? step : new Slab(this.evolver, step);
      const history = slab.advance(remesh(state, slab.span.edges, this.evolver.space), () => drive);
      recorder?.record(slab, history);
      return slab.finalState(history);
    }, initial);
  }

  /** A state at the end of a period, less the phase that the source gained in it. */
  rewind(state: SliceState): SliceState {
    const { m, orbit } = this.evolver.worldline;
    if (m === 0) return state;
    const turn = phasor(2 * m * orbit.end.phi);
    const turned = ([re, im]: Float64Array[]): Float64Array[] =>
      (["re", "im"] as const).map((part) => re.map((_, n) => multiply({ re: re[n], im: im[n] }, turn)[part]));
    return { edges: state.edges, psi: turned(state.psi), rate: turned(state.rate) };
  }
}

/** Between states and vectors on the mesh of `typical`, scaled so that a vector's length is a relative error. */
function packing(
  { worldline, space, scales }: Evolver,
  typical: SliceState,
): { pack(state: SliceState): Float64Array; unpack(vector: Float64Array): SliceState } {
  const { edges, psi } = typical;
  const { rMax, period } = worldline.orbit;
  const sizes = nodePositions(edges, space).map((position, n) =>
    Math.hypot(
      scales.relevantSize(heightOf(position, rMax - HORIZON) + HORIZON),
      ...psi.map((part) => part[n]),
    ),
  );
  const frequency = Math.max(scales.wavenumber, (2 * Math.PI) / period);
  const rateSizes = sizes.map((size) => size * frequency);
  const units = [...psi.map(() => sizes), ...psi.map(() => rateSizes)];
  return {
    pack(state) {
      const { psi, rate } = remesh(state, edges, space);
      return Float64Array.from(
        [...psi, ...rate].flatMap((part, p) => Array.from(part, (x, n) => x / units[p][n])),
      );
    },
    unpack(vector) {
      const parts = units.map((unit, p) => unit.map((size, n) => size * vector[p * unit.length + n]));
      return { edges, psi: parts.slice(0, psi.length), rate: parts.slice(psi.length) };
    },
  };
}

function difference(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((x, i) => x - b[i]);
}
