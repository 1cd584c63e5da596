/** Where an integral along an orbit is refined next: in l, in its nodes, or in its reach. */
import type { OrbitPanel, PanelSum } from "./orbit-integral.js";
import type { ErrorOverGoal } from "./stopping.js";

export interface JudgedPanel extends OrbitPanel, PanelSum {
  /** Whether its sum over l can go no further. */
  limited: boolean;
}

/** What a panel's sum over l may leave out, and the noise that it may have. */
export interface SumGoal {
  rest: number;
  noise: number;
}

export interface Refinement {
  sumGoals: SumGoal[];
  /** For each panel, its new edges if it needs more. */
  newEdges: (number[] | undefined)[];
  reachFurther: boolean;
}

/** The shares of the allowed error. The first panel has most, because it needs the most multipoles. */
const SHARES = { firstSum: 0.3, otherSums: 0.15, noise: 0.3, quadrature: 0.15, remainder: 0.1 };
/** A panel with this many rules that still looks rough is showing something other than its integrand. */
const MOST_RULES = 20;
/** An unfinished sum roughens the integrand by about this share of its own error. */
const SUM_ROUGHNESS = 1e-5;

export function refinementFor(panels: JudgedPanel[], remainderError: number, allowed: number): Refinement {
  // Errors far below those that nothing can lower are not worth their cost.
  const goal = Math.max(
    allowed,
    panels.reduce((total, panel) => total + (panel.limited ? panel.sumError : 0), 0) / 2,
  );
  // The rules with the least errors are left alone, as far as their share goes.
  const errors = panels.flatMap((panel) => panel.quadratureErrors).sort((a, b) => a - b);

  const tolerated =
    errors.findLast((_, i) => errors.slice(0, i + 1).reduce((a, b) => a + b) <= SHARES.quadrature * goal) ??
    0;
  const newEdges = panels.map(({ edges, quadratureErrors, sumError, noise }) => {
    const threshold = Math.max(tolerated, SUM_ROUGHNESS * sumError, noise);
    const aim = Math.max(threshold, (SHARES.quadrature * goal) / errors.length);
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
  return {
    sumGoals: panels.map((_, i) => ({
      rest: goal * (i === 0 ? SHARES.firstSum : SHARES.otherSums / (panels.length - 1)),
      noise: (goal * SHARES.noise) / Math.sqrt(panels.length + 1),
    })),
    newEdges,
    reachFurther: remainderError > Math.max(SHARES.remainder * goal, 3 * panels[panels.length - 1].sumError),
  };
}

/** A panel's sum against its goal. Each of the two parts of its error has a share of its own. */
export function panelErrorOverGoal(
  { sumError, noise }: PanelSum,
  goal: SumGoal,
): Omit<ErrorOverGoal, "lMax"> {
  const [rest, own] = [(sumError - noise) / goal.rest, noise / goal.noise];
  return { error: Math.max(rest, own), noise: own };
}
