/** Where an integral along an orbit is refined next: in l, in its nodes, in its noise, or in its reach. */
import { integralOf, type OrbitPanel, type PanelSum } from "./orbit-integral.js";
import type { ErrorOverGoal } from "./stopping.js";

export interface JudgedPanel extends OrbitPanel, PanelSum {
  /** Whether its sum over l can go no further. */
  limited: boolean;
  /** Whether its modes are coarse. Its sum then changes to fine ones by itself, if it is too noisy. */
  coarse: boolean;
  /** Whether there is a dearer way to sample it that has less noise. */
  canBeQuieter: boolean;
}

/** What a panel's sum over l may leave out, and the noise that it may have with either kind of modes. */
export interface SumGoal {
  rest: number;
  noise: { coarse: number; fine: number };
}

export interface PanelChange {
  /** Its new edges, if it needs more. */
  edges?: number[];
  quieter: boolean;
}

export interface Refinement {
  sumGoals: SumGoal[];
  changes: (PanelChange | undefined)[];
  reachFurther: boolean;
}

/** The shares of the allowed error. The first panel has most, because it needs the most multipoles. */
const SHARES = { firstSum: 0.3, otherSums: 0.15, noise: 0.3, quadrature: 0.15, remainder: 0.1 };
/** The noise of fine modes may grow to this share, at the cost of all the others. */
const MOST_NOISE = 0.7;
/** A panel with this many rules that still looks rough is showing something other than its integrand. */
const MOST_RULES = 20;
/** An unfinished sum roughens the integrand by about this share of its own error. */
const SUM_ROUGHNESS = 1e-5;

export function refinementFor(panels: JudgedPanel[], remainderError: number, allowed: number): Refinement {
  // Errors far below those that nothing can lower are not worth their cost.
  const whole = Math.max(allowed, sum(panels.map((panel) => (panel.limited ? panel.sumError : 0))) / 2);
  const fine = panels.filter((panel) => !panel.coarse);
  const noiseShare = integralOf(fine).noise / whole;
  const isNoisy = noiseShare > SHARES.noise;
  const goal =
    isNoisy && noiseShare < 1 ? (whole * (1 - Math.min(noiseShare, MOST_NOISE))) / (1 - SHARES.noise) : whole;
  const meanNoise = Math.hypot(...fine.map((panel) => panel.noise)) / Math.sqrt(fine.length + 1);
  const edges = finerEdges(panels, SHARES.quadrature * goal);
  // The cost of a far panel's multipoles goes with its rules.
  const rules = panels.map((panel) => panel.edges.length - 1);
  return {
    sumGoals: panels.map((_, i) => ({
      rest: goal * (i === 0 ? SHARES.firstSum : (SHARES.otherSums * rules[i]) / sum(rules.slice(1))),
      noise: { coarse: (whole * SHARES.noise) / Math.sqrt(panels.length + 1), fine: whole * MOST_NOISE },
    })),
    changes: panels.map(({ coarse, canBeQuieter, noise }, i) => {
      const quieter = isNoisy && !coarse && canBeQuieter && noise > meanNoise;
      return edges[i] || quieter ? { edges: edges[i], quieter } : undefined;
    }),
    // One more panel brings an error like the last one's.
    reachFurther: remainderError > Math.max(SHARES.remainder * goal, panels[panels.length - 1].sumError / 2),
  };
}

/** A panel's sum against its goal. Each of the two parts of its error has a share of its own. */
export function panelErrorOverGoal(
  { sumError, noise, coarse }: JudgedPanel,
  goal: SumGoal,
): Omit<ErrorOverGoal, "lMax"> {
  const [rest, own] = [(sumError - noise) / goal.rest, noise / goal.noise[coarse ? "coarse" : "fine"]];
  return { error: Math.max(rest, own), noise: own };
}

/** New edges for each panel with rough rules. Those with the least errors are left alone, until they add up to `goal`. */
function finerEdges(panels: JudgedPanel[], goal: number): (number[] | undefined)[] {
  const errors = panels.flatMap((panel) => panel.quadratureErrors).sort((a, b) => a - b);
  const tolerated = errors.findLast((_, i) => sum(errors.slice(0, i + 1)) <= goal) ?? 0;
  return panels.map(({ edges, quadratureErrors, sumError, noise }) => {
    const threshold = Math.max(tolerated, SUM_ROUGHNESS * sumError, noise);
    const aim = Math.max(threshold, goal / errors.length);
    // Each round costs new sweeps, so a rule that is far too rough is cut into several at once.
    const middles = [...quadratureErrors.entries()]
      .filter(([, error]) => error > threshold)
      .sort(([, a], [, b]) => b - a)
      .flatMap(([i, error]) => {
        const pieces = Math.min(4, 2 + Math.floor(Math.max(0, Math.log10(error / aim)) / 2));
        return Array.from(
          { length: pieces - 1 },
          (_, k) => edges[i] + ((edges[i + 1] - edges[i]) * (k + 1)) / pieces,
        );
      })
      .slice(0, Math.max(0, MOST_RULES + 1 - edges.length));
    return middles.length > 0 ? [...edges, ...middles].sort((a, b) => a - b) : undefined;
  });
}

function sum(values: number[]): number {
  return values.reduce((a, b) => a + b, 0);
}
