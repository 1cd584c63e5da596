/** The entry point of each worker thread. */
import { observed } from "../core/checkpoint.js";
import { type Outcome, outcomeOfError } from "./outcome.js";
import { Cancelled } from "./problem.js";
import { type TaskName, tasks } from "../tasks/index.js";

export interface Order {
  name: TaskName;
  input: unknown;
  /** Shared memory: the main thread sets the element to cancel the task. */
  cancelled: Int32Array;
  /** Shared memory: the task writes the share that it has done. */
  fraction: Float32Array;
}

export default function work({ name, input, cancelled, fraction }: Order): Outcome {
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
