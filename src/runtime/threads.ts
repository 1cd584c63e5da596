import { setTimeout as delay } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type { Logger } from "pino";
import { Piscina } from "piscina";
import { type Execution, type Executor, Lost } from "./executor.js";
import { collectGarbage, HEAVY_BYTES, movable } from "./memory.js";
import { bytesOf } from "./memory-cache.js";
import { installedBuild } from "./numerics-version.js";
import { type Outcome, unwrap } from "./outcome.js";
import { packageFile } from "./package.js";
import { Cancelled, Problem } from "./problem.js";
import type { TaskName } from "../tasks/index.js";
import { Troubles } from "./troubles.js";
import type { Order } from "./worker.js";

/** How long a cancelled task may take to reach a checkpoint before its thread, warm code and all, is killed. */
const GRACE_MS = 500;
/** How long an unused spare thread keeps its memory rather than having to start again. */
const IDLE_MS = 60_000;
/** The pause before a task is offered again when its thread did not start. */
const RETRY_MS = 250;
const COLLECT_MS = 50;

/** The build that this process loaded. A thread that finds another on the disk refuses to start. */
export const BUILD = installedBuild();

/** Runs tasks on this machine's worker threads. */
export class Threads implements Executor {
  /** Set while there is no thread, and none will start. */
  problem?: Problem;
  private readonly pool: Piscina<Order, Outcome>;
  private readonly underWay = new Map<AbortController, Order>();
  private readonly troubles: Troubles;
  private collector?: NodeJS.Timeout;
  private closed = false;

  /** `spare` further threads start on demand. */
  constructor(
    readonly capacity: number,
    log: Logger,
    spare = 0,
  ) {
    this.troubles = new Troubles(log);
    this.pool = new Piscina({
      filename: pathToFileURL(packageFile("dist/runtime/worker.js")).href,
      name: "work",
      workerData: BUILD,
      minThreads: capacity,
      maxThreads: capacity + spare,
      idleTimeout: IDLE_MS,
    });
    this.pool.on("error", (error: Error) => this.noteFailedStart(error));
    this.pool.on("workerCreate", () => (this.problem = undefined));
    this.pool.on("workerDestroy", () => setImmediate(() => this.failOrphans()));
  }

  start(name: TaskName, input: unknown): Execution {
    const shared = new SharedArrayBuffer(12);
    const cancelled = new Int32Array(shared, 0, 1);
    const fraction = new Float32Array(shared, 4, 1);
    const begun = new Int32Array(shared, 8, 1);
    const kill = new AbortController();
    let killer: NodeJS.Timeout | undefined;
    return {
      result: this.run({ name, input, cancelled, fraction, begun }, kill).finally(() => clearTimeout(killer)),
      fraction: () => fraction[0],
      cancel: () => {
        Atomics.store(cancelled, 0, 1);
        killer ??= setTimeout(() => replaceable() && kill.abort(), GRACE_MS).unref();
      },
    };
  }

  close(): Promise<void> {
    this.closed = true;
    return this.pool.destroy();
  }

  private async run(order: Order, kill: AbortController): Promise<unknown> {
    const { value, buffers, bytes } = movable(order);
    let outcome: Outcome | undefined;
    this.underWay.set(kill, order);
    try {
      outcome = await this.pool.run(value, { signal: kill.signal, transferList: buffers });
    } catch (error) {
      if (order.cancelled[0]) throw new Cancelled();
      if (kill.signal.aborted) throw kill.signal.reason;
      const { name, message } = error as Error;
      if (order.begun[0] || name === "DataCloneError") throw new Lost(`A thread failed: ${message}`);
      // Piscina also gives tasks to threads that are still starting.
      this.noteFailedStart(error as Error);
      await delay(RETRY_MS);
      throw kill.signal.reason ?? new Cancelled();
    } finally {
      this.underWay.delete(kill);
      if (bytes + bytesOf(outcome) > HEAVY_BYTES) this.collectSoon();
    }
    return unwrap(outcome);
  }

  /** By then the request has mostly let go of the task's arrays. */
  private collectSoon(): void {
    clearTimeout(this.collector);
    this.collector = setTimeout(collectGarbage, COLLECT_MS).unref();
  }

  /** Piscina replaces a dead thread before it fails that thread's task, and never does if the system refuses a new one. */
  private failOrphans(): void {
    const living = this.pool.threads.map(({ threadId }) => threadId);
    for (const [kill, { begun }] of this.underWay) {
      if (begun[0] && !living.includes(begun[0])) kill.abort(new Lost("A thread ended during its task."));
    }
  }

  /** Piscina keeps tasks queued for the threads that are left, and for ever if none is. */
  private noteFailedStart(error: Error): void {
    if (this.closed) return;
    this.troubles.report("a thread cannot start", error.message);
    if (this.pool.threads.length > 0) return;
    const cause = replaceable() ? "its log has the cause" : "its code has changed on the disk";
    this.problem = new Problem(503, "no-threads", `The service can start no thread: ${cause}. Restart it.`);
    for (const kill of this.underWay.keys()) kill.abort(this.problem);
  }
}

/** After an upgrade, the threads that are running are the last that have this process's code. */
function replaceable(): boolean {
  try {
    return isDeepStrictEqual(installedBuild(), BUILD);
  } catch {
    return false;
  }
}
