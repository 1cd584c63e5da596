/** Solves a radial problem at many frequencies, in runs that are close enough to share a mesh. */
import type { Complex } from "../numerics/complex.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { Mesh } from "./mesh.js";
import type { RadialProblem, SolutionMap } from "./problem.js";
import { kernelSweep, RECORD, recordRows, type Sweep, type Sweeper } from "./sweep.js";

/** A mesh must reach as far as its lowest frequency needs and be as fine as its highest, so this bounds the waste. */
const WIDEST_RATIO = 2;
/** Frequencies × outputs in one sweep, which bounds its table of results. */
const MOST_RECORDS = 8192;

/** ψ⁻, ingoing at the horizon, or ψ⁺, outgoing at infinity. */
export type Homogeneous = "in" | "up";

export class RadialSolution {
  private readonly inverses: Float64Array[] = [];
  private readonly values: Record<Homogeneous, Float64Array | undefined> = { in: undefined, up: undefined };

  private farMap?: SolutionMap;

  constructor(
    readonly mesh: Mesh,
    /** The distinct |ω| of this run: the table's columns. */
    readonly omegas: Float64Array,
    readonly sweep: Sweep,
    /** The caller's frequencies that this run holds: the index, column and sign of each. */
    readonly indices: number[],
    readonly columnOf: number[],
    readonly signs: number[],
  ) {}

  /** Where a solution's record at an output starts in the table. */
  record(solution: Homogeneous, output: number): number {
    const index = solution === "in" ? output : this.mesh.outputHeights.length + output;
    return index * recordRows(this.mesh) * this.sweep.columns;
  }

  /** For each sphere and then each column, Z and dZ/dr* as four numbers, with the exponent of that sphere's record. */
  onSpheres(which: Homogeneous): Float64Array {
    if (this.values[which]) return this.values[which];
    const { table, columns } = this.sweep;
    const { spheres, mapAt } = this.mesh.problem;
    const values = new Float64Array(4 * this.omegas.length * spheres.length);
    for (let sphere = 0, at = 0; sphere < spheres.length; sphere++) {
      const { height } = spheres[sphere];
      const map = mapAt(height + HORIZON);
      const record = this.record(which, this.mesh.sphereOutputs[sphere]);
      for (let column = 0; column < this.omegas.length; column++, at += 4) {
        for (let part = 0; part < 2; part++) {
          const y = table[record + (RECORD.value + part) * columns + column];
          const flux = table[record + (RECORD.flux + part) * columns + column];
          storeMapped(map, height, this.omegas[column], y, flux, values, at + part);
        }
      }
    }
    return (this.values[which] = values);
  }

  /** Z tends to this factor times X at the solution's own boundary: a − ibω at the horizon, a + ibω at infinity. */
  boundaryFactor(which: Homogeneous, column: number): Complex {
    const { a, b } = (this.farMap ??= this.mesh.problem.mapAt(Infinity));
    return { re: a, im: (which === "in" ? -b : b) * this.omegas[column] };
  }

  /** For each column, the two parts and the modulus of 1/W of Z, from the solutions as they are recorded at an output. */
  inverseWronskians(output: number): Float64Array {
    if (this.inverses[output]) return this.inverses[output];
    const { table, columns } = this.sweep;
    const inverse = new Float64Array(3 * columns);
    const [im, flux, fluxIm] = [columns, RECORD.flux * columns, (RECORD.flux + 1) * columns];
    for (
      let column = 0, a = this.record("in", output), b = this.record("up", output);
      column < this.omegas.length;
      column++, a++, b++
    ) {
      const wRe =
        table[a] * table[b + flux] -
        table[a + im] * table[b + fluxIm] -
        (table[b] * table[a + flux] - table[b + im] * table[a + fluxIm]);
      const wIm =
        table[a] * table[b + fluxIm] +
        table[a + im] * table[b + flux] -
        (table[b] * table[a + fluxIm] + table[b + im] * table[a + flux]);
      const squared = wRe * wRe + wIm * wIm;
      const factor = this.boundaryFactor("up", column);
      const determinant = factor.re ** 2 + factor.im ** 2;
      inverse[3 * column] = wRe / (squared * determinant);
      inverse[3 * column + 1] = -wIm / (squared * determinant);
      inverse[3 * column + 2] = 1 / (Math.sqrt(squared) * determinant);
    }
    return (this.inverses[output] = inverse);
  }
}

/** Stores Z, and two places further dZ/dr*, from one part of y and of its flux. */
export function storeMapped(
  { a, b, c }: SolutionMap,
  height: number,
  omega: number,
  y: number,
  flux: number,
  values: Float64Array,
  at: number,
): void {
  const r = height + HORIZON;
  const slope = (height * y + flux) / r;
  values[at] = a * r * y + b * slope;
  values[at + 2] = (c - b * omega ** 2) * r * y + a * slope;
}

/** Frequencies may have any sign and order. Each solution is valid only until the next is drawn. */
export function* solveRadial(
  problem: RadialProblem,
  omegas: ArrayLike<number>,
  sweeper: Sweeper = kernelSweep,
): Generator<RadialSolution> {
  const order = Array.from(omegas, (_, index) => index).sort(
    (a, b) => Math.abs(omegas[a]) - Math.abs(omegas[b]),
  );
  const longest = Math.max(8, MOST_RECORDS / (problem.spheres.length + 2));
  for (let next = 0; next < order.length;) {
    const low = Math.abs(omegas[order[next]]);
    const distinct = [low];
    const indices: number[] = [];
    const columnOf: number[] = [];
    for (; next < order.length; next++) {
      const omega = Math.abs(omegas[order[next]]);
      if (omega !== distinct[distinct.length - 1]) {
        if (omega > WIDEST_RATIO * low || distinct.length >= longest) break;
        distinct.push(omega);
      }
      indices.push(order[next]);
      columnOf.push(distinct.length - 1);
    }
    const mesh = new Mesh(problem, { low, high: distinct[distinct.length - 1] });
    const run = Float64Array.from(distinct);
    const signs = indices.map((index) => (omegas[index] < 0 ? -1 : 1));
    yield new RadialSolution(mesh, run, sweeper(mesh, run), indices, columnOf, signs);
  }
}
