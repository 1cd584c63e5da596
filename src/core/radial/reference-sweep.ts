/**
 * The sweep in plain TypeScript, one frequency at a time: the readable twin of the SIMD kernel.
 *
 * With Δ = r(r − 2), y = X/r and F = Δ dy/dr obey Δ dF/dr = (l(l + 1)Δ − 2s²(r − 2) − ω²r⁴) y. Its terms are
 * polynomials, so the Taylor series about a patch's centre follow a short real recurrence. Each patch has
 * two such solutions, a with (y, F) = (1, 0) at the centre and b with (0, 1).
 */
import { productError } from "../numerics/double-double.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { type Mesh, STEP } from "./mesh.js";
import { integralCount, type Source } from "./problem.js";
import { leadingRows, panelRows } from "./source-quadrature.js";
import { fillBoundaries, RECORD, recordRows, type Sweeper } from "./sweep.js";

/** Room for the longest series after the zeros that stand for terms of negative order. */
const PAD = 4;
const values = [new Float64Array(PAD + 64), new Float64Array(PAD + 64)];
const fluxes = [new Float64Array(PAD + 64), new Float64Array(PAD + 64)];

interface Tables {
  panels: Float64Array;
  /** For each step (y_a, y_b, F_a, F_b) at its inner edge, then at its outer one. */
  edges: Float64Array;
  /** For each panel and list of weights, the integrals of y_a and y_b. */
  moments: Float64Array;
}

export const referenceSweep: Sweeper = (mesh, omegas) => {
  const columns = omegas.length;
  const rows = recordRows(mesh);
  const outputs = mesh.outputHeights.length;
  const table = new Float64Array(2 * outputs * rows * columns);
  const boundaries = new Float64Array(8 * (1 + mesh.asymptoticSteps.length) * columns);
  fillBoundaries(mesh, omegas, boundaries);
  const tables = allocate(mesh);

  omegas.forEach((omega, column) => {
    for (let step = 0; step < mesh.stepCount; step++) {
      const asymptoticStep = mesh.steps[step * STEP.size + STEP.asymptoticStep];
      if (asymptoticStep < 0) solvePatch(mesh, step, omega, tables);
      else
        for (let i = 0; i < 8; i++)
          tables.edges[8 * step + i] = boundaries[(8 * (asymptoticStep + 1) + i) * columns + column];
    }
    for (const pass of [0, 1]) {
      const state = new Float64Array(rows);
      for (let i = 0; i < 4; i++) state[i] = boundaries[(4 * pass + i) * columns + column];
      for (let count = 0; count < mesh.stepCount; count++) {
        const step = pass === 0 ? count : mesh.stepCount - 1 - count;
        const output = mesh.steps[step * STEP.size + STEP.output];
        if (pass === 0) cross(mesh, step, 0, tables, state);
        for (let i = 0; output >= 0 && i < rows; i++)
          table[((pass * outputs + output) * rows + i) * columns + column] = state[i];
        if (pass === 1) cross(mesh, step, 4, tables, state);
      }
    }
  });
  return { table, columns };
};

function allocate(mesh: Mesh): Tables {
  const panels = new Float64Array(mesh.panelData.reduce((length, data) => length + data.length, 0));
  mesh.panelData.reduce((at, data) => (panels.set(data, at), at + data.length), 0);
  const moments = new Float64Array(2 * mesh.panelCount * integralCount(mesh.problem.source));
  return { panels, edges: new Float64Array(8 * mesh.stepCount), moments };
}

/** Expands both solutions in ξ = (r − centre)/halfWidth, and sums them at ξ = ±1. */
function solvePatch(mesh: Mesh, step: number, omega: number, tables: Tables): void {
  const at = step * STEP.size;
  const height = mesh.steps[at + STEP.height];
  const half = mesh.steps[at + STEP.halfWidth];
  const terms = mesh.steps[at + STEP.terms];
  const r = height + HORIZON;
  const ratio = half / r;
  // Δ/Δ(centre) = 1 + linear ξ + quadratic ξ², and the right-hand side is (q0 + … + q4 ξ⁴) y.
  const linear = half / height + ratio;
  const quadratic = (half / height) * ratio;
  const coupling = half / height / r;
  const barrier = half * mesh.problem.l * (mesh.problem.l + 1);
  const wave = ((omega * r) ** 2 * r * half) / height;
  const spinTerm = 2 * mesh.problem.spin ** 2 * ratio;
  const q0 = barrier - spinTerm - wave;
  const q1 = barrier * linear - (spinTerm * half) / height - 4 * wave * ratio;
  const q2 = barrier * quadratic - 6 * wave * ratio * ratio;
  const q3 = -4 * wave * ratio * ratio * ratio;
  const q4 = -wave * ratio * ratio * ratio * ratio;
  const { edges } = tables;
  edges.fill(0, 8 * step, 8 * step + 8);
  for (let solution = 0; solution < 2; solution++) {
    const [y, F] = [values[solution], fluxes[solution]];
    y[PAD] = 1 - solution;
    F[PAD] = solution;
    for (let n = 0, i = PAD; n + 1 < terms; n++, i++) {
      const drive = q0 * y[i] + q1 * y[i - 1] + q2 * y[i - 2] + q3 * y[i - 3] + q4 * y[i - 4];
      const inverse = 1 / (n + 1);
      y[i + 1] = (coupling * F[i] - linear * n * y[i] - quadratic * (n - 1) * y[i - 1]) * inverse;
      F[i + 1] = (drive - linear * n * F[i] - quadratic * (n - 1) * F[i - 1]) * inverse;
    }
    for (let i = PAD + terms - 2, edge = 8 * step + solution; i >= PAD; i -= 2) {
      edges[edge] += y[i] - y[i + 1];
      edges[edge + 2] += F[i] - F[i + 1];
      edges[edge + 4] += y[i] + y[i + 1];
      edges[edge + 6] += F[i] + F[i + 1];
    }
  }
  if (mesh.steps[at + STEP.panel] >= 0) integratePanel(mesh, at, omega, tables);
}

