/**
 * What each block costs the service's main thread and Redis, which decides how many workers one service can
 * feed. It counts processor time, read from Linux's /proc. Usage: npm run bench:overhead
 */
import { readFileSync } from "node:fs";
import { Redis } from "ioredis";
import { orbitOf } from "../src/core/orbit/orbit.js";
import { sphereAt } from "../src/core/radial/problem.js";
import { toBytes } from "../src/runtime/bytes.js";
import { createLog } from "../src/runtime/log.js";
import { RequestContext } from "../src/runtime/request-context.js";
import { openRuntime, type Runtime } from "../src/runtime/runtime.js";
import { DEFAULTS, type Settings } from "../src/runtime/settings.js";
import { compute } from "../src/services/computations.js";
import type { TaskInput } from "../src/tasks/index.js";
import { Lab, until } from "../tests/support/processes.js";

const BLOCKS = 1500;
const FREQUENCIES = 256;

const lab = new Lab();
const orbit = { energy: 1.1, rMin: 4 };

function distinctBlocks(): TaskInput<"frequencyModes">[] {
  const problem = {
    field: "scalar",
    orbit,
    l: 2,
    m: 0,
    sphere: sphereAt(orbitOf(orbit), 4),
    digits: 16 as const,
    radiating: false,
  };
  return Array.from({ length: BLOCKS }, (_, block) => ({
    ...problem,
    omega: Array.from({ length: FREQUENCIES }, (_, index) => 0.3 + 1e-7 * (block * FREQUENCIES + index)),
  }));
}

function mainThreadMs(): number {
  return parseInt(readFileSync("/proc/thread-self/schedstat", "utf8")) / 1e6;
}

async function redisMs(redis: Redis): Promise<number> {
  const times = (await redis.info("cpu")).matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm);
  return [...times].reduce((total, [, seconds]) => total + 1000 * Number(seconds), 0);
}

function open(settings: Partial<Settings>): Promise<Runtime> {
  return openRuntime({ ...DEFAULTS, dataDir: lab.folder(), ...settings }, compute, createLog("error"));
}

/** Includes writing the blocks to disk. */
async function measure(
  label: string,
  runtime: Runtime,
  inputs: TaskInput<"frequencyModes">[],
): Promise<void> {
  const context = new RequestContext(runtime);
  const start = mainThreadMs();
  const [first] = await context.blocks("frequencyModes", inputs);
  await runtime.disk.flush();
  const ms = (mainThreadMs() - start) / inputs.length;
  context.close();
  console.log(
    `${label.padEnd(24)} ${ms.toFixed(2)} ms per block of ${Math.round(toBytes(first).length / 1000)} kB`,
  );
}

try {
  const inputs = distinctBlocks();
  const dataDir = lab.folder();
  const local = await open({ dataDir });
  await measure("local threads", local, inputs);
  await measure("memory cache", local, inputs);
  await local.close();
  const restarted = await open({ dataDir });
  await measure("disk cache", restarted, inputs);
  await restarted.close();

  const { url } = await lab.redis();
  const remote = await open({ redis: url, threads: 0 });
  await Promise.all([lab.worker(url), lab.worker(url)]);
  await until(() => remote.scheduler.capacity === 2);
  const redis = new Redis(url);
  const before = await redisMs(redis);
  await measure("remote workers", remote, inputs);
  console.log(
    `${"Redis, for those".padEnd(24)} ${(((await redisMs(redis)) - before) / BLOCKS).toFixed(2)} ms per block`,
  );
  redis.disconnect();
  await remote.close();
} finally {
  await lab.clear();
}
