/**
 * Fifty clients beside a long job, on loopback; some of them drop their connections.
 * Usage: npm run bench:load [-- SECONDS [--untimed]]. Untimed, it judges only statuses and gauges.
 */
import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { jobAt, post, submitJob, textOf } from "../tests/support/client.js";
import { Lab, metric, until } from "../tests/support/processes.js";
import { endlessRequest, modesRequest, rawPost } from "../tests/support/requests.js";

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { untimed: { type: "boolean" } },
});
const SECONDS = Math.min(Number(positionals[0] ?? 60), 600);
const CLIENTS = 50;
const DROPPING_CLIENTS = 5;
const HEALTH_MS = 100;
/** Memory counts as level if its last third is no more than this above its middle third. */
const GROWTH = 1.15;
/** Small, so that the caches fill early and any later growth is a leak. */
const CACHE_MIB = 16;
/** Those that are 0 in an idle service. */
const GAUGES = ["requests_waiting", "jobs_unfinished", "local_tasks", "body_bytes"];

const orbit = { energy: 1.1, rMin: 4 };
const toy = { example: "toy", omegaMax: 50, interval: [0, 3], degree: 9, lambda: 20 };
/** Cold, warm, large and bad requests, each with the status that it should get. */
const MIX: ((seed: number) => [path: string, request: object, status: number])[] = [
  (seed) => ["/geodesic", { orbit: { ...orbit, rMin: 4 + seed * 1e-4 }, t: [-10, 0, 10] }, 200],
  (seed) => ["/modes", modesRequest(16, seed * 1e-4), 200],
  () => ["/modes", modesRequest(2000), 200],
  () => ["/reconstruct/gegenbauer", toy, 200],
  () => ["/geodesic", { orbit: { energy: 1.1, rmin: 4 }, t: Array(20_000).fill(0.125) }, 422],
];
/** What a client has sent when it drops: mid-computation, mid-pipeline, mid-upload, mid-answer and mid-stream. */
const DROPS: ((job: string) => string)[] = [
  () => rawPost("/modes", endlessRequest()),
  () => rawPost("/modes", endlessRequest()) + rawPost("/geodesic", { orbit }).repeat(20),
  () => rawPost("/spectra", { omega: Array(50_000).fill(1) }).slice(0, -10),
  () => rawPost("/modes", modesRequest(2000)),
  (job) => `GET /jobs/${job}/events HTTP/1.1\r\nHost: localhost\r\n\r\n`,
];

function quantile(list: number[], share: number): number {
  return list.toSorted((a, b) => a - b)[Math.floor(share * (list.length - 1))];
}

/** On a thread of its own, so that it times the service and not the event loop of the clients. */
async function probeHealth(url: string): Promise<number[]> {
  const probe = new Worker(new URL("./health-probe.js", import.meta.url), {
    workerData: { url, seconds: SECONDS },
  });
  const [times] = await once(probe, "message");
  return times;
}

/** The gauges that have not returned to 0. */
async function leaks(url: string): Promise<string[]> {
  const held = async (): Promise<string[]> => {
    const text = await textOf(fetch(`${url}/metrics`));
    return GAUGES.filter((name) => !text.includes(`\ngegenforce_${name} 0\n`));
  };
  return until(async () => (await held()).length === 0).then(() => [], held);
}

async function load(url: string): Promise<boolean> {
  const jobs: string[] = [];
  async function submit(): Promise<void> {
    const request = { orbit: { velocity: 0.5, impactParameter: 12 + jobs.length } };
    jobs.push(await submitJob(url, "/scattering-angle", request));
  }
  await submit();
  /** A job that finishes is followed by another. */
  async function watchJob(): Promise<string> {
    const { state } = await jobAt(url, jobs.at(-1)!);
    if (state === "succeeded") await submit();
    return state;
  }
  let sent = 0;
  async function ask(): Promise<{ wrong: boolean; ms: number }> {
    const [path, request, expected] = MIX[sent % MIX.length](sent++);
    const start = performance.now();
    const response = await post(url + path, request);
    await response.arrayBuffer();
    return { wrong: response.status !== expected, ms: performance.now() - start };
  }
  let dropped = 0;
  async function drop(): Promise<void> {
    const socket = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => {});
    socket.write(DROPS[dropped++ % DROPS.length](jobs.at(-1)!));
    await delay((37 * dropped) % 300);
    socket.destroy();
  }

  const end = performance.now() + 1000 * SECONDS;
  async function repeat<T>(pauseMs: number, action: () => Promise<T>): Promise<T[]> {
    const results: T[] = [];
    for (; performance.now() < end; await delay(pauseMs)) results.push(await action());
    return results;
  }
  const [states, health, memory, answers] = await Promise.all([
    repeat(1000, watchJob),
    probeHealth(url),
    repeat(500, async () => (await metric(url, "process_resident_memory_bytes")) / 2 ** 20),
    Promise.all(Array.from({ length: CLIENTS }, () => repeat(0, ask))).then((lists) => lists.flat()),
    Promise.all(Array.from({ length: DROPPING_CLIENTS }, () => repeat(1000, drop))),
  ]);
  await textOf(fetch(`${url}/jobs/${jobs.at(-1)}`, { method: "DELETE" }));
  const leaking = await leaks(url);

  const wrong = answers.filter((answer) => answer.wrong).length;
  const thirds = [0, 1, 2].map((third) =>
    quantile(memory.slice((third * memory.length) / 3, ((third + 1) * memory.length) / 3), 0.5),
  );
  const spread = (ms: number[]): string =>
    `median ${quantile(ms, 0.5).toFixed(1)} ms, 99% ${quantile(ms, 0.99).toFixed(1)} ms`;
  console.log(
    `requests  ${answers.length}, ${wrong} with a wrong status; ${spread(answers.map(({ ms }) => ms))}`,
  );
  console.log(`dropped   ${dropped} connections; gauges above 0 afterwards: ${leaking.join(", ") || "none"}`);
  console.log(`/health   ${spread(health)}`);
  console.log(`memory    ${thirds.map(Math.round).join(", ")} MiB in the three thirds`);
  console.log(`long job  number ${jobs.length} is ${states.at(-1)}`);
  const sound = wrong === 0 && leaking.length === 0 && !states.includes("failed");
  return sound && (values.untimed || (quantile(health, 0.99) < HEALTH_MS && thirds[2] <= GROWTH * thirds[1]));
}

const lab = new Lab();
try {
  const caches = ["--memory-cache", "--disk-cache"].flatMap((flag) => [flag, String(CACHE_MIB)]);
  const service = await lab.serve(caches, { cli: lab.installation().cli });
  const met = await load(service.url).catch((error: unknown) => {
    console.log(error, `\nThe service's log ends:\n${service.output.slice(-2000)}`);
    return false;
  });
  const errors = service.output.match(/^.*"level":"error".*$/gm) ?? [];
  const passed = met && errors.length === 0 && (await service.stop()) === 0;
  console.log([...errors.slice(0, 3), passed ? "All targets are met." : "A target is missed."].join("\n"));
  process.exitCode = passed ? 0 : 1;
} finally {
  await lab.clear();
}
