/**
 * Goes through every route with its fields at their limits, alone and in pairs, on a service under a memory cap.
 * Each request must succeed, or be refused within a second of processor time. One that is still computing after
 * SECONDS of it is dropped, and counted apart. Usage: tsx scripts/check-memory.ts [SECONDS [PATTERN]]
 */
import { readFileSync, writeFileSync } from "node:fs";
import { LIMITS } from "../src/services/request/limits.js";
import { post, textOf } from "../tests/support/client.js";
import { Lab, metric, until } from "../tests/support/processes.js";
import { type Extremes, routesAtLimits } from "./extremes.js";

/** On all of the process's writable memory, its threads' stacks and heaps included. */
const CAP_MIB = 1024;
const SECONDS = Number(process.argv[2] ?? 60);
const PATTERN = new RegExp(process.argv[3] ?? "");

function isGroup(value: unknown): value is object {
  return typeof value === "object" && value !== null && ("orbit" in value || "id" in value);
}

/** A change to `mode` or `spectrum` keeps their other fields. */
function changed(request: object, change: object): object {
  const merged: Record<string, unknown> = { ...request };
  for (const [key, value] of Object.entries(change)) {
    merged[key] = isGroup(merged[key]) ? { ...merged[key], ...value } : value;
  }
  return merged;
}

function* aloneAndInPairs(base: object, extremes: Extremes): Generator<[string, object]> {
  yield ["", base];
  const entries = Object.entries(extremes);
  const fieldOf = (name: string): string => name.split(" ")[0];
  for (const [index, [name, change]] of entries.entries()) {
    yield [name, changed(base, change)];
    for (const [other, second] of entries.slice(0, index)) {
      if (fieldOf(other) !== fieldOf(name))
        yield [`${other} + ${name}`, changed(changed(base, second), change)];
    }
  }
}

function processorSeconds(url: string): Promise<number> {
  return metric(url, "process_cpu_seconds_total");
}

async function outcomeOf(
  url: string,
  path: string,
  request: object,
): Promise<{ status: number; text: string }> {
  const dropping = new AbortController();
  const { signal } = dropping;
  const last = (await processorSeconds(url)) + SECONDS;
  const watch = setInterval(
    () =>
      processorSeconds(url).then(
        (now) => now > last && dropping.abort(),
        () => {},
      ),
    1000,
  );
  try {
    const response = await fetch(url + path, { method: "POST", body: JSON.stringify(request), signal });
    const text = await response.text();
    return { status: response.status, text: response.ok ? "" : JSON.parse(text).code };
  } catch {
    return signal.aborted
      ? { status: 0, text: "still computing" }
      : { status: 500, text: "the service died" };
  } finally {
    clearInterval(watch);
  }
}

async function upload(url: string, count: number): Promise<string> {
  const rows = Array.from({ length: count }, (_, row) => {
    const omega = (200 * (row + 0.5)) / count - 100;
    return `${omega.toFixed(6)} ${1 / (1 + omega ** 2)} ${omega / (1 + omega ** 2)}\n`;
  });
  return JSON.parse(await textOf(post(`${url}/spectra`, rows.join("")))).id;
}

const lab = new Lab();
try {
  const { cli } = lab.installation();
  const dataDir = lab.folder();
  const serve = (): ReturnType<Lab["serve"]> =>
    lab.serve(["--threads", "2"], { cli, dataDir, ulimit: `-d ${CAP_MIB * 1024}` });
  let service = await serve();
  // The most rows that a table may have, and the most that a reconstruction takes under this cap.
  const [longest, usable] = [await upload(service.url, LIMITS.tableRows), await upload(service.url, 1e6)];

  const tally: Record<string, number> = {};
  for (const [title, base, extremes] of routesAtLimits(usable, longest)) {
    for (const [name, request] of aloneAndInPairs(base, extremes)) {
      if (!PATTERN.test(`${title}: ${name}`)) continue;
      const { url, pid } = service;
      writeFileSync(`/proc/${pid}/clear_refs`, "5");
      const before = await processorSeconds(url);
      const { status, text } = await outcomeOf(url, title.split(" ")[0], request);
      let cost = "";
      let late = false;
      if (status < 500) {
        const seconds = (await processorSeconds(url)) - before;
        const peak = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))![1]) / 1024;
        cost = `${seconds.toFixed(1)} s, ${peak.toFixed(0)} MiB`;
        late = status >= 400 && seconds > 1;
        await until(async () => (await metric(url, "gegenforce_local_tasks")) === 0);
      } else {
        await service.stop();
        cost = /.*"message":"(.{0,200})/s.exec(service.output)?.[1] ?? service.output.slice(-200);
        service = await serve();
      }
      const verdict = status >= 500 ? "FAIL" : late ? "LATE" : status === 0 ? "long" : "ok";
      tally[verdict] = (tally[verdict] ?? 0) + 1;
      console.log(`${verdict.padEnd(4)} ${title}: ${name}  ${status} ${text}  ${cost}`);
    }
  }
  console.log(tally);
  if (tally.FAIL || tally.LATE) process.exitCode = 1;
} finally {
  await lab.clear();
}
