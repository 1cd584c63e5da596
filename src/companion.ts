/** The private service that the Python client starts. */
import { finished } from "node:stream/promises";
import type { Service } from "./app.js";
import { startThreads } from "./runtime/runtime.js";
import { errorLog, scratchFolder } from "./runtime/scratch.js";
import type { Settings } from "./runtime/settings.js";

/**
 * Serves from a temporary folder on a free loopback port, and prints the address. It stops as on SIGTERM once
 * standard input ends, which the system sees to however the program at the other end of the pipe dies.
 */
export async function startCompanion(settings: Settings): Promise<Service> {
  const own = { host: "127.0.0.1", port: 0, dataDir: scratchFolder().path };
  const log = errorLog();
  // The threads load their code while this one loads the rest.
  const threads = startThreads(settings, log);
  const service = await (await import("./app.js")).startService({ ...settings, ...own }, log, threads);
  process.stdout.on("error", () => {}).write(`${service.url}\n`);
  const stop = (): boolean => process.emit("SIGTERM");
  void finished(process.stdin.resume()).then(stop, stop);
  return service;
}
