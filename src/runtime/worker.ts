/** The entry point of each worker thread. */
import { isDeepStrictEqual } from "node:util";
import { workerData } from "node:worker_threads";
import { reserve } from "../core/numerics/wasm.js";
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
  /** Shared memory: the thread sets the element when it takes up the task. */
  begun: Int32Array;
}

export function work({ name, input, cancelled, fraction, begun }: Order): Outcome {
  begun[0] = 1;
  const task = tasks[name] as (input: unknown) => unknown;
  function observe(done?: number): void {
    if (Atomics.load(cancelled, 0)) throw new Cancelled();
    if (done !== undefined) fraction[0] = done;
  }
  try {
    return { kind: "value", value: observed(observe, () => task(input)) };
  } catch (error) {
    return outcomeOfError(error);
  }
}
