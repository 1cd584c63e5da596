import { onTestFinished } from "vitest";
import { MemoryCache } from "../../src/runtime/memory-cache.js";
import { Metrics } from "../../src/runtime/metrics.js";
import { Scheduler } from "../../src/runtime/scheduler.js";
import { MEBIBYTE } from "../../src/runtime/settings.js";
import { BlockStore } from "../../src/runtime/storage/block-store.js";
import type { DataFolder } from "../../src/runtime/storage/data-folder.js";
import { SpectrumStore } from "../../src/runtime/storage/spectra.js";
import { ManualExecutor, openFolder, silentLog } from "./runtime.js";

/** The real scheduler, caches and stores, over threads that the test controls. */
export async function manualResources(existing?: DataFolder, numericsVersion = "test") {
  const folder = existing ?? (await openFolder());
  const threads = new ManualExecutor(2);
  const scheduler = new Scheduler(threads, silentLog);
  const memory = new MemoryCache(MEBIBYTE);
  const disk = await BlockStore.open(folder, 64 * MEBIBYTE, silentLog);
  onTestFinished(async () => {
    scheduler.close();
    await disk.flush();
  });
  const spectra = await SpectrumStore.open(folder, memory, MEBIBYTE);
  return {
    folder,
    threads,
    scheduler,
    memory,
    disk,
    spectra,
    metrics: new Metrics(),
    numericsVersion,
    workLimit: 1,
    log: silentLog,
  };
}
