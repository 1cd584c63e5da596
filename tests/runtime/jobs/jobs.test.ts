import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { Refusal } from "../../../src/core/refusal.js";
import { Jobs } from "../../../src/runtime/jobs/jobs.js";
import type { DataFolder } from "../../../src/runtime/storage/data-folder.js";
import { JobStore } from "../../../src/runtime/storage/job-store.js";
import { manualResources } from "../../support/resources.js";
import { openFolder, silentLog, temporaryFolder } from "../../support/runtime.js";

afterEach(() => void vi.useRealTimers());

/** A request is a list of blocks, and its answer is their outputs. */
async function compute(computation: string, request: any, context: any) {
  if (computation === "refused") throw new Refusal("bad", "field", "field is bad.");
  const outputs = await context.blocks("block", request);
  return computation === "nan" ? { value: NaN } : outputs;
}

async function openJobs(folder?: DataFolder, maxJobs = 1) {
  const resources = await manualResources(folder);
  const settings = { maxJobs, maxQueue: 3, keepJobs: 2 };
  const jobs = new Jobs(new JobStore(resources.folder, silentLog), resources, compute, settings, silentLog);
  await jobs.open();
  onTestFinished(() => jobs.close());
  const reaches = (id: string, state: string) =>
    vi.waitFor(() => expect(jobs.runOf(id).job.state).toBe(state), { timeout: 30_000 });
  const finish = async (input: string) => {
    await vi.waitUntil(() => resources.threads.running.has(input), { timeout: 30_000 });
    await resources.threads.finish(input);
  };
  return { ...resources, jobs, reaches, finish };
}

it("refuses a bad request at once, and keeps no job for it", async () => {
  const { jobs, folder } = await openJobs();
  await expect(jobs.submit("refused", [])).rejects.toBeInstanceOf(Refusal);
  expect(await folder.list("jobs")).toEqual([]);
});

it("resumes after a restart without redoing finished blocks", async () => {
  const before = await openJobs();
  const { id } = await before.jobs.submit("blocks", ["a", "b"]);
  await before.finish("a");
  expect(before.jobs.runOf(id).job.progress).toBe(0.5);
  await before.jobs.close();
  await before.disk.flush();

  const after = await openJobs(before.folder);
  await after.finish("b");
  await after.reaches(id, "succeeded");
  expect(after.threads.started).toEqual(["b"]);
  expect(JSON.parse(String(await after.jobs.result(id)))).toEqual([{ of: "a" }, { of: "b" }]);
});

it("does not resume a cancelled job", async () => {
  const before = await openJobs();
  const { id } = await before.jobs.submit("blocks", ["a"]);
  await before.jobs.cancel(id);
  expect(before.threads.running.size).toBe(0);
  expect((await openJobs(before.folder)).jobs.runOf(id).job.state).toBe("cancelled");
});

it("queues a second long job, lets a short one pass, and then takes up the long one", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  const { jobs, reaches, finish } = await openJobs();
  const first = await jobs.submit("blocks", ["first"]);
  const second = await jobs.submit("blocks", ["second"]);
  vi.advanceTimersByTime(10_000);
  expect(jobs.list().map(({ state }) => state)).toEqual(["queued", "running"]);

  const short = await jobs.submit("blocks", ["short"]);
  await finish("short");
  await reaches(short.id, "succeeded");

  await jobs.cancel(first.id);
  await finish("second");
  await reaches(second.id, "succeeded");
});

it("answers 503 when too many jobs are unfinished", async () => {
  const { jobs } = await openJobs();
  const outcomes = await Promise.allSettled(
    ["a", "b", "c", "d"].map((input) => jobs.submit("blocks", [input])),
  );
  expect(outcomes.filter(({ status }) => status === "rejected")).toMatchObject([{ reason: { status: 503 } }]);
});

it("fails a job whose answer holds NaN", async () => {
  const { jobs, reaches, finish } = await openJobs();
  const { id } = await jobs.submit("nan", ["a"]);
  await finish("a");
  await reaches(id, "failed");
  await expect(jobs.result(id)).rejects.toMatchObject({ status: 500, code: "internal-error" });
});

it("never reports success for a result that it could not store", async () => {
  const { jobs, reaches, finish, folder } = await openJobs();
  const { id } = await jobs.submit("blocks", ["a"]);
  rmSync(join(folder.root, "jobs"), { recursive: true });
  await finish("a");
  await reaches(id, "failed");
  expect(jobs.runOf(id).job.problem).toMatchObject({ status: 507, code: "storage-failed" });
});

it("keeps only the jobs that ended last", async () => {
  const { jobs, folder } = await openJobs();
  const ids: string[] = [];
  for (const input of ["a", "b", "c"])
    ids.push((await jobs.cancel((await jobs.submit("blocks", [input])).id)).id);
  expect(jobs.list().map(({ id }) => id)).toEqual([ids[2], ids[1]]);
  expect((await folder.list("jobs")).join()).not.toContain(ids[0]);
});

function alter(folder: DataFolder, name: string, change: (text: string) => string) {
  const path = join(folder.root, "jobs", name);
  writeFileSync(path, change(readFileSync(path, "utf8")));
}

/** As release 0.1.0 would have written it, with no digests. */
const unsealed = (text: string, changes = {}) =>
  JSON.stringify({ format: 1, job: { ...JSON.parse(text).job, ...changes } });

