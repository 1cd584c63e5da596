/** Where the frequencies stop on each of the spheres that are solved together, for jump completion. */
import { type Accuracy, chooseCutoff, type Cutoff, localCutoff, timeFromBurst } from "../modes/cutoff.js";
import type { Crossing } from "../modes/exact-jumps.js";
import {
  crossingPanelWidth,
  type FrequencyGrid,
  type FrequencyPanel,
  gridUpTo,
} from "../modes/frequency-grid.js";
import { leastCutoffWithWave, WAVE_ONSET } from "../modes/outgoing-wave.js";
import { sphereOf } from "../radial/problem.js";

export interface SphereCutoff extends Cutoff {
  /** Where the burst ends, if it goes on above this cut-off as an outgoing wave. */
  waveUpTo?: number;
}

/** The panels of the outgoing wave, which are those of the whole grid from `firstBatch` on. */
export interface WaveGrid {
  grid: { panels: FrequencyPanel[] };
  firstBatch: number;
  omegaMax: number;
}

/** The wave is worth its own frequencies if it lowers by this factor a cut-off that is within as much of the burst's. Timed. */
const WAVE_GAIN = 2;
/** The wave keeps its size far out, where the particle's own field is weak, so it is followed this far past the burst's cut-off. */
const WAVE_REACH = 1.15;

/** Each sphere's own choice, sharp or filtered, with the `local` cut-off that its jumps alone would need. */
export function separateCutoffs(
  crossings: Crossing[],
  accuracy: Accuracy,
  burst: number,
): { cutoff: Cutoff; local: number }[] {
  return crossings.map((crossing) => {
    const { orbit, point } = crossing;
    const local = localCutoff(crossing, accuracy);
    return {
      cutoff: chooseCutoff(crossing, accuracy, burst, timeFromBurst(orbit, point, point.t), local),
      local,
    };
  });
}

/** On a pass the spheres may share the burst's outgoing wave, and then stop at their own frequencies. */
export function sharedCutoffs(crossings: Crossing[], accuracy: Accuracy, burst: number): SphereCutoff[] {
  const separate = separateCutoffs(crossings, accuracy, burst);
  const [{ orbit, l }] = crossings;
  if (orbit.bound) return separate.map(({ cutoff }) => cutoff);
  const lowered = crossings.map((crossing, i) => {
    const sphere = sphereOf(crossing.point);
    const least = leastCutoffWithWave(l, sphere.height, crossingPanelWidth(orbit, sphere));
    return Math.max(least, separate[i].local);
  });
  const isWorth = separate.some(
    ({ cutoff: { omegaMax } }, i) => WAVE_GAIN * omegaMax > burst && WAVE_GAIN * lowered[i] < omegaMax,
  );
  return separate.map(({ cutoff }, i) =>
    isWorth && lowered[i] < cutoff.omegaMax ? { omegaMax: lowered[i], waveUpTo: WAVE_REACH * burst } : cutoff,
  );
}

/** The batches of the spheres' common grid that one of them needs. Its wave starts a little below its cut-off. */
export function shareOfGrid(
  grid: FrequencyGrid,
  cutoff: SphereCutoff,
): ReturnType<typeof gridUpTo> & { wave?: WaveGrid } {
  const own = gridUpTo(grid, cutoff.omegaMax);
  if (!cutoff.waveUpTo || !("panels" in grid)) return own;
  const firstBatch = grid.panels.findLastIndex(({ from }) => from <= WAVE_ONSET * own.omegaMax);
  const panels = grid.panels.slice(firstBatch);
  return { ...own, wave: { grid: { panels }, firstBatch, omegaMax: panels[panels.length - 1].to } };
}
