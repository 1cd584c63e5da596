import type { ModeRequest } from "../../api/common.js";
import type { SideName, SignalRequest } from "../../api/signal.js";
import { reachFrom } from "../../core/fourier/interval.js";
import { sameInstant } from "../../core/fourier/jump.js";
import { repeatNear } from "../../core/fourier/timeline.js";
import { crossingTimes, type Mode, partFor, type Side } from "../../core/modes/mode.js";
import { ontoCrossing, modeAtTurningPoint, typedRounding } from "../../core/modes/typed-crossing.js";
import { wholePeriods } from "../../core/numerics/periods.js";
import { orbitOf } from "../../core/orbit/orbit.js";
import { Refusal } from "../../core/refusal.js";
import { HORIZON } from "../../core/spacetime/schwarzschild.js";
import type { Context } from "../../runtime/context.js";
import { reconstructMode } from "../drivers/mode-completion.js";
import { cutoffForAllTimes, modeSpectrum } from "../drivers/mode-spectrum.js";
import { checkRange, LIMITS } from "../request/limits.js";
import { radiusField, resolveMode } from "../request/orbit.js";
import type { Marks, Signal } from "./signal.js";

export interface SignalOfMode extends Signal {
  mode: Mode;
  side: Side;
  sideAt(t: number): Side;
}

/** The default cut-off leaves this much to the jumps' series. */
const DEFAULT_TOLERANCE = 1e-10;

export function fromMode(
  request: ModeRequest,
  named: SignalRequest,
  { times = [], ends = [] }: Marks,
  context: Context,
): SignalOfMode {
  const side = sideOf(named.side);
  const { leg = "outbound" } = named;
  const typed = resolveMode(request);
  // dr/dr* is below 1, so the rounding of r* bounds that of r.
  const slack = typedRounding(radiusField(request)[1]);
  const mode = named.side ? modeAtTurningPoint(typed, slack, [...ends, ...times]) : typed;
  const crossings = crossingTimes(mode);
  const orbit = orbitOf(mode.orbit);
  const { period } = orbit;
  const r = mode.height + HORIZON;
  const ridesSphere = orbit.circular && r === orbit.rMin;
  // A particle that only touches the sphere stays on one side of it, so the mode has no jump there.
  const breaks = r > orbit.rMin && r < orbit.rMax ? crossings : [];
  const sinceTurn = (t: number): number => t - wholePeriods(t, period);
  const sideAt = (t: number): Side => {
    if (breaks.length) return Math.abs(sinceTurn(t)) < breaks[1] ? "outer" : "inner";
    return ridesSphere ? side : r <= orbit.rMin ? "inner" : "outer";
  };
  const cutoff = async (omegaMax?: number): Promise<number> => {
    if (omegaMax === undefined) return cutoffForAllTimes(mode, DEFAULT_TOLERANCE, context);
    checkRange(omegaMax, "omegaMax", LIMITS.cutoff[0], LIMITS.omega);
    return omegaMax;
  };
  return {
    mode,
    breaks,
    period,
    anchor: ridesSphere ? 0 : crossings.at(leg === "outbound" ? 1 : 0),
    noAnchor: `the particle never crosses the sphere r = ${r}`,
    jumps: crossings,
    side,
    parameters: { leg },
    warnings: [],
    meant: named.side ? ontoCrossing(mode, slack) : (t) => t,
    limitAt(jump) {
      const outbound = breaks.length
        ? sameInstant(jump, repeatNear(orbit, breaks[1], jump))
        : leg === "outbound";
      return outbound === (side === "inner") ? "after" : "before";
    },
    sideAt,
    cutoff,
    spectrum: (omegaMax, span) =>
      modeSpectrum(
        { mode, part: partFor(mode, side), omegaMax, reach: reachFrom(0, span), digits: 16 },
        context,
      ),
    async complete(times, { tolerance, omegaMax, inside }) {
      const given = omegaMax === undefined ? undefined : await cutoff(omegaMax);
      const wanted = { mode, times, side: inside === undefined ? side : sideAt(inside) };
      const result = await reconstructMode(wanted, tolerance, context, given);
      return { ...result, parameters: { omegaMax: result.omegaMax } };
    },
  };
}

function sideOf(side: SideName = "inner"): Side {
  if (side === "inner" || side === "outer") return side;
  throw new Refusal(
    "wrong-side",
    "side",
    `side is "${side}", but a mode's sides are in radius; give "inner" or "outer".`,
  );
}
