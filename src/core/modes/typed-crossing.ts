/** A radius and a time that were typed miss the particle by their rounding. These rules put them back on it. */
import { sameInstant } from "../fourier/jump.js";
import { repeatNear } from "../fourier/timeline.js";
import { decimalDigits } from "../numerics/decimal-digits.js";
import { largest } from "../numerics/largest.js";
import { orbitOf } from "../orbit/orbit.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { crossingTimes, type Mode } from "./mode.js";

/** Half a unit in the tenth digit of a number that starts with 1, and in the sixth decimal. */
const [LEAST_SHARE, MOST_ROUNDING] = [5e-10, 5e-7];
/** A number with fewer decimals is taken to be meant exactly. */
const ROUNDED_DECIMALS = 5;

/** How far a number may be from the one that it was rounded from. */
export function typedRounding(value: number): number {
  const { last } = decimalDigits(value);
  const fromDigits = last <= -ROUNDED_DECIMALS ? Math.min(MOST_ROUNDING, 10 ** last / 2) : 0;
  return Math.max(fromDigits, LEAST_SHARE * Math.max(1, Math.abs(value)));
}

/** The mode on the turning point that its sphere misses by at most `slack`, if the particle is there at one of the times. */
export function modeAtTurningPoint(mode: Mode, slack: number, times: number[]): Mode {
  const { rMin, rMax, period, circular } = orbitOf(mode.orbit);
  const isNear = (radius: number, time: number): boolean =>
    Math.abs(mode.height + HORIZON - radius) <= slack &&
    (circular || times.some((t) => Math.abs(t - repeatNear({ period }, time, t)) <= typedRounding(t)));
  const radius = isNear(rMin, 0) ? rMin : isNear(rMax, period / 2) ? rMax : undefined;
  return radius === undefined ? mode : { ...mode, height: radius - HORIZON };
}

/** Maps a time to the crossing that it misses only by its own rounding and by `slack` in the radius. */
export function ontoCrossing(mode: Mode, slack: number): (t: number) => number {
  const orbit = orbitOf(mode.orbit);
  const crossings = crossingTimes(mode);
  if (crossings.length === 0) return (t) => t;
  const r = mode.height + HORIZON;
  const delays = [r - slack, r + slack].map(
    (radius) => orbit.atRadius(Math.max(orbit.rMin, Math.min(orbit.rMax, radius))).t - crossings[1],
  );
  // At a turning point the particle lingers, so a radius says little about the time.
  const width = r > orbit.rMin && r < orbit.rMax ? largest(delays) : 0;
  return (t) => {
    const [first, second] = crossings.map((time) => repeatNear(orbit, time, t));
    const nearest = Math.abs(t - first) < Math.abs(t - second) ? first : second;
    const miss = Math.abs(t - nearest) - width;
    const mayReach = miss <= MOST_ROUNDING + LEAST_SHARE * Math.abs(t);
    return mayReach && miss <= typedRounding(t) && !sameInstant(t, nearest) ? nearest : t;
  };
}
