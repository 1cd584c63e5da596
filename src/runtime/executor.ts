import type { TaskName } from "../tasks/index.js";

/** A task that has been started. */
export interface Execution {
  /** Rejects with `Cancelled` if the task was stopped or lost, in which case it may be started again. */
  result: Promise<unknown>;
  /** The share of the task that is done, or 0 if it does not say. */
  fraction(): number;
  cancel(): void;
}

/** Somewhere to run tasks. */
export interface Executor {
  /** How many tasks keep it busy. */
  readonly capacity: number;
  start(name: TaskName, input: unknown): Execution;
}
