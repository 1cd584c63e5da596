/** Gauss panels along one span of the orbit: where their nodes lie, and the source's weight at each. */
import { type Complex, exactPhasor, multiply, phasor } from "../numerics/complex.js";
import { sumError } from "../numerics/double-double.js";
import { fadeOut } from "../numerics/fade.js";
import { cumulativeIntegrator, gaussLegendre } from "../numerics/gauss-legendre.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { type FrequencyBand, integralCount, type RadialProblem, type Source } from "./problem.js";
import type { SourceSpan } from "./source-spans.js";

export interface SourcePanels {
  /**
   * For each panel, rows with one entry per node. First come the offset in r from the centre, in half-widths, and
   * the time since the panel's start. With two channels, p, q₀ and q₂ then define them as y + pF and
   * F + (q₀ − ω²q₂) y, which are in proportion to Z and dZ/dr*. Each integral then has a row of weights for each channel.
   */
  data: Float64Array;
  startTimes: Float64Array;
  weightSizes: Float64Array;
}

const [T, PHI, TAU] = [0, 1, 2];

/** The rows that come before the weights. */
export function leadingRows(channels: number): number {
  return channels === 1 ? 2 : 5;
}

export function panelRows(source?: Source): number {
  return source ? leadingRows(source.channels) + source.channels * integralCount(source) : 0;
}

export function buildPanels(
  problem: Required<RadialProblem>,
  span: SourceSpan,
  edges: number[],
  band: FrequencyBand,
): SourcePanels {
  const { source } = problem;
  const { anomaly, rMin } = source.orbit;
  const nodeCount = problem.resolution.nodes;
  const count = edges.length - 1;
  const size = panelRows(source) * nodeCount;
  const weightSizes = new Float64Array(count);
  const data = new Float64Array(count * size);
  const rates = new Float64Array(3 * count * nodeCount);
  const increments = [T, PHI, TAU].map(() => new Float64Array(count));
  sampleOrbit(source, edges, nodeCount, data, rates, increments);

  const [first, last] = [span.from, span.to].map((x) => source.orbit.at(x));
  const times = pinned(first.t, last.t, increments[T], span);
  const angles = pinned(first.phi, last.phi, increments[PHI], span);
  const taus = runningSums(0, increments[TAU]).high;
  const fadeAt = fadeOver(span, taus[count]);
  const { nodes, weights } = gaussLegendre(nodeCount);
  const integrator = cumulativeIntegrator(nodeCount);
  for (let panel = 0; panel < count; panel++) {
    const own = 3 * panel * nodeCount;
    // Rounding the whole of mφ at each node would be the largest noise in a mode of high m.
    const lowest = exactPhasor(source.lowestM, angles.high[panel]);
    const turn = phasor(2 * angles.high[panel]);
    for (let node = 0; node < nodeCount; node++) {
      let t = times.low[panel];
      let phi = angles.low[panel];
      let tau = 0;
      for (let j = 0; j < nodeCount; j++) {
        const factor = integrator[node * nodeCount + j];
        t += factor * rates[own + 3 * j + T];
        phi += factor * rates[own + 3 * j + PHI];
        tau += factor * rates[own + 3 * j + TAU];
      }
      const at = panel * size + node;
      data[at + nodeCount] = t;
      const x = edges[panel] + ((edges[panel + 1] - edges[panel]) / 2) * (1 + nodes[node]);
      const rise = anomaly.rise(0, x);
      const duration = weights[node] * rates[own + 3 * node + TAU];
      const sourceNode = {
        r: rMin + rise,
        ur: anomaly.slope(x) / anomaly.properRate(rise),
        weight: fadeAt(taus[panel] + tau) * duration,
        lowest: source.lowestM === 0 ? lowest : multiply(lowest, phasor(source.lowestM * phi)),
        turn: source.highestM > source.lowestM ? multiply(turn, phasor(2 * phi)) : turn,
      };
      weightSizes[panel] += duration * storeWeights(problem, sourceNode, band.high, data, at);
    }
  }
  return { data, startTimes: times.high, weightSizes };
}

interface SourceNode {
  r: number;
  ur: number;
  /** Its share of the proper time, faded. */
  weight: number;
  /** e^(imφ) of the lowest m, and e^(2iφ), which leads from one m to the next. */
  lowest: Complex;
  turn: Complex;
}

/**
 * Fills a node's column of its panel, and returns the size of the factor of y in its integrand. With A = A₀ − m²A₂,
 * cos ωt goes with (A cos mφ + mA₁ sin mφ) Z + B cos mφ dZ/dr*, and sin ωt with (A sin mφ − mA₁ cos mφ) Z + B sin mφ dZ/dr*.
 */