function integratePanel(mesh: Mesh, at: number, omega: number, { panels, moments }: Tables): void {
  const { nodes } = mesh.problem.resolution;
  const integrals = integralCount(mesh.problem.source);
  const panel = mesh.steps[at + STEP.panel];
  const terms = mesh.steps[at + STEP.terms];
  const start = mesh.steps[at + STEP.startTime];
  const startPhase =
    Math.atan2(Math.sin(omega * start), Math.cos(omega * start)) + productError(omega, start, omega * start);
  const own = 2 * panel * integrals;
  moments.fill(0, own, own + 2 * integrals);
  const { channels } = mesh.problem.source as Source;
  const firstWeight = leadingRows(channels) * nodes;
  for (let node = panel * panelRows(mesh.problem.source) * nodes, end = node + nodes; node < end; node++) {
    const phase = startPhase + omega * panels[node + nodes];
    const cos = Math.cos(phase);
    const sin = Math.sin(phase);
    for (let solution = 0; solution < 2; solution++) {
      let first = horner(values[solution], terms, panels[node]);
      let second = 0;
      if (channels === 2) {
        const flux = horner(fluxes[solution], terms, panels[node]);
        second = flux + (panels[node + 3 * nodes] - omega * omega * panels[node + 4 * nodes]) * first;
        first += panels[node + 2 * nodes] * flux;
      }
      for (
        let integral = 0, at = node + firstWeight;
        integral < integrals;
        integral++, at += channels * nodes
      ) {
        const integrand = panels[at] * first + (channels === 2 ? panels[at + nodes] * second : 0);
        moments[own + 2 * integral + solution] += integrand * (integral % 2 === 0 ? cos : sin);
      }
    }
  }
}

function horner(series: Float64Array, terms: number, x: number): number {
  let value = 0;
  for (let i = PAD + terms - 1; i >= PAD; i--) value = value * x + series[i];
  return value;
}

/** Moves a state across a step, entering at the inner edge (0) or the outer one (4). */
function cross(
  mesh: Mesh,
  step: number,
  entry: 0 | 4,
  { edges, moments }: Tables,
  state: Float64Array,
): void {
  const near = 8 * step + entry;
  const far = 8 * step + 4 - entry;
  const panel = mesh.steps[step * STEP.size + STEP.panel];
  const weightSize = mesh.steps[step * STEP.size + STEP.weightSize];
  const integralRows = state.length - RECORD.integrals;
  let size = 0;
  let squares = state[RECORD.spread] ** 2;
  for (let part = 0; part < 2; part++) {
    // The matrix at an edge has determinant 1, so its inverse needs no division.
    const a = edges[near + 3] * state[RECORD.value + part] - edges[near + 1] * state[RECORD.flux + part];
    const b = edges[near] * state[RECORD.flux + part] - edges[near + 2] * state[RECORD.value + part];
    const value = edges[far] * a + edges[far + 1] * b;
    const flux = edges[far + 2] * a + edges[far + 3] * b;
    state[RECORD.value + part] = value;
    state[RECORD.flux + part] = flux;
    squares += (a * a + value * value) * weightSize * weightSize;
    size += Math.abs(value) + Math.abs(flux);
    for (let row = 0, own = panel * integralRows; panel >= 0 && row < integralRows; row += 2) {
      state[RECORD.integrals + row + part] += a * moments[own + row] + b * moments[own + row + 1];
    }
  }
  // Far from the source the square underflows, and the spread must outlive that.
  state[RECORD.spread] = Math.max(state[RECORD.spread], Math.sqrt(squares));
  // Scaling by a power of two is exact.
  const shift = Math.floor(Math.log2(size));
  const factor = 2 ** -shift;
  const exponent = state[RECORD.exponent] + shift;
  for (let i = 0; i < state.length; i++) state[i] *= factor;
  state[RECORD.exponent] = exponent;
}
