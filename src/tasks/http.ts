import type { Warning } from "../core/refusal.js";
import { batchToCsv } from "../formats/batch-csv.js";
import { answerToCsv } from "../formats/csv.js";
import { parseRequest } from "../formats/request-json.js";

export function anyAnswerToCsv(answer: object): string {
  return "results" in answer ? batchToCsv(answer.results as never) : answerToCsv(answer);
}

/** Bytes in and out, because they cross between threads far faster than a large answer does. */
function csvOfJson(json: Uint8Array): { csv: Uint8Array; warningCodes: string[] } {
  const answer: { warnings?: Warning[] } = JSON.parse(new TextDecoder().decode(json));
  const warningCodes = [...new Set(answer.warnings?.map(({ code }) => code))];
  return { csv: new TextEncoder().encode(anyAnswerToCsv(answer)), warningCodes };
}

export const httpTasks = { parseRequest, csvOfJson };