function storeWeights(
  { l, source, mapAt, resolution }: Required<RadialProblem>,
  node: SourceNode,
  omega: number,
  data: Float64Array,
  column: number,
): number {
  const { r, weight, turn } = node;
  const { lowestM, highestM, channels } = source;
  const row = resolution.nodes;
  const { A0, A1, A2, B } = source.termsAt(node);
  const { a, b, c } = mapAt(r);
  // X = ry and dX/dr* = fy + F/r.
  const f = (r - HORIZON) / r;
  const valueUnit = a * r + b * f;
  const slopeWeight = (weight * B * a) / r;
  if (channels === 2) {
    data[column + 2 * row] = b / (r * valueUnit);
    data[column + 3 * row] = ((c * r + a * f) * r) / a;
    data[column + 4 * row] = (b * r * r) / a;
  }
  let { re: cos, im: sin } = node.lowest;
  for (let m = lowestM, at = column + leadingRows(channels) * row; m <= highestM; m += 2) {
    const even = weight * valueUnit * (A0 - m * m * A2);
    const odd = weight * valueUnit * m * A1;
    data[at] = even * cos + odd * sin;
    data[at + channels * row] = even * sin - odd * cos;
    if (channels === 2) {
      data[at + row] = slopeWeight * cos;
      data[at + 3 * row] = slopeWeight * sin;
    }
    at += 2 * channels * row;
    const next = cos * turn.re - sin * turn.im;
    sin = sin * turn.re + cos * turn.im;
    cos = next;
  }
  const size = Math.abs(A0) + highestM * Math.abs(A1) + highestM ** 2 * Math.abs(A2);
  return valueUnit * (size + Math.abs(B) * (omega + (l + 1) / r));
}

/** Fills in the nodes' offsets, the rates of t, φ and τ per half-width, and their integrals over each panel. */
function sampleOrbit(
  { orbit }: Source,
  edges: number[],
  nodeCount: number,
  data: Float64Array,
  rates: Float64Array,
  increments: Float64Array[],
): void {
  const { anomaly, rMin, elements } = orbit;
  const { nodes, weights } = gaussLegendre(nodeCount);
  const size = data.length / (edges.length - 1);
  for (let panel = 0; panel + 1 < edges.length; panel++) {
    const x = edges[panel];
    const half = (edges[panel + 1] - x) / 2;
    const base = anomaly.rise(0, x);
    const width = anomaly.rise(x, 2 * half);
    for (let node = 0; node < nodeCount; node++) {
      const rise = anomaly.rise(x, half * (1 + nodes[node]));
      const r = rMin + (base + rise);
      const tau = half * anomaly.properRate(base + rise);
      const at = 3 * (panel * nodeCount + node);
      data[panel * size + node] = width > 0 ? (2 * rise) / width - 1 : 0;
      rates[at + T] = (tau * elements.energy * r) / (r - HORIZON);
      rates[at + PHI] = (tau * elements.angularMomentum) / (r * r);
      rates[at + TAU] = tau;
      for (let clock = 0; clock < 3; clock++) increments[clock][panel] += weights[node] * rates[at + clock];
    }
  }
}

/** The source's weight by the proper time since the span began. */
function fadeOver({ fade }: SourceSpan, duration: number): (tau: number) => number {
  if (!fade) return () => 1;
  const step = fadeOut(fade.sharpness);
  return fade.direction === "out" ? (tau) => step(tau / duration) : (tau) => step(1 - tau / duration);
}

/** Sums in two parts, the second holding what rounding dropped from the first. */
interface Sums {
  high: Float64Array;
  low: Float64Array;
}

function runningSums(start: number, increments: Float64Array): Sums {
  const high = new Float64Array(increments.length + 1);
  const low = new Float64Array(increments.length + 1);
  high[0] = start;
  increments.forEach((increment, i) => {
    high[i + 1] = high[i] + increment;
    low[i + 1] = low[i] + sumError(high[i], increment, high[i + 1]);
  });
  return { high, low };
}

/**
 * A clock at each edge, moved by a rounding error so that it is exact at each end where the source is on.
 * A slip of one rounding in the time at a sphere would cost ωt roundings in the field at the particle.
 */
function pinned(start: number, end: number, increments: Float64Array, { fade }: SourceSpan): Sums {
  const { high, low } = runningSums(start, increments);
  if (fade?.direction === "out") return { high, low };
  const last = increments.length;
  const miss = end - high[last] - low[last];
  for (let i = 0; i < last; i++) low[i] += fade ? miss : (miss * i) / last;
  return { high, low };
}
