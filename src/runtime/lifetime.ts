import { setTimeout as delay } from "node:timers/promises";
import type { Logger } from "pino";
import { createLog } from "./log.js";
import { Cancelled } from "./problem.js";

/** The longest that a stop may take. Docker kills after 10 s. */
const STOP_MS = 9000;
/** How long the last lines of the log may take to leave. */
const LAST_LINES_MS = 500;

export interface Stoppable {
  /** Resolves, with the reason, if it cannot go on. */
  failed: Promise<string>;
  stop(): Promise<void>;
}

/** Runs what `start` starts until SIGTERM or SIGINT, or until it fails, and then ends the process. */
export async function runUntilSignal(
  logLevel: string,
  start: (log: Logger) => Promise<Stoppable>,
): Promise<never> {
  const log = createLog(logLevel);
  survive(log);
  const signalled = new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
  const running = await start(log);
  const asked = await Promise.race([
    signalled.then((signal) => (log.info({ signal }, "stopping"), true)),
    running.failed.then((cause) => (log.error({ cause }, "cannot go on"), false)),
  ]);
  const stopped = await Promise.race([running.stop().then(() => true), delay(STOP_MS, false)]);
  log.info(stopped ? "stopped" : "gave up waiting for a clean stop");
  await Promise.race([new Promise((resolve) => process.stdout.write("", resolve)), delay(LAST_LINES_MS)]);
  process.exit(asked && stopped ? 0 : 1);
}

/** Faults that Node makes fatal, though they concern one request, thread or file. */
function survive(log: Logger): void {
  // A request that has ended may leave work behind that nobody awaits.
  process.on("unhandledRejection", (error) => {
    if (!(error instanceof Cancelled)) log.error({ err: error }, "unhandled rejection");
  });
  // Piscina replaces threads from its own event handlers, where a refusal by the system cannot be caught.
  process.on("uncaughtException", (error: NodeJS.ErrnoException) => {
    if (error.code === "ERR_WORKER_INIT_FAILED") return log.warn({ err: error }, "a thread cannot start");
    console.error(error);
    process.exit(1);
  });
  // A file past `ulimit -f` must be a failed write. The library that locks the folder would make it fatal.
  process.on("SIGXFSZ", () => {});
}
