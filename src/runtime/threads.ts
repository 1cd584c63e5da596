import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import type { Execution, Executor } from "./executor.js";
import { type Outcome, unwrap } from "./outcome.js";
import { packageFile } from "./package.js";
import { Cancelled } from "./problem.js";
import type { TaskName } from "../tasks/index.js";
import type { Order } from "./worker.js";

/** How long a cancelled task may take to reach a checkpoint before its thread, warm code and all, is killed. */
const GRACE_MS = 500;
/** How long an unused spare thread keeps its memory rather than having to start again. */
const IDLE_MS = 60_000;

/** Runs tasks on this machine's worker threads. */
export class Threads implements Executor {
  private readonly pool: Piscina<Order, Outcome>;

  /** `spare` further threads start on demand. */
  constructor(
    readonly capacity: number,
    spare = 0,
  ) {
    this.pool = new Piscina({
      filename: pathToFileURL(packageFile("dist/runtime/worker.js")).href,
      minThreads: capacity,
      maxThreads: capacity + spare,
      idleTimeout: IDLE_MS,
    });
  }

  start(name: TaskName, input: unknown): Execution {
    const shared = new SharedArrayBuffer(8);
    const cancelled = new Int32Array(shared, 0, 1);
    const fraction = new Float32Array(shared, 4, 1);
    const kill = new AbortController();
    let killer: NodeJS.Timeout | undefined;
    const result = this.pool
      .run({ name, input, cancelled, fraction }, { signal: kill.signal })
      .then(unwrap, (error: unknown) => Promise.reject(cancelled[0] ? new Cancelled() : error))
      .finally(() => clearTimeout(killer));
    return {
      result,
      fraction: () => fraction[0],
      cancel: () => {
        Atomics.store(cancelled, 0, 1);
        killer ??= setTimeout(() => kill.abort(), GRACE_MS).unref();
      },
    };
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
