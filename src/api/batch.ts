import type { Warning } from "../core/refusal.js";
import type { ProblemDocument } from "./problem.js";

/** A request or an answer, in the form that its own route describes. */
export interface RouteData {
  [field: string]: unknown;
}

/** Many requests to one route. */
export interface BatchRequest {
  /** The route, such as `/scattering-angle`. */
  path: string;
  /**
   * What would be sent to that route, one by one.
   * @minItems 1
   * @maxItems 1000
   */
  requests: RouteData[];
}

/** One request of a batch, with its answer or its problem. */
export interface BatchResult {
  /** The request, as it was sent. */
  request: RouteData;
  /** What the route answers. */
  answer?: RouteData;
  /** Why there is no answer. */
  problem?: ProblemDocument;
}

export interface BatchAnswer {
  /** The route that was asked. */
  path: string;
  /** One for each request, in the same order. */
  results: BatchResult[];
  /** How many requests have no answer, and how many answers carry each kind of warning. */
  warnings: Warning[];
}
