/** The mean over proper time of a field's first component on a bound orbit, by Gauss rules in the anomaly. */
import { compositeRule } from "../numerics/gauss-legendre.js";
import type { Orbit } from "../orbit/orbit.js";
import { nodesFor, type OrbitPanel, type Sample } from "./orbit-integral.js";

/** An eccentric or whirling orbit needs shorter rules toward periapsis. */
export function meanPanel(orbit: Orbit, tolerance: number): OrbitPanel {
  const edges = [0, Math.PI];
  while (edges[1] > 5 * orbit.anomaly.smoothStep(0)) edges.splice(1, 0, edges[1] / 2.5);
  return { edges, nodes: nodesFor(tolerance) };
}

/** The two legs share the conservative part, and cancel the dissipative one. */
export function meanSample(orbit: Orbit, { edges, nodes: count }: OrbitPanel): Sample {
  const { nodes, weights } = compositeRule(edges, count);
  const anomalies = Array.from(nodes);
  const conservative = anomalies.map((x, i) => [(weights[i] * orbit.rates(x).tau) / orbit.end.tau]);
  return { orbit: orbit.pair, anomalies, factors: { conservative, dissipative: anomalies.map(() => [0]) } };
}
