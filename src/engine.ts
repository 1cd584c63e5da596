/** The service's computations for a program in the same process. This is what the npm package exports. */
import type { BatchAnswer, BatchRequest } from "./api/batch.js";
import type { ProblemDocument } from "./api/problem.js";
import { Refusal } from "./core/refusal.js";
import { checkedBatch, requestSchema } from "./http/batch.js";
import { validate } from "./http/validate.js";
import { encodeJson } from "./runtime/json.js";
import { Cancelled, Problem } from "./runtime/problem.js";
import { RequestContext } from "./runtime/request-context.js";
import { openRuntime } from "./runtime/runtime.js";
import { errorLog, scratchFolder } from "./runtime/scratch.js";
import { DEFAULTS, type Settings } from "./runtime/settings.js";
import {
  type AnswerOf,
  COMPUTATION_AT,
  type ComputationPath,
  compute,
  type RequestOf,
} from "./services/computations.js";

export { Refusal };
export type { ComputationPath, ProblemDocument };

export type RequestAt<Path extends ComputationPath> = RequestOf<(typeof COMPUTATION_AT)[Path]>;
export type AnswerAt<Path extends ComputationPath> = AnswerOf<(typeof COMPUTATION_AT)[Path]>;

export interface BatchAt<Path extends ComputationPath> extends Omit<BatchAnswer, "results"> {
  results: { request: RequestAt<Path>; answer?: AnswerAt<Path>; problem?: ProblemDocument }[];
}

/** As the flags of `gegenforce serve`, except that without `dataDir` nothing outlasts the process. */
export type EngineOptions = Partial<
  Pick<Settings, "threads" | "dataDir" | "memoryCache" | "diskCache" | "maxWork" | "redis">
>;

export interface ComputeOptions {
  /** Cancels the computation, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Told the share that is done, from 0 to 1. */
  onProgress?(fraction: number): void;
}

export interface Engine {
  /** What the route at `path` answers over HTTP. Where that is a 422, this rejects with a `Refusal`. */
  compute<Path extends ComputationPath>(
    path: Path,
    request: RequestAt<Path>,
    options?: ComputeOptions,
  ): Promise<AnswerAt<Path>>;
  compute<Path extends ComputationPath>(
    path: "/batch",
    request: { path: Path; requests: RequestAt<Path>[] },
    options?: ComputeOptions,
  ): Promise<BatchAt<Path>>;
  /** Cancels what is under way, and ends the threads. */
  close(): Promise<void>;
}

export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  const scratch = options.dataDir ? undefined : scratchFolder();
  const given = Object.entries({ ...options, dataDir: options.dataDir || scratch?.path });
  const settings = { ...DEFAULTS, ...Object.fromEntries(given.filter(([, value]) => value !== undefined)) };
  const runtime = await openRuntime(settings, compute, errorLog());
  let closing: Promise<void> | undefined;

  async function answer(
    path: string,
    request: object,
    { signal, onProgress }: ComputeOptions = {},
  ): Promise<never> {
    if (closing) throw new Error("The engine is closed; make another with createEngine.");
    signal?.throwIfAborted();
    let shown = 0;
    const context = new RequestContext(runtime, (fraction) => {
      if (fraction > shown) onProgress?.((shown = Math.min(fraction, 1)));
    });
    const cancel = (): void => context.close();
    signal?.addEventListener("abort", cancel);
    try {
      const result = await dispatch(path, plainData(request), context);
      // The passage through JSON makes the answer that of HTTP, and the caller's own to change.
      return JSON.parse(String(await encodeJson(result))) as never;
    } catch (error) {
      throw error instanceof Cancelled && signal?.aborted ? signal.reason : error;
    } finally {
      signal?.removeEventListener("abort", cancel);
      context.close();
    }
  }

  return { compute: answer, close: () => (closing ??= runtime.close().finally(() => scratch?.remove())) };
}

async function dispatch(path: string, request: unknown, context: RequestContext): Promise<unknown> {
  const paths = [...Object.keys(COMPUTATION_AT), "/batch"];
  if (!paths.includes(path)) {
    throw new Problem(404, "unknown-route", `${path} is not a route that computes; use ${paths.join(", ")}.`);
  }
  validate(request, requestSchema(path));
  if (path === "/batch")
    return compute("batch", await checkedBatch(request as BatchRequest, context), context);
  return compute(COMPUTATION_AT[path as ComputationPath], request, context);
}

/** A copy in which typed arrays are lists and undefined fields are left out. NaN stays, to be refused. */
function plainData(value: unknown): unknown {
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as unknown[], plainData);
  if (typeof value !== "object" || value === null) return value;
  const fields = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return Object.fromEntries(fields.map(([name, inner]) => [name, plainData(inner)]));
}
