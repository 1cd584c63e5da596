import { type AnswerOf, compute, type ComputationName, type RequestOf } from "../services/computations.js";
import type { Exchange } from "./exchange.js";
import { prefersJob } from "./preferences.js";

/** The base of all controllers. One is made for each request. */
export class ApiController {
  constructor(protected readonly exchange: Exchange) {}

  /** Answers with the named computation or, if the client prefers, with a job for it. */
  protected async compute<Name extends ComputationName>(
    name: Name,
    body: RequestOf<Name>,
  ): Promise<AnswerOf<Name>> {
    const { request, response, runtime, context } = this.exchange;
    response.vary("Prefer");
    if (prefersJob(request)) {
      const job = await runtime.jobs.submit(name, body);
      response.status(202).location(`/jobs/${job.id}`).set("Preference-Applied", "respond-async").json(job);
      // The response is complete, so the router ignores what is returned.
      return undefined as never;
    }
    this.exchange.joinQueue();
    return (await compute(name, body, context)) as AnswerOf<Name>;
  }
}
