import type { BatchAnswer, BatchResult, RouteData } from "../api/batch.js";
import type { Warning } from "../core/refusal.js";
import type { Context } from "../runtime/context.js";
import type { Compute } from "../runtime/jobs/jobs.js";
import { encodeJson } from "../runtime/json.js";
import { MEMORY_BYTES } from "../runtime/memory.js";
import { Cancelled, Problem } from "../runtime/problem.js";
import { MEBIBYTE } from "../runtime/settings.js";
import { nextTurn } from "../runtime/turns.js";
import { reportingTo } from "./drivers/progress.js";

/** Requests under way at once: one fills the threads that another leaves idle, but each may hold a GiB. */
const SIDE_BY_SIDE = Math.max(1, Math.min(3, Math.floor(MEMORY_BYTES / 2 ** 30)));
/** Once the answers come to this much JSON, no further request starts. */
const ANSWER_BYTES = 32 * MEBIBYTE;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** A batch whose requests have met their schema, or else carry the problem. Jobs store it in this form. */
export interface CheckedBatch {
  path: string;
  computation: string;
  entries: BatchResult[];
}

export async function computeBatch(
  { path, computation, entries }: CheckedBatch,
  context: Context,
  compute: Compute,
): Promise<BatchAnswer> {
  const results = [...entries];
  const waiting = evenOrder(entries.length).filter((index) => !entries[index].problem);
  const count = waiting.length;
  let done = 0;
  let bytes = 0;

  async function resultOf(request: RouteData): Promise<BatchResult> {
    let counted = 0;
    function report(fraction: number): void {
      const step = Math.max(0, Math.min(fraction, 1) - counted);
      counted += step;
      done += step;
      context.progress(done / count);
    }
    report(0);
    try {
      if (bytes > ANSWER_BYTES) throw answersTooLarge();
      const answer = (await compute(computation, request, reportingTo(report, context))) as RouteData;
      // This also finds a NaN, which would otherwise fail the whole batch at its end.
      const { length } = await encodeJson(answer);
      bytes += length;
      return { request, answer };
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      return { request, problem: context.explain(error) };
    } finally {
      report(1);
    }
  }

  async function work(): Promise<void> {
    for (let index = waiting.shift(); index !== undefined; index = waiting.shift()) {
      results[index] = await resultOf(entries[index].request);
      await nextTurn();
    }
  }

  await Promise.all(Array.from({ length: SIDE_BY_SIDE }, work));
  return { path, results, warnings: batchWarnings(results) };
}

/**
 * 0 … count − 1, in an order whose every beginning is spread over the whole. Costs drift along a survey,
 * so only in such an order does the share of requests that are done tell the share of the time.
 */
export function evenOrder(count: number): number[] {
  const place = (index: number): number => ((index + 1) * GOLDEN_RATIO) % 1;
  return Array.from({ length: count }, (_, index) => index).sort((a, b) => place(a) - place(b));
}

function answersTooLarge(): Problem {
  const detail = `The batch's other answers are past the limit of ${ANSWER_BYTES / MEBIBYTE} MiB; send this request in another batch.`;
  return new Problem(422, "batch-too-large", detail, "requests");
}

/** Whoever reads only the top of the answer must still learn that something is amiss further down. */
function batchWarnings(results: BatchResult[]): Warning[] {
  const codesOf = ({ answer }: BatchResult): string[] =>
    answer ? (answer.warnings as Warning[]).map(({ code }) => code) : ["not-answered"];
  const codes = results.map(codesOf);
  return [...new Set(codes.flat())].map((code) => {
    const share = `${codes.filter((own) => own.includes(code)).length} of ${results.length} requests`;
    const where =
      code === "not-answered" ? "the problem of each says why" : "see the warnings of each answer";
    return { code, message: `This holds for ${share}; ${where}.` };
  });
}
