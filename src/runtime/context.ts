import type { ProblemDocument } from "../api/problem.js";
import type { Table } from "../core/fourier/table/table.js";
import type { BlockName, TaskInput, TaskName, TaskOutput } from "../tasks/index.js";

/** What a service may ask of the runtime during one request. Every call rejects once that is cancelled. */
export interface Context {
  /** Runs one task on a local worker thread. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>>;

  /**
   * Runs units of work on all cores or machines and returns their results in the order given. Each is
   * looked up in memory and on disk first, and shared with other requests in flight. Results are
   * shared too, so they must not be changed. Progress follows the count of finished blocks, unless the
   * caller passes `onBlock` and reports progress itself.
   */
  blocks<Name extends BlockName>(
    name: Name,
    inputs: TaskInput<Name>[],
    onBlock?: (index: number) => void,
  ): Promise<TaskOutput<Name>[]>;

  /** Keeps plain data in the memory cache under `key`, which is anything that JSON can hold. */
  remember<T extends object>(key: unknown, compute: () => Promise<T>): Promise<T>;

  /** Reports the share of the request that is done. It never moves backward for the client. */
  progress(fraction: number): void;

  /** An uploaded spectrum, or undefined when there is none with this id. */
  findSpectrum(id: string): Promise<Table | undefined>;

  /** What a client is told about an error. One that was not foreseen is logged. */
  explain(error: unknown): ProblemDocument;

  /** How many blocks keep all threads and remote workers busy. */
  readonly capacity: number;

  /** The most work that one request may take, in estimated seconds of one core. */
  readonly workLimit: number;
}
