import type { BatchRequest } from "../api/batch.js";
import { Refusal } from "../core/refusal.js";
import type { Context } from "../runtime/context.js";
import { encodeJson } from "../runtime/json.js";
import { nextTurn } from "../runtime/turns.js";
import type { CheckedBatch } from "../services/batch.js";
import { COMPUTATION_AT, type ComputationPath } from "../services/computations.js";
import { openApi, type Schema } from "./openapi.js";
import { validate } from "./validate.js";

export function requestSchema(path: string): Schema {
  return openApi.paths[path].post.requestBody!.content["application/json"].schema;
}

/** Checks each request as its route would. One that fails keeps its place, with its problem. */
export async function checkedBatch(
  { path, requests }: BatchRequest,
  context: Context,
): Promise<CheckedBatch> {
  const entries: CheckedBatch["entries"] = [];
  for (const [index, request] of requests.entries()) {
    try {
      validate(request, requestSchema(path));
      entries.push({ request });
    } catch (error) {
      await checkRepeatable(request, `requests[${index}]`);
      entries.push({ request, problem: context.explain(error) });
    }
    await nextTurn();
  }
  return { path, computation: COMPUTATION_AT[path as ComputationPath], entries };
}

/** The answer repeats each request, and 1e999 has been read as an infinity, which it cannot hold. */
async function checkRepeatable(request: object, field: string): Promise<void> {
  await encodeJson(request).catch(() => {
    throw new Refusal("wrong-type", field, `${field} holds a number too large for a double; correct it.`);
  });
}
