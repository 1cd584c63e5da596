/**
 * One pass across a mesh: ψ⁻ outward and ψ⁺ inward, each with its running integrals against the source.
 *
 * All tables here have one column per frequency. At each output, the outward pass and then the inward pass
 * record the rows of `RECORD`. The solutions grow like r^(±l), so what is recorded is scaled by 2^(−exponent).
 */
import { checkpoint } from "../checkpoint.js";
import { LANES, padded, reserve } from "../numerics/wasm.js";
import { ingoingState, outgoingState } from "./boundary.js";
import type { Mesh } from "./mesh.js";
import { integralCount } from "./problem.js";
import { panelRows } from "./source-quadrature.js";

export const RECORD = {
  /** Real part; the imaginary part is the next row. The same holds for `flux` and each integral. */
  value: 0,
  flux: 2,
  exponent: 4,
  /** The root of the summed squares of the panels' integrals, which sets their rounding. */
  spread: 5,
  /** For each m, the parts of the source's integral with cos ωt and with sin ωt, over the radii already crossed. */
  integrals: 6,
} as const;

export interface Sweep {
  table: Float64Array;
  columns: number;
}

/** The table that it returns may be overwritten by the next use of the kernel. */
export type Sweeper = (mesh: Mesh, omegas: Float64Array) => Sweep;

export function recordRows(mesh: Mesh): number {
  return RECORD.integrals + 2 * integralCount(mesh.problem.source);
}

/**
 * Fills four rows with the state of ψ⁻ at the inner end and four with that of ψ⁺ at the outer end. Each asymptotic step
 * then has eight rows, like a patch: two real solutions' values and fluxes at its inner and outer edges.
 */
export function fillBoundaries(mesh: Mesh, omegas: Float64Array, table: Float64Array): void {
  const { problem } = mesh;
  for (let column = 0; column < omegas.length; column++) {
    const omega = omegas[column];
    let at = column;
    const store = (state: number[], factor: number): void => {
      for (let row = 0; row < 4; row++, at += omegas.length) table[at] = factor * state[row];
    };
    store(ingoingState(problem, omega, mesh.innerHeight), 1);
    store(outgoingState(problem, omega, mesh.outerHeight), 1);
    // The real and imaginary parts of ψ⁺ have the Wronskian ω.
    for (const ends of mesh.asymptoticSteps) {
      for (const height of ends) store(outgoingState(problem, omega, height), 1 / Math.sqrt(omega));
    }
  }
}

export const kernelSweep: Sweeper = (mesh, omegas) => {
  const { l, spin, source, resolution } = mesh.problem;
  const integrals = integralCount(source);
  const columns = padded(omegas.length);
  const outputs = mesh.outputHeights.length;
  const { kernel, arrays } = reserve([
    columns,
    8 * (1 + mesh.asymptoticSteps.length) * columns,
    2 * outputs * recordRows(mesh) * columns,
    mesh.steps.length,
    mesh.panelCount * panelRows(source) * resolution.nodes,
    mesh.stepCount * 8 * LANES,
    mesh.panelCount * integrals * 2 * LANES,
    integrals * 2 * LANES,
  ]);
  const [frequencies, boundaries, table, steps, panels] = arrays;
  frequencies.fill(omegas[0]).set(omegas);
  fillBoundaries(mesh, frequencies, boundaries);
  steps.set(mesh.steps);
  let filled = 0;
  for (const data of mesh.panelData) {
    panels.set(data, filled);
    filled += data.length;
  }
  const addresses = arrays.slice(3).map((array) => array.byteOffset);
  const channels = source?.channels ?? 1;
  kernel.describeMesh(l, spin, mesh.stepCount, outputs, resolution.nodes, channels, integrals, ...addresses);
  const stride = 8 * columns;
  for (let lane = 0; lane < stride; lane += 8 * LANES) {
    checkpoint();
    const starts = boundaries.byteOffset + lane;
    kernel.sweepBatch(
      frequencies.byteOffset + lane,
      starts,
      starts + 8 * stride,
      table.byteOffset + lane,
      stride,
    );
  }
  return { table, columns };
};
