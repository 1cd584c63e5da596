/** A scattering orbit's field, switched on so long before the first probe that the start is forgotten. */
import { fadeOut } from "../numerics/fade.js";
import { bisect } from "../numerics/roots.js";
import { type Evolver, march, vacuum } from "./march.js";
import { type Probe, type Readings, Recorder } from "./probes.js";
import type { Scales } from "./scales.js";
import type { Worldline } from "./worldline.js";

/** The source is switched on while the anomaly falls by this factor, and the radius by about its square. */
const RAMP_RATIO = 2;
/** The ramp's ends have kinks of e^(−sharpness); a sharper one needs more steps. */
const RAMP_SHARPNESS = 20;
/** The relative error allowed long before it matters. More would mislead the choice of steps. */
const LOOSEST = 1e-4;

/** A smooth step from 0 to 1 between two anomalies. */
export function ramp(from: number, to: number): (anomaly: number) => number {
  return (anomaly) => fadeOut(RAMP_SHARPNESS)((to - anomaly) / (to - from));
}

/** The anomaly at which to begin, so that at most `share` of the start is left on the slice `first`. */
export function startingAnomaly(worldline: Worldline, scales: Scales, first: number, share: number): number {
  const { anomaly, rMin } = worldline.orbit;
  const deadline = worldline.time(Math.min(0, first)) - scales.memory(share);
  const tooLate = (x: number): boolean => worldline.advancedTime(-x) > deadline;
  return -RAMP_RATIO * bisect(tooLate, anomaly.at(2 * rMin), anomaly.last);
}

export function evolveScattering(
  evolver: Evolver,
  height: number,
  probes: Probe[],
  threshold: number,
  from: number,
): Readings {
  const { worldline, scales } = evolver;
  const recorder = new Recorder(height, probes);
  const firstTime = worldline.time(probes[0].anomaly);
  // An early error reaches the sphere as a long wave, weakened by (extent/lead)^(l + 1). This leaves a margin.
  const forgetting = Math.min(2, 0.75 * (worldline.l + 1));
  march(evolver, vacuum(evolver, from), {
    from,
    to: probes[probes.length - 1].anomaly,
    drive: ramp(from, from / RAMP_RATIO),
    threshold: (anomaly) => {
      const lead = Math.max(0, firstTime - worldline.advancedTime(anomaly));
      return Math.min(Math.max(LOOSEST, threshold), threshold * (1 + lead / scales.extent) ** forgetting);
    },
    onStep: (slab, history) => recorder.record(slab, history),
  });
  return recorder.readings;
}
