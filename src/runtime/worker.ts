/** The entry point of each worker thread. */
import { isDeepStrictEqual } from "node:util";
import { getHeapStatistics } from "node:v8";
import { threadId, workerData } from "node:worker_threads";
import { move, transferableSymbol, valueSymbol } from "piscina";
import { releaseKernel, reserve } from "../core/numerics/wasm.js";
import { collectGarbage, HEAVY_BYTES, movable } from "./memory.js";
import { installedBuild } from "./numerics-version.js";
import { observed } from "../core/checkpoint.js";
import { type Outcome, outcomeOfError } from "./outcome.js";
import { Cancelled } from "./problem.js";
import { type TaskName, tasks } from "../tasks/index.js";

// Blocks are stored under the version of the code that the process loaded at its start, so a thread must have
// that very code. The kernel is read at its first use, which therefore comes before the check.
reserve([]);
if (!isDeepStrictEqual(installedBuild(), workerData)) {
  throw new Error("the code on the disk has changed since this process started; restart it");
}

export interface Order {
  name: TaskName;
  input: unknown;
  /** Shared memory: the main thread sets the element to cancel the task. */
  cancelled: Int32Array;
  /** Shared memory: the task writes the share that it has done. */
  fraction: Float32Array;
  /** Shared memory: the thread sets the element to its id when it takes up the task. */
  begun: Int32Array;
}

/** What the thread held after its last collection. */
let settledBytes = heldBytes();

export function work(order: Order): unknown {
  order.begun[0] = threadId;
  const { value, buffers, bytes } = attempt(order);
  order.input = undefined;
  if (releaseKernel() || heldBytes() - settledBytes > 2 * HEAVY_BYTES) {
    collectGarbage();
    settledBytes = heldBytes() - bytes;
  }
  return move({ [transferableSymbol]: buffers, [valueSymbol]: value } as Parameters<typeof move>[0]);
}

function heldBytes(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

function attempt({ name, input, cancelled, fraction }: Order): ReturnType<typeof movable<Outcome>> {
  const task = tasks[name] as (input: unknown) => unknown;
  function observe(done?: number): void {
    if (Atomics.load(cancelled, 0)) throw new Cancelled();
    if (done !== undefined) fraction[0] = done;
  }
  try {
    return movable({ kind: "value", value: observed(observe, () => task(input)) });
  } catch (error) {
    return movable(outcomeOfError(error));
  }
}
