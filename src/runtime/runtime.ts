import type { Logger } from "pino";
import { Allowance } from "./allowance.js";
import { type Compute, Jobs } from "./jobs/jobs.js";
import { MEMORY_BYTES } from "./memory.js";
import { MemoryCache } from "./memory-cache.js";
import { Metrics } from "./metrics.js";
import { Problem } from "./problem.js";
import type { RemoteWorkers } from "./remote/remote-workers.js";
import type { Resources } from "./request-context.js";
import { Scheduler, SPARE_THREADS } from "./scheduler.js";
import { MEBIBYTE, type Settings } from "./settings.js";
import { BlockStore } from "./storage/block-store.js";
import { DataFolder } from "./storage/data-folder.js";
import { JobStore } from "./storage/job-store.js";
import { SpectrumStore } from "./storage/spectra.js";
import { BUILD, Threads } from "./threads.js";

/** All request bodies in hand, together. */
const BODY_BYTES = Math.min(512 * MEBIBYTE, MEMORY_BYTES / 4);

/** Everything that outlives a request. */
export interface Runtime extends Resources {
  jobs: Jobs;
  /** Computations whose clients are waiting. */
  requests: Allowance;
  bodyBytes: Allowance;
  /** Resolves, with the reason, if the service must stop. Its jobs have stopped by then. */
  failed: Promise<string>;
  /** Throws a 503 problem if the service cannot compute, or does not have its folder. */
  checkHealth(): void;
  close(): Promise<void>;
}

export function startThreads(settings: Settings, log: Logger): Threads {
  return new Threads(settings.threads, log, SPARE_THREADS);
}

/** `started` is for a caller that started the threads early. */
export async function openRuntime(
  settings: Settings,
  compute: Compute,
  log: Logger,
  started?: Threads,
): Promise<Runtime> {
  const version = BUILD.numericsVersion;
  const folder = await DataFolder.open(settings.dataDir, log);
  const threads = started ?? startThreads(settings, log);
  const remote = settings.redis ? await connectWorkers(settings.redis, version, log) : undefined;
  const memory = new MemoryCache(settings.memoryCache * MEBIBYTE);
  const resources: Resources = {
    scheduler: new Scheduler(threads, log, remote),
    memory,
    disk: await BlockStore.open(folder, settings.diskCache * MEBIBYTE, log),
    spectra: await SpectrumStore.open(folder, memory, settings.maxUploads * MEBIBYTE),
    metrics: new Metrics(),
    numericsVersion: version,
    workLimit: settings.maxWork,
    log,
  };
  const jobs = new Jobs(new JobStore(folder, log), resources, compute, settings, log);
  await jobs.open();
  const requests = new Allowance(settings.maxQueue, "waiting requests");
  const bodyBytes = new Allowance(BODY_BYTES, "large bodies");

  const { metrics, scheduler, disk, spectra } = resources;
  metrics.watch("requests_waiting", "Computations whose clients are waiting.", () => requests.used);
  metrics.watch("jobs_unfinished", "Jobs that are queued or running.", () => jobs.unfinished);
  metrics.watch("local_tasks", "Tasks running on this machine.", () => scheduler.runningAt("local"));
  metrics.watch("remote_tasks", "Blocks handed to remote workers.", () => scheduler.runningAt("remote"));
  metrics.watch("remote_threads", "Threads of live remote workers.", () => remote?.capacity ?? 0);
  metrics.watch("memory_cache_bytes", "Size of the memory cache.", () => memory.bytes);
  metrics.watch("disk_cache_bytes", "Size of the disk cache.", () => disk.bytes);
  metrics.watch("upload_bytes", "Size of the uploaded spectra on disk.", () => spectra.bytes);
  metrics.watch("body_bytes", "Size of the request bodies in hand.", () => bodyBytes.used);

  return {
    ...resources,
    jobs,
    requests,
    bodyBytes,
    failed: folder.lock.lost.then(async () => {
      await jobs.close();
      return `another service has taken the data folder ${folder.root}, or it has been removed`;
    }),
    checkHealth(): void {
      if (threads.problem) throw threads.problem;
      if (!folder.lock.held)
        throw new Problem(
          503,
          "folder-lost",
          "The service has lost the lock on its data folder; see its log.",
        );
    },
    async close(): Promise<void> {
      await jobs.close();
      scheduler.close();
      await Promise.all([threads.close(), remote?.close()]);
      await disk.flush();
      await folder.close();
    },
  };
}

/** BullMQ takes a while to load, so it is loaded only when it is needed. */
async function connectWorkers(url: string, version: string, log: Logger): Promise<RemoteWorkers> {
  const { RemoteWorkers } = await import("./remote/remote-workers.js");
  return new RemoteWorkers(url, version, log);
}
