/** An integral along an orbit, refined wherever its error is until it meets a tolerance. */
import { farRemainder, nextPanel, radiusAt } from "../../core/angle/panels.js";
import type { Field } from "../../core/mode-sum/field.js";
import { likelyLMax } from "../../core/mode-sum/forecast.js";
import { MODE_TOLERANCES } from "../../core/mode-sum/multipole.js";
import {
  integralOf,
  type IntegralParts,
  type OrbitPanel,
  type PanelSum,
  panelSum,
  type Sample,
} from "../../core/mode-sum/orbit-integral.js";
import { panelErrorOverGoal, refinementFor, type SumGoal } from "../../core/mode-sum/refinement.js";
import { largest } from "../../core/numerics/largest.js";
import type { Orbit } from "../../core/orbit/orbit.js";
import type { Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { LIMITS } from "../request/limits.js";
import { MultipoleRunner } from "./multipole-sums.js";
import { ParticleMultipoles } from "./particle-multipoles.js";

export interface IntegralRequest {
  field: Field;
  orbit: Orbit;
  /** The first panels, and the nodes and factors that any panel stands for. */
  panels: OrbitPanel[];
  samplesOf(panel: OrbitPanel): Sample[];
  /** Whether it goes on beyond the last panel, to the end of a pass. */
  toInfinity: boolean;
  tolerance: number;
  modeTolerance: number;
  /** Whether to stop as soon as the noise of fine modes is more than is allowed, since there is a better way. */
  stopAtNoise?: boolean;
  /** The error that is allowed when the integral has some value. */
  allowedError(value: IntegralParts): number;
}

export interface OrbitIntegral extends IntegralParts {
  error: number;
  /** The part of the error that is the modes' own. */
  noise: number;
  /** Whether it stopped early for that. */
  drowned: boolean;
  lMax: number;
  /** The warning for a result that has this relative error, and so misses the tolerance. */
  shortfall(relativeError: number, noiseCause: string): Warning;
}

interface OpenPanel extends OrbitPanel {
  samples: Sample[];
  multipoles: ParticleMultipoles;
}

/** The refinement shares out less than the whole error, so this many rounds are never needed for a size that settles. */
const MOST_ROUNDS = 40;

export async function integrateAlongOrbit(
  request: IntegralRequest,
  cure: string,
  context: Context,
): Promise<OrbitIntegral> {
  const { field, orbit, toInfinity, tolerance, modeTolerance } = request;
  const runner = new MultipoleRunner(orbit, context, { field: "orbit", cure });
  const sumOf = (panel: OpenPanel): PanelSum => panelSum(field, panel, panel.samples, panel.multipoles.terms);
  const open = async ({ edges, nodes }: OrbitPanel): Promise<OpenPanel> => {
    const samples = request.samplesOf({ edges, nodes });
    const likely = likelyLMax(orbit, tolerance, orbit.at(samples[0].anomalies[0]).r);
    const multipoles = await ParticleMultipoles.open(runner, {
      field,
      samples,
      method: "auto",
      modeTolerance,
      likelyLMax: likely,
    });
    return { edges, nodes, samples, multipoles };
  };

  let panels = await Promise.all(request.panels.map(open));
  let goals: (SumGoal | undefined)[] = [];
  for (let round = 0; ; round++) {
    runner.budget();
    // A new or refined panel first gets only the cheap multipoles, which show whether it has enough nodes.
    await Promise.all(
      panels.map((panel, i) => {
        const goal = goals[i];
        if (goal === undefined) return panel.multipoles.advance();
        return panel.multipoles.advance(() => panelErrorOverGoal(sumOf(panel), goal));
      }),
    );
    const judged = panels.map((panel) => ({
      ...panel,
      ...sumOf(panel),
      limited: panel.multipoles.limit !== undefined,
    }));
    const remainder = toInfinity ? farRemainder(judged) : undefined;
    const total = integralOf(judged, remainder);
    const allowed = request.allowedError(total);
    const { sumGoals, newEdges, reachFurther } = refinementFor(judged, remainder?.error ?? 0, allowed);
    const further = reachFurther ? nextPanel(orbit, panels, tolerance) : undefined;
    const extended = further && radiusAt(orbit, further.edges[further.edges.length - 1]) <= LIMITS.radius;
    const unfinished = judged.some(
      (panel, i) => !panel.limited && panelErrorOverGoal(panel, sumGoals[i]).error > 1,
    );
    const outOfWork = panels.some((panel) => panel.multipoles.limit === "work");
    const drowned =
      request.stopAtNoise === true && modeTolerance === MODE_TOLERANCES.fine && total.noise > allowed;
    if (
      total.error <= allowed ||
      drowned ||
      outOfWork ||
      round === MOST_ROUNDS ||
      !(unfinished || extended || newEdges.some(Boolean))
    ) {
      const worst = judged.reduce((a, b) => (b.sumError > a.sumError ? b : a));
      const limit = outOfWork ? "work" : worst.multipoles.limit;
      const unresolved = largest(judged.flatMap((panel) => panel.quadratureErrors));
      const others: [number, string][] = [
        [unresolved, "the field along the orbit has finer detail than the quadrature's most nodes resolve"],
        [remainder?.error ?? 0, "the part beyond the largest radius limits it"],
      ];
      const other = outOfWork ? undefined : others.find(([error]) => error > worst.sumError)?.[1];
      return {
        ...total,
        drowned,
        lMax: largest(panels.map((panel) => panel.multipoles.lMax)),
        shortfall: (error, cause) =>
          runner.shortfall(other ? undefined : limit, error, tolerance, other ?? cause),
      };
    }

    goals = sumGoals.map((goal, i) => (newEdges[i] ? undefined : goal));
    panels = await Promise.all([
      ...panels.map(async (panel, i) => {
        const edges = newEdges[i];
        if (!edges) return panel;
        const samples = request.samplesOf({ edges, nodes: panel.nodes });
        await panel.multipoles.moveTo(samples);
        return { ...panel, edges, samples };
      }),
      ...(extended ? [open(further)] : []),
    ]);
  }
}
