/** The panels of an integral along a pass, in s with r = rMin cosh² s, and what lies beyond the last of them. */
import { type IntegralParts, nodesFor, type OrbitPanel, type PanelSum } from "../mode-sum/orbit-integral.js";
import { timeFromBurst } from "../modes/cutoff.js";
import { compositeRule } from "../numerics/gauss-legendre.js";
import { bisect } from "../numerics/roots.js";
import type { Orbit } from "../orbit/orbit.js";
import { RINGDOWN_TIME } from "../spacetime/schwarzschild.js";

const NEAR_EDGES = [0, 0.8, 1.25, 1.5];
/** Far out each panel of this width quadruples r, and adds a quarter of what the one before did. */
const FAR_WIDTH = 0.7;
const FAR_RATIO = Math.exp(-2 * FAR_WIDTH);
/** The far panels fall like 1/r, and then like 1/r² and ln r/r²: geometric series with these ratios. */
const FAR_RATIOS = [FAR_RATIO, FAR_RATIO ** 2, FAR_RATIO ** 2];

/** The retarded time that a rule spans while the hole rings loudest. */
const RINGING_RULE = 10;

export function radiusAt(orbit: Orbit, s: number): number {
  return orbit.rMin * Math.cosh(s) ** 2;
}

export function panelCoordinate(orbit: Orbit, r: number): number {
  return Math.asinh(Math.sqrt((r - orbit.rMin) / orbit.rMin));
}

/** Where the first panels end: well beyond rMin and 1/v², from where the path is nearly straight. */
export function firstReach(orbit: Orbit, tolerance = 1): number {
  // What the extrapolation misses falls a little faster than 1/r².
  const further = Math.max(1, 1e-4 / Math.max(tolerance, 1e-10)) ** 0.45;
  return 200 * further * Math.max(orbit.rMin, 1 / orbit.elements.k);
}

/** One panel around periapsis and then far ones, as many as start inside a radius. With `cut` the last ends there. */
export function passPanels(orbit: Orbit, tolerance: number, r: number, cut: boolean): OrbitPanel[] {
  const edges = [...NEAR_EDGES];
  // Near capture the whirl needs short rules at periapsis.
  const whirl = Math.sqrt(orbit.elements.gap / orbit.rMin);
  while (edges[1] > 1.5 * whirl) edges.splice(1, 0, edges[1] / 2.5);
  const panels = [{ edges, nodes: nodesFor(tolerance) }];
  const end = panelCoordinate(orbit, r);
  while (panels[panels.length - 1].edges.at(-1)! < end) panels.push(nextPanel(orbit, panels, tolerance));
  const last = panels[panels.length - 1];
  if (cut) last.edges = [...last.edges.filter((s) => s < end), end];
  return panels;
}

export function nextPanel(orbit: Orbit, { length }: OrbitPanel[], tolerance: number): OrbitPanel {
  const [from, to] = [length - 1, length].map((far) => NEAR_EDGES[NEAR_EDGES.length - 1] + far * FAR_WIDTH);
  const nodes = nodesFor(tolerance);
  const edges = [from, ...ringingEdges(orbit, from, to, tolerance), to];
  if (edges.length > 2) return { edges, nodes };
  // The burst from periapsis overtakes the particle in the first two. Beyond, the integrand is nearly e^(−2s).
  if (length === 1) return { edges: [from, from + 0.4 * FAR_WIDTH, to], nodes };
  return { edges, nodes: length === 2 ? nodes : tolerance >= 1e-7 ? 6 : 9 };
}

/**
 * A close pass rings the hole, and the ringing overtakes the particle. These edges cut it into rules of about one cycle,
 * for as long as it matters. Its loudness is tuned; the refinement would find the same edges, in more rounds.
 */
function ringingEdges(orbit: Orbit, from: number, to: number, tolerance: number): number[] {
  const delayAt = (s: number): number => {
    const point = orbit.atRadius(radiusAt(orbit, s));
    return timeFromBurst(orbit, point, point.t);
  };
  const silence = RINGDOWN_TIME * Math.log((4 * (4 / orbit.rMin) ** 5) / Math.max(tolerance, 1e-9));
  const edges: number[] = [];
  // Later rules can be longer, since they hold less.
  const longer = (delay: number): number => delay + RINGING_RULE * (1 + (2 * Math.max(0, delay)) / silence);
  for (
    let delay = delayAt(from);
    delay < silence && longer(delay) + RINGING_RULE / 2 < delayAt(to);
    delay = longer(delay)
  )
    edges.push(bisect((s) => delayAt(s) < longer(delay), from, to));
  return edges;
}

/** The anomalies of a panel's nodes, and the proper time that each stands for on one leg. */
export function panelPoints(
  orbit: Orbit,
  { edges, nodes: count }: OrbitPanel,
): { anomalies: number[]; durations: number[] } {
  const { nodes, weights } = compositeRule(edges, count);
  const unit = Math.sqrt(orbit.rMin);
  const anomalies = Array.from(nodes, (s) => unit * Math.sinh(s));
  return {
    anomalies,
    durations: anomalies.map((x, i) => weights[i] * unit * Math.cosh(nodes[i]) * orbit.rates(x).tau),
  };
}

/**
 * What lies beyond the last of at least four panels, by Richardson's extrapolation of their partial sums.
 * Its error is how far the last step moved the result. That can vanish by chance, so its move with the last panel counts too.
 */
export function farRemainder(panels: PanelSum[]): IntegralParts & { error: number } {
  const [conservative, dissipative] = (["conservative", "dissipative"] as const).map((part) => {
    // The partial sums, counted from the last of them.
    let sums = panels.map((_, i) => -panels.slice(i + 1).reduce((total, panel) => total + panel[part], 0));
    let coarser = sums;
    for (const ratio of FAR_RATIOS) {
      coarser = sums;
      sums = coarser.slice(1).map((later, i) => (later - ratio * coarser[i]) / (1 - ratio));
    }
    const value = sums[sums.length - 1];
    return {
      value,
      error:
        2 * Math.abs(value - coarser[coarser.length - 1]) +
        FAR_RATIO ** 2 * Math.abs(value - (sums.at(-2) ?? coarser[0])),
    };
  });
  return {
    conservative: conservative.value,
    dissipative: dissipative.value,
    error: conservative.error + dissipative.error,
  };
}

/** What an angle's tolerance refers to. */
export function angleSize({ conservative, dissipative }: IntegralParts): number {
  return Math.max(Math.abs(conservative), Math.abs(dissipative));
}
