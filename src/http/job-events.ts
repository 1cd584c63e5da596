import { setTimeout as delay } from "node:timers/promises";
import type { JobEvent } from "../api/jobs.js";
import type { Exchange } from "./exchange.js";

/** The least time between two events. */
const POLL_MS = 100;
/** A comment this often keeps proxies from closing a quiet stream. */
const KEEP_ALIVE_MS = 15_000;

/** Sends the job as a server-sent event now and whenever it changes, until it ends. Returns the last. */
export async function streamJob({ runtime, request, response }: Exchange, id: string): Promise<JobEvent> {
  const run = runtime.jobs.runOf(id);
  response.writeHead(200, {
    "Content-Type": "text/event-stream",
    "Cache-Control": "no-store",
    "X-Accel-Buffering": "no",
  });
  const event = (): JobEvent => ({ data: JSON.stringify(run.job) });
  const keepAlive = setInterval(() => response.write(":\n\n"), KEEP_ALIVE_MS);
  for (let sent; !response.closed; await delay(POLL_MS)) {
    // A slow reader misses events, but never the last.
    if (response.writableNeedDrain && runtime.jobs.active) continue;
    if (run.job !== sent) response.write(`data: ${event().data}\n\n`);
    sent = run.job;
    if (run.finished || !runtime.jobs.active || request.method === "HEAD") break;
  }
  clearInterval(keepAlive);
  response.end();
  return event();
}
