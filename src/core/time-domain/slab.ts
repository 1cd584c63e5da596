/**
 * One implicit step. In an element's coordinate z, with a dot for ∂/∂τ at fixed z, the wave equation is
 *
 *   ∂τ(α ψ̇ + β ψ′) + ∂z(β ψ̇ − γ ψ′) + μ ψ = 0
 *
 * on both sides of the particle. Across it ψ gains `jump`, and the flux β ψ̇ − γ ψ′ gains source + ∂τ(speed × jump).
 *
 * Space is the weak form on Lobatto nodes, in which that gain in flux is a load on one node and both ends are pure
 * outflow. The unknown at the particle is the inner value, so the jump is a known load on the element outside it.
 * Time is Radau IIA collocation, which damps whatever a long step cannot resolve.
 */
import { checkpoint } from "../checkpoint.js";
import { type Basis, dot } from "./basis.js";
import { ChainSolver } from "./frontal.js";
import { type Edges, firstNode, PARTICLE, pointIn, type SliceState } from "./mesh.js";
import { type Slice, tilt, type Worldline } from "./worldline.js";

export interface Scheme {
  worldline: Worldline;
  space: Basis;
  time: Basis;
}

/** A stretch of anomaly, and the mesh that is kept across it. */
export interface SlabSpan {
  from: number;
  to: number;
  edges: Edges;
}

/** ψ across a slab, for each part: the value at space node n and time node k is at n × time nodes + k. */
export type History = Float64Array[];

/** Of one element, by time node and then space node, times the quadrature weights. */
type Coefficients = Record<"alpha" | "beta" | "gamma" | "mu", Float64Array[]>;

export class Slab {
  readonly slices: Slice[];
  /** Row k takes values at the time nodes to the derivative by τ at node k. */
  readonly byTime: Float64Array[];
  readonly solver: ChainSolver;
  private readonly anomalies: Float64Array;
  private readonly elements: Coefficients[];
  /** The element just outside the particle. */
  private readonly outside: number;
  /** For each of its equations, the dependence on the stages of its first node. */
  private readonly jumpColumns: Float64Array[];

  constructor(
    readonly scheme: Scheme,
    readonly span: SlabSpan,
  ) {
    const { worldline, space, time } = scheme;
    const { from, to, edges } = span;
    this.anomalies = time.nodes.map((x) => (from * (1 - x) + to * (1 + x)) / 2);
    this.slices = Array.from(this.anomalies, (anomaly) => worldline.slice(anomaly));
    this.byTime = time.derivative.map((row, k) =>
      row.map((entry) => (2 * entry) / ((to - from) * this.slices[k].pace)),
    );
    this.elements = edges.slice(1).map((right, e) => this.coefficients(edges[e], right));
    const blocks = this.elements.map((_, e) => this.matrix(e));
    const size = space.nodes.length * time.degree;
    this.outside = edges.indexOf(PARTICLE);
    this.jumpColumns = Array.from({ length: size }, (_, row) =>
      blocks[this.outside].slice(row * size, row * size + time.degree),
    );
    this.solver = new ChainSolver(blocks, size, time.degree);
  }

  /** The field that grows from `state`, which must be on this slab's mesh, with the source scaled by `drive`. */
  advance(state: SliceState, drive: (anomaly: number) => number): History {
    checkpoint();
    const stages = this.scheme.time.degree;
    const particle = this.outside * this.scheme.space.degree;
    const shares = this.anomalies.map(drive);
    return state.psi.map((psi, index) => {
      const part = index === 0 ? "re" : "im";
      const jumps = shares.map((share, k) => share * this.slices[k].jump[part]);
      const carried = jumps.map((jump, k) => jump * this.slices[k].speed);
      const vector = this.initialLoad(psi, state.rate[index]);
      for (let k = 1; k <= stages; k++) {
        vector[particle * stages + k - 1] +=
          shares[k] * this.slices[k].source[part] + dot(this.byTime[k], carried);
      }
      this.jumpColumns.forEach((factors, row) => (vector[particle * stages + row] -= dot(factors, jumps, 1)));
      this.solver.solve(vector);
      const history = new Float64Array(psi.length * (stages + 1));
      for (let n = 0; n < psi.length; n++) {
        const unknown = n > particle ? n - 1 : n;
        history[n * (stages + 1)] = psi[n];
        for (let k = 1; k <= stages; k++) {
          history[n * (stages + 1) + k] =
            vector[unknown * stages + k - 1] + (n === particle + 1 ? jumps[k] : 0);
        }
      }
      return history;
    });
  }

