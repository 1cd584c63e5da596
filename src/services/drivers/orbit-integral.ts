/** An integral along an orbit, refined wherever its error is until it meets a tolerance. */
import { farRemainder, nextPanel, radiusAt } from "../../core/angle/panels.js";
import type { Field } from "../../core/mode-sum/field.js";
import { likelyLMax } from "../../core/mode-sum/forecast.js";
import {
  integralOf,
  type IntegralParts,
  type OrbitPanel,
  panelSum,
  type Sample,
} from "../../core/mode-sum/orbit-integral.js";
import {
  type JudgedPanel,
  type PanelChange,
  panelErrorOverGoal,
  refinementFor,
  type SumGoal,
} from "../../core/mode-sum/refinement.js";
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
  /** The first panels. */
  panels: OrbitPanel[];
  /** The nodes and factors that any panel stands for, in one or more ways: from the cheapest to the least noisy. */
  samplers: ((panel: OrbitPanel) => Sample[])[];
  /** Whether it goes on beyond the last panel, to the end of a pass. */
  toInfinity: boolean;
  tolerance: number;
  modeTolerance: number;
  /** The error that is allowed when the integral has some value. */
  allowedError(value: IntegralParts): number;
}

export interface OrbitIntegral extends IntegralParts {
  error: number;
  lMax: number;
  /** The warning for a result that has this relative error, and so misses the tolerance. */
  shortfall(relativeError: number, noiseCause: string): Warning;
}

interface OpenPanel extends OrbitPanel {
  sampler: number;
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
  const { field, orbit, samplers, toInfinity, tolerance, modeTolerance } = request;
  const runner = new MultipoleRunner(orbit, context, { field: "orbit", cure });
  const judge = (panel: OpenPanel): OpenPanel & JudgedPanel => ({
    ...panel,
    ...panelSum(field, panel, panel.samples, panel.multipoles.terms),
    limited: panel.multipoles.limit !== undefined,
    coarse: panel.multipoles.coarse,
    canBeQuieter: panel.sampler + 1 < samplers.length && panel.multipoles.canRestart,
  });
  const open = async ({ edges, nodes }: OrbitPanel, sampler: number): Promise<OpenPanel> => {
    const samples = samplers[sampler]({ edges, nodes });
    const likely = likelyLMax(orbit, tolerance, orbit.at(samples[0].anomalies[0]).r);
    const multipoles = await ParticleMultipoles.open(runner, {
      field,
      samples,
      method: "auto",
      modeTolerance,
      likelyLMax: likely,
    });
    return { edges, nodes, sampler, samples, multipoles };
  };
  const refined = async (
    panel: OpenPanel,
    { edges = panel.edges, quieter }: PanelChange,
  ): Promise<OpenPanel> => {
    const sampler = panel.sampler + (quieter ? 1 : 0);
    const samples = samplers[sampler]({ edges, nodes: panel.nodes });
    await (quieter ? panel.multipoles.restart(samples) : panel.multipoles.moveTo(samples));
    return { ...panel, edges, sampler, samples };
  };

  let panels = await Promise.all(request.panels.map((panel) => open(panel, 0)));
  let goals: (SumGoal | undefined)[] = [];
  for (let round = 0; ; round++) {
    runner.budget();
    // A new or refined panel first gets only the cheap multipoles, which show whether it has enough nodes.
    await Promise.all(
      panels.map((panel, i) => {
        const goal = goals[i];
        if (goal === undefined) return panel.multipoles.advance();
        return panel.multipoles.advance(() => panelErrorOverGoal(judge(panel), goal));
      }),
    );
    const judged = panels.map(judge);
    const remainder = toInfinity ? farRemainder(judged) : undefined;
    const total = integralOf(judged, remainder);
    const allowed = request.allowedError(total);
    const { sumGoals, changes, reachFurther } = refinementFor(judged, remainder?.error ?? 0, allowed);
    const further = reachFurther ? nextPanel(orbit, panels, tolerance) : undefined;
    const extended = further && radiusAt(orbit, further.edges[further.edges.length - 1]) <= LIMITS.radius;
    const unfinished = judged.some(
      (panel, i) => !panel.limited && panelErrorOverGoal(panel, sumGoals[i]).error > 1,
    );
    const outOfWork = panels.some((panel) => panel.multipoles.limit === "work");
    if (
      total.error <= allowed ||
      outOfWork ||
      round === MOST_ROUNDS ||
      !(unfinished || extended || changes.some(Boolean))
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
        lMax: largest(panels.map((panel) => panel.multipoles.lMax)),
        shortfall: (error, cause) =>
          runner.shortfall(other ? undefined : limit, error, tolerance, other ?? cause),
      };
    }

    // A quieter sampler starts its panel again, so no sum goes further until each panel has the one that it needs.
    const settled = !changes.some((change) => change?.quieter);
    goals = sumGoals.map((goal, i) => (settled && !changes[i] ? goal : undefined));
    panels = await Promise.all(
      panels.map(async (panel, i) => (changes[i] ? refined(panel, changes[i]) : panel)),
    );
    if (extended) panels.push(await open(further, panels[panels.length - 1].sampler));
  }
}
