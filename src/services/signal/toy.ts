import type { SignalRequest } from "../../api/signal.js";
import { reachFrom } from "../../core/fourier/interval.js";
import { toyNodeCount, toyValue } from "../../core/fourier/toy.js";
import type { Context } from "../../runtime/context.js";
import { checkRange, LIMITS } from "../request/limits.js";
import { checkRule, limitOf, limitsAt, type Signal, toleranceWarnings } from "./signal.js";

/** The paper's. */
const DEFAULT_CUTOFF = 50;
/** The function's largest value. */
const SIZE = 3;

export function fromToy(request: SignalRequest, context: Context): Signal {
  const side = limitOf(request.side);
  const cutoff = async (omegaMax = DEFAULT_CUTOFF): Promise<number> => {
    checkRange(omegaMax, "omegaMax", ...LIMITS.cutoff);
    return omegaMax;
  };
  return {
    breaks: [0],
    period: Infinity,
    anchor: 0,
    noAnchor: "",
    jumps: [0],
    side,
    parameters: {},
    warnings: [],
    meant: (t) => t,
    limitAt: () => side,
    sideAt: () => side,
    cutoff,
    exact(times, inside) {
      const limits = limitsAt(times, side, inside);
      return {
        re: Float64Array.from(times, (t, i) => toyValue(t, limits[i])),
        im: new Float64Array(times.length),
      };
    },
    spectrum(omegaMax, span) {
      const reach = reachFrom(0, span);
      checkRule(context, toyNodeCount(omegaMax, reach), 0);
      return context.run("toySpectrum", { omegaMax, reach });
    },
    async complete(times, { tolerance, inside, ...options }) {
      const omegaMax = await cutoff(options.omegaMax);
      checkRule(context, toyNodeCount(omegaMax, reachFrom(0, times)), times.length);
      const result = await context.run("completeToy", {
        omegaMax,
        times,
        limits: limitsAt(times, side, inside),
      });
      const cure = "the jumps' series needs an omegaMax well above 2, and rounding sets the floor";
      return {
        ...result,
        parameters: { omegaMax },
        warnings: toleranceWarnings(result.errorEstimate, SIZE, tolerance, cure),
      };
    },
  };
}
