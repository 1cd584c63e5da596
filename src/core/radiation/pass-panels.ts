/** The frequencies ω > 0 at which a pass's amplitudes are solved. */
import { FREQUENCY_NODES, type FrequencyPanel, interpolatingPanelWidth } from "../modes/frequency-grid.js";
import { compositeRule, type GaussRule } from "../numerics/gauss-legendre.js";
import { padded } from "../numerics/wasm.js";
import { localSpeed } from "../orbit/invariants.js";
import type { Orbit } from "../orbit/orbit.js";
import { HORIZON } from "../spacetime/schwarzschild.js";

export interface GaussPanel extends FrequencyPanel {
  nodes: number;
}

/** The time over which the pass bends: that of crossing periapsis, or the 1/v³ of a slow fall. */
export function bendingTime(orbit: Orbit): number {
  return orbit.rMin / localSpeed(orbit, orbit.rMin) + orbit.elements.k ** -1.5;
}

/**
 * Panels that cover `lowest` to `highest`, with edges that depend on the orbit alone. The slow fall from infinity
 * puts ln ω in the amplitudes, so they halve toward zero, and the narrowest have `leastNodes` nodes.
 */
export function passPanels(orbit: Orbit, lowest: number, highest: number, leastNodes: number): GaussPanel[] {
  const widest = interpolatingPanelWidth(orbit, { height: orbit.rMin - HORIZON });
  const edges = [widest];
  while (edges[0] > lowest) edges.unshift(edges[0] / 2);
  for (let count = 2; (count - 1) * widest < highest; count++) edges.push(count * widest);
  return edges.slice(1).flatMap((to, i) => {
    const from = edges[i];
    const nodes = padded(leastNodes - 2 + ((FREQUENCY_NODES - leastNodes) * (to - from)) / widest);
    return from < highest ? [{ from, to, nodes }] : [];
  });
}

export function panelRule({ from, to, nodes }: GaussPanel): GaussRule {
  return compositeRule([from, to], nodes);
}