  finalState(history: History): SliceState {
    const count = this.slices.length;
    const each = (value: (values: Float64Array, start: number) => number): Float64Array[] =>
      history.map((values) =>
        new Float64Array(values.length / count).map((_, n) => value(values, n * count)),
      );
    return {
      edges: this.span.edges,
      psi: each((values, start) => values[start + count - 1]),
      rate: each((values, start) => dot(this.byTime[count - 1], values, start)),
    };
  }

  private coefficients(left: number, right: number): Coefficients {
    const { space, worldline } = this.scheme;
    const table = (): Float64Array[] => this.slices.map(() => new Float64Array(space.nodes.length));
    const [alpha, beta, gamma, mu] = [table(), table(), table(), table()];
    this.slices.forEach(({ height, drift }, k) => {
      for (let i = 0; i <= space.degree; i++) {
        const {
          inverseRadius: u,
          f,
          squeeze,
          measure,
          following,
        } = pointIn(left, right, space.nodes[i], height);
        const weight = 2 * space.legendre[0][i];
        const speed = following * drift;
        // r² (1 − tilt²)/f.
        const inertia = 16 * (1 + 2 * u);
        const drag = inertia * u * u * speed;
        alpha[k][i] = weight * measure * inertia;
        beta[k][i] = weight * (tilt(u) - drag);
        gamma[k][i] = weight * squeeze * (f + speed * (2 * tilt(u) - drag));
        mu[k][i] = weight * measure * worldline.equation.barrier(u);
      }
    });
    return { alpha, beta, gamma, mu };
  }

  /** Whether node i of an element is the horizon or infinity, where the flux that leaves is ψ̇. */
  private isOutflow(element: number, i: number): boolean {
    return i === 0 ? element === 0 : i === this.scheme.space.degree && element === this.elements.length - 1;
  }

  /** How the equation at each node and stage of an element depends on ψ at each node and stage. */
  private matrix(element: number): Float64Array {
    const { alpha, beta, gamma, mu } = this.elements[element];
    const { derivative, degree } = this.scheme.space;
    const { byTime } = this;
    const stages = this.scheme.time.degree;
    const size = (degree + 1) * stages;
    const matrix = new Float64Array(size * size);
    for (let i = 0; i <= degree; i++) {
      const outflow = this.isOutflow(element, i) ? 1 : 0;
      for (let k = 1; k <= stages; k++) {
        const row = (i * stages + k - 1) * size - 1;
        const rates = byTime[k];
        for (let j = 0; j <= degree; j++) {
          const slope = derivative[i][j];
          const flux = beta[k][j] * derivative[j][i];
          for (let s = 1; s <= stages; s++)
            matrix[row + j * stages + s] = rates[s] * (beta[s][i] * slope - flux);
          let stiffness = i === j ? mu[k][i] : 0;
          for (let n = 0; n <= degree; n++) stiffness += derivative[n][i] * gamma[k][n] * derivative[n][j];
          matrix[row + j * stages + k] += stiffness;
        }
        for (let s = 1; s <= stages; s++) {
          let inertia = outflow * rates[s];
          for (let n = 1; n <= stages; n++) inertia += rates[n] * alpha[n][i] * byTime[n][s];
          matrix[row + i * stages + s] += inertia;
        }
      }
    }
    return matrix;
  }

  /** The terms of the same equations that hold the field on the first slice, moved to the right-hand side. */
  private initialLoad(psi: Float64Array, rate: Float64Array): Float64Array {
    const { derivative, degree } = this.scheme.space;
    const { byTime } = this;
    const stages = this.scheme.time.degree;
    const load = new Float64Array((psi.length - 1) * stages);
    this.elements.forEach(({ alpha, beta }, element) => {
      const first = firstNode(this.span.edges, element, this.scheme.space);
      for (let i = 0; i <= degree; i++) {
        const node = first + i;
        const momentum = alpha[0][i] * rate[node] + beta[0][i] * dot(derivative[i], psi, first);
        for (let k = 1; k <= stages; k++) {
          let flux = this.isOutflow(element, i) ? psi[node] : 0;
          for (let j = 0; j <= degree; j++) flux -= derivative[j][i] * beta[k][j] * psi[first + j];
          let inertia = 0;
          for (let n = 1; n <= stages; n++) inertia += byTime[k][n] * alpha[n][i] * byTime[n][0];
          load[(element * degree + i) * stages + k - 1] -=
            byTime[k][0] * (momentum + flux) + inertia * psi[node];
        }
      }
    });
    return load;
  }
}
