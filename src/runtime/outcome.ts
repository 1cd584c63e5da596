import { Refusal } from "../core/refusal.js";
import { Cancelled } from "./problem.js";

/** How a task ended. Errors lose their class between threads and machines, so they travel as data. */
export type Outcome =
  | { kind: "value"; value: unknown }
  | { kind: "refusal"; code: string; field: string; detail: string }
  | { kind: "cancelled" }
  | { kind: "fault"; stack: string };

export function outcomeOfError(error: unknown): Outcome {
  if (error instanceof Cancelled) return { kind: "cancelled" };
  if (error instanceof Refusal) {
    return { kind: "refusal", code: error.code, field: error.field, detail: error.message };
  }
  return { kind: "fault", stack: (error instanceof Error && error.stack) || String(error) };
}

/** Returns the value, or throws the error again. */
export function unwrap(outcome: Outcome): unknown {
  switch (outcome.kind) {
    case "value":
      return outcome.value;
    case "refusal":
      throw new Refusal(outcome.code, outcome.field, outcome.detail);
    case "cancelled":
      throw new Cancelled();
    default:
      throw new Error(`A task failed: ${outcome.stack}`);
  }
}
