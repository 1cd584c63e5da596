/**
 * The source-free solutions ψ⁻ → e^(−iωr*) at the horizon and ψ⁺ → e^(iωr*) at infinity.
 * At ω = 0 they are those of `boundary.ts`: for spin 0, r P_l(r − 1) and r Q_l(r − 1).
 */
import {
  type Complex,
  type ComplexArray,
  complexArray,
  divide,
  elementAt,
  multiply,
  subtract,
} from "../numerics/complex.js";
import { staticScale } from "../radial/boundary.js";
import { type Homogeneous, type RadialSolution, solveRadial } from "../radial/radial-solution.js";
import type { Digits } from "../radial/resolution.js";
import { RECORD, type Sweeper } from "../radial/sweep.js";
import { type MasterFunction, radialProblem } from "./master-function.js";

export interface HomogeneousInput {
  master: MasterFunction;
  l: number;
  omegas: number[];
  heights: number[];
  digits: Digits;
}

/** At each radius, the true values are these times 2^exponent. */
export interface ScaledSolution {
  psi: ComplexArray;
  /** dψ/dr*. */
  slope: ComplexArray;
  exponent: Float64Array;
}

export interface HomogeneousPair {
  in: ScaledSolution;
  up: ScaledSolution;
  /** ψ⁻ dψ⁺/dr* − ψ⁺ dψ⁻/dr*, times 2^(−wronskianExponent). */
  wronskian: Complex;
  wronskianExponent: number;
}

/** Both solutions at every radius, for each frequency. */
export function homogeneousSolutions(
  { master, l, omegas, heights, digits }: HomogeneousInput,
  sweeper?: Sweeper,
): HomogeneousPair[] {
  const problem = radialProblem(master, { l, spheres: heights.map((height) => ({ height })), digits });
  const pairs = new Array<HomogeneousPair>(omegas.length);
  for (const solution of solveRadial(problem, omegas, sweeper)) {
    solution.indices.forEach((index, i) => {
      const ingoing = read(solution, "in", solution.columnOf[i], omegas[index]);
      const outgoing = read(solution, "up", solution.columnOf[i], omegas[index]);
      pairs[index] = { in: ingoing, up: outgoing, ...wronskianOf(ingoing, outgoing) };
    });
  }
  return pairs;
}

function read(solution: RadialSolution, which: Homogeneous, column: number, omega: number): ScaledSolution {
  const { mesh } = solution;
  const { table, columns } = solution.sweep;
  const { l, spheres } = mesh.problem;
  const start =
    omega === 0 && which === "up" ? staticScale(l, mesh.outerHeight) : { mantissa: 1, exponent: 0 };
  const factor = divide({ re: start.mantissa, im: 0 }, solution.boundaryFactor(which, column));
  const sign = omega < 0 ? -1 : 1;
  const psi = complexArray(spheres.length);
  const slope = complexArray(spheres.length);
  const exponent = new Float64Array(spheres.length);
  const values = solution.onSpheres(which);
  for (let i = 0, own = 4 * column; i < spheres.length; i++, own += 4 * solution.omegas.length) {
    psi.re[i] = factor.re * values[own] - factor.im * values[own + 1];
    psi.im[i] = sign * (factor.re * values[own + 1] + factor.im * values[own]);
    slope.re[i] = factor.re * values[own + 2] - factor.im * values[own + 3];
    slope.im[i] = sign * (factor.re * values[own + 3] + factor.im * values[own + 2]);
    const at = solution.record(which, mesh.sphereOutputs[i]) + column;
    exponent[i] = start.exponent + table[at + RECORD.exponent * columns];
  }
  return { psi, slope, exponent };
}

function wronskianOf(
  ingoing: ScaledSolution,
  outgoing: ScaledSolution,
): Pick<HomogeneousPair, "wronskian" | "wronskianExponent"> {
  const wronskian = subtract(
    multiply(elementAt(ingoing.psi, 0), elementAt(outgoing.slope, 0)),
    multiply(elementAt(outgoing.psi, 0), elementAt(ingoing.slope, 0)),
  );
  return { wronskian, wronskianExponent: ingoing.exponent[0] + outgoing.exponent[0] };
}
