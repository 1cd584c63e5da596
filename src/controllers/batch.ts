import { Body, Post, Route, Tags } from "@tsoa/runtime";
import type { BatchAnswer, BatchRequest } from "../api/batch.js";
import { checkedBatch } from "../http/batch.js";
import { ApiController } from "../http/controller.js";

@Route()
@Tags("Surveys")
export class BatchController extends ApiController {
  /**
   * A survey: many requests to one route, as one computation with one progress. A refusal stops nothing.
   * As CSV, the rows carry their inputs.
   * @summary Batch
   * @example body {"path": "/geodesic", "requests": [{"orbit": {"velocity": 0.5, "impactParameter": 20}}, {"orbit": {"velocity": 0.5, "impactParameter": 40}}]}
   */
  @Post("batch")
  async batch(@Body() body: BatchRequest): Promise<BatchAnswer> {
    return this.compute("batch", await checkedBatch(body, this.exchange.context));
  }
}
