import type { SignalRequest } from "../../api/signal.js";
import { Refusal } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { fromMode } from "./mode.js";
import type { Marks, Signal } from "./signal.js";
import { fromTable } from "./table.js";
import { fromToy } from "./toy.js";

const KINDS = ["mode", "spectrum", "example"] as const;

/** A jump found from data moves to any of the `marks` that it cannot be told from. */
export async function resolveSignal(request: SignalRequest, marks: Marks, context: Context): Promise<Signal> {
  checkOneSignal(request);
  if (request.mode) return fromMode(request.mode, request, marks, context);
  return request.spectrum ? fromTable(request.spectrum, request, marks, context) : fromToy(request, context);
}

export function checkOneSignal(request: SignalRequest): void {
  const given = KINDS.filter((kind) => request[kind] !== undefined);
  if (given.length === 1) return;
  const cause = given.length ? `${given.join(" and ")} are given together` : "The request has no signal";
  throw new Refusal(
    "bad-signal",
    given[1] ?? "mode",
    `${cause}; give exactly one of mode, spectrum and example.`,
  );
}
