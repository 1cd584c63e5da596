/** The one-sided value at a jump by Gegenbauer reprojection, with the degree and λ chosen against a reference. */
import { type Complex, elementAt } from "../../numerics/complex.js";
import { sumExpansion } from "../../numerics/expansion.js";
import { type SearchGrid, survey } from "./gegenbauer-search.js";
import { gegenbauerExpansion, type GegenbauerParameters } from "./gegenbauer.js";
import { intervalFrom, partialFourierSeries } from "../interval.js";
import type { Limit } from "../jump-series.js";
import type { Spectrum } from "../spectrum.js";

/** The interval starts at `time` and lies on the side of `limit`. The spectrum must hold across it. */
export function gegenbauerAtEnd(
  spectrum: Spectrum,
  { time, limit, width }: { time: number; limit: Limit; width: number },
  reference: Complex,
  grid: SearchGrid,
): GegenbauerParameters & { value: Complex } {
  const sign = limit === "after" ? 1 : -1;
  const interval = intervalFrom(time, sign * width);
  const series = partialFourierSeries(spectrum, interval);
  const known = { re: Float64Array.of(reference.re), im: Float64Array.of(reference.im) };
  const { degree, lambda } = survey(series, { interval, times: [time], reference: known }, grid);
  const value = sumExpansion(gegenbauerExpansion(series, { degree, lambda }), Float64Array.of(-sign));
  return { degree, lambda, value: elementAt(value, 0) };
}
