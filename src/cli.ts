#!/usr/bin/env node
import { Command } from "commander";
import { returnFreedArrays } from "./runtime/allocator.js";
import { SERVE_FLAGS, WORKER_FLAGS } from "./runtime/flags.js";
import { runUntilSignal } from "./runtime/lifetime.js";
import { VERSION } from "./runtime/package.js";
import { StartupError } from "./runtime/problem.js";
import type { Settings } from "./runtime/settings.js";

const program = new Command("gegenforce")
  .description("Gravitational and scalar self-force on orbits of a Schwarzschild black hole.")
  .version(VERSION)
  .hook("preAction", returnFreedArrays);

// Each command loads only its own half, so that --help is quick and a worker stays small.
const serve = program
  .command("serve")
  .description("start the service")
  .action((settings: Settings) =>
    runUntilSignal(settings.logLevel, async (log) => {
      // The threads load their code while this one loads the rest.
      const threads = (await import("./runtime/runtime.js")).startThreads(settings, log);
      return (await import("./app.js")).startService(settings, log, threads);
    }),
  );
for (const option of SERVE_FLAGS) serve.addOption(option);

const worker = program
  .command("worker")
  .description("compute blocks for services that use the same Redis")
  .action((settings: Settings) =>
    runUntilSignal(settings.logLevel, async (log) => {
      const { BlockWorker } = await import("./runtime/remote/block-worker.js");
      return new BlockWorker(settings.redis!, settings.threads, log);
    }),
  );
for (const option of WORKER_FLAGS) worker.addOption(option);

const run = program
  .command("run")
  .description("compute one request, with no server, and print the answer")
  .argument("<path>", "the route, such as /scattering-angle or /batch")
  .argument("[file]", "the request as JSON; - is standard input", "-")
  .option("--csv", "print a table in place of JSON")
  .option("--data-dir <path>", "keep finished blocks in this folder, so that a repeated run resumes")
  .action(async (path: string, file: string, options: object) => {
    process.exitCode = await (await import("./run.js")).runRequest(path, file, options);
  });
const RUN_FLAGS = ["threads", "max-work", "memory-cache", "disk-cache", "redis"];
for (const option of SERVE_FLAGS) if (RUN_FLAGS.includes(option.name())) run.addOption(option);

const companion = program
  .command("companion", { hidden: true })
  .action((settings: Settings) =>
    runUntilSignal("silent", async () => (await import("./companion.js")).startCompanion(settings)),
  );
for (const option of SERVE_FLAGS) companion.addOption(option);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof StartupError)) throw error;
  program.error(`error: ${error.message}`);
}
