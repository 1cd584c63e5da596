import type { TaskName } from "../tasks/index.js";

/** Ends a task through no known fault of its own, as when its thread dies. It is worth another try. */
export class Lost extends Error {}

/** A task that has been started. */
export interface Execution {
  /** Rejects with `Cancelled` or `Lost` if the task may be started again. */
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