it.each([
  ["truncated", (text: string) => text.slice(0, 40)],
  ["altered", (text: string) => text.replace("blocks", "nan")],
  ["with a number for a time", (text: string) => unsealed(text, { createdAt: 5 })],
  ["with an unknown state", (text: string) => unsealed(text, { state: "asleep" })],
  ["failed without a problem", (text: string) => unsealed(text, { state: "failed" })],
])(
  "lists a record that is %s as damaged, removes it on request, and takes up the rest",
  async (_name, change) => {
    const before = await openJobs();
    const damaged = await before.jobs.submit("blocks", ["a"]);
    const sound = await before.jobs.submit("blocks", ["b"]);
    await before.jobs.close();
    alter(before.folder, `${damaged.id}.job.json`, change);
    const { jobs, folder, finish, reaches } = await openJobs(before.folder);
    await expect(jobs.result(damaged.id)).rejects.toMatchObject({ status: 410, code: "job-damaged" });
    await jobs.forget(damaged.id);
    expect((await folder.list("jobs")).join()).not.toContain(damaged.id);
    await finish("b");
    await reaches(sound.id, "succeeded");
  },
);

it.each([
  ["altered", (text: string) => text.replace("a", "b"), String],
  ["truncated", (text: string) => text.slice(0, -1), String],
  ["truncated, and has no digest", (text: string) => text.slice(0, -1), unsealed],
])("never serves a result that is %s", async (_name, change, changeRecord) => {
  const { jobs, folder, finish, reaches } = await openJobs();
  const { id } = await jobs.submit("blocks", ["a"]);
  await finish("a");
  await reaches(id, "succeeded");
  alter(folder, `${id}.result.json`, change);
  alter(folder, `${id}.job.json`, changeRecord);
  await expect((await openJobs(folder)).jobs.result(id)).rejects.toMatchObject({ status: 410 });
});

it("never resumes a request that has been altered", async () => {
  const before = await openJobs();
  const { id } = await before.jobs.submit("blocks", ["a"]);
  await before.jobs.close();
  alter(before.folder, `${id}.request.json`, () => '["b"]');
  const { jobs, reaches } = await openJobs(before.folder);
  await reaches(id, "failed");
  expect(jobs.runOf(id).job.problem).toMatchObject({ status: 410 });
});

describe("starts that come to nothing", () => {
  type Opened = Awaited<ReturnType<typeof openJobs>>;
  const computes = ({ threads }: Opened, input: string) =>
    vi.waitUntil(() => threads.running.has(input), { timeout: 30_000 });

  /** The next start finds the folder as a kill would leave it now. */
  async function afterCrash({ jobs, folder, disk }: Opened, maxJobs = 1) {
    await disk.flush();
    await Promise.all(jobs.list().map(({ id }) => jobs.runOf(id).changes.run(async () => {})));
    const copy = temporaryFolder();
    for (const part of ["jobs", "blocks"])
      cpSync(join(folder.root, part), join(copy, part), {
        recursive: true,
        filter: (path) => !path.endsWith(".partial"),
      });
    await jobs.close();
    return openJobs(await openFolder(copy), maxJobs);
  }

  it("fail the job that was running alone at the third, and spare the one beside it", async () => {
    let service = await openJobs(undefined, 2);
    const healthy = await service.jobs.submit("blocks", ["a", "b"]);
    const deadly = await service.jobs.submit("blocks", ["deadly"]);
    service = await afterCrash(service, 2);
    await computes(service, "deadly");
    service = await afterCrash(service, 2);
    await computes(service, "a");
    expect(service.jobs.runOf(deadly.id).job.state).toBe("queued");
    await service.finish("a");
    await computes(service, "deadly");

    service = await afterCrash(service, 2);
    await expect(service.jobs.result(deadly.id)).rejects.toMatchObject({ code: "job-crashes-service" });
    await service.finish("b");
    await service.reaches(healthy.id, "succeeded");
  });

  it("do not count the replay of stored blocks as progress", async () => {
    let service = await openJobs();
    const { id } = await service.jobs.submit("blocks", ["a", "deadly"]);
    await service.finish("a");
    await vi.waitUntil(() => service.jobs.runOf(id).strikes === 0, { timeout: 30_000 });
    for (let start = 0; start < 3; start++) {
      service = await afterCrash(service);
      await computes(service, "deadly");
      await delay(300);
    }
    expect((await afterCrash(service)).jobs.runOf(id).job.state).toBe("failed");
  });

  it("are not those with progress, nor held against a job that waits", async () => {
    let service = await openJobs();
    const inputs = ["a", "b", "c", "d", "e"];
    const { id } = await service.jobs.submit("blocks", inputs);
    const waiting = await service.jobs.submit("blocks", ["later"]);
    for (const input of inputs.slice(0, -1)) {
      service = await afterCrash(service);
      await service.finish(input);
      await vi.waitUntil(() => service.jobs.runOf(id).strikes === 0, { timeout: 30_000 });
    }
    await service.finish("e");
    await service.finish("later");
    for (const job of [id, waiting.id]) await service.reaches(job, "succeeded");
  });

  it("are not those with a clean stop", async () => {
    let service = await openJobs();
    const { id } = await service.jobs.submit("blocks", ["a"]);
    for (let start = 0; start < 4; start++) {
      await service.jobs.close();
      service = await openJobs(service.folder);
      await computes(service, "a");
    }
    await service.finish("a");
    await service.reaches(id, "succeeded");
  });
});
