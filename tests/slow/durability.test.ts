import { appendFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, describe, expect, it } from "vitest";
import { jobAt, post, resultOf, submitJob, textOf } from "../support/client.js";
import { Lab, metric, until } from "../support/processes.js";
import { endlessRequest, longRequest, modesRequest } from "../support/requests.js";

const LOCAL = 'gegenforce_blocks_computed_total{place="local"}';
const REMOTE = 'gegenforce_blocks_computed_total{place="remote"}';
const FROM_DISK = 'gegenforce_cache_hits_total{cache="disk"}';

const lab = new Lab();
afterEach(() => lab.clear());

/** The answer of one thread that nothing disturbs, and the count of its blocks. */
let undisturbed: string;
let blockCount: number;
beforeAll(async () => {
  const { url } = await lab.serve(["--threads", "1"]);
  undisturbed = await textOf(post(`${url}/modes`, longRequest));
  blockCount = await metric(url, LOCAL);
}, 600_000);

async function expectSameBits(answer: Promise<string>) {
  expect((await answer) === undisturbed, "the answer has the bits of an undisturbed run").toBe(true);
}

describe("one service", () => {
  it.each(["SIGKILL", "SIGTERM"] as const)("resumes a job from its blocks after %s", async (signal) => {
    const before = await lab.serve(["--threads", "1"]);
    const id = await submitJob(before.url, "/modes", longRequest);
    await until(() => metric(before.url, "gegenforce_disk_cache_bytes"));
    expect((await jobAt(before.url, id)).state).toBe("running");
    expect(await before.stop(signal)).toBe(signal === "SIGTERM" ? 0 : null);

    const { url } = await lab.serve(["--threads", "2"], { dataDir: before.dataDir });
    await expectSameBits(resultOf(url, id));
    expect(await metric(url, FROM_DISK)).toBeGreaterThan(0);
    expect((await metric(url, FROM_DISK)) + (await metric(url, LOCAL))).toBe(blockCount);
  });

  it("gives the same bits on two threads, and computes only a damaged cache entry again", async () => {
    const before = await lab.serve(["--threads", "2"]);
    await expectSameBits(textOf(post(`${before.url}/modes`, longRequest)));
    await before.stop();
    const content = join(before.dataDir, "blocks");
    const paths = readdirSync(content, { recursive: true }).map((name) => join(content, String(name)));
    const file = paths.find((path) => statSync(path).isFile())!;
    const bytes = readFileSync(file);
    bytes[bytes.length >> 1] ^= 1;
    writeFileSync(file, bytes);

    const { url } = await lab.serve([], { dataDir: before.dataDir });
    await expectSameBits(textOf(post(`${url}/modes`, longRequest)));
    expect(await metric(url, LOCAL)).toBeGreaterThan(0);
    expect(await metric(url, FROM_DISK)).toBeGreaterThan(0);
  });

  it("reports failed writes, damages nothing, and finishes the job once it can write", async () => {
    const cramped = await lab.serve([], { ulimit: "-f 8" });
    const table = (rows: number) => Array.from({ length: rows }, (_, row) => `${row} 1 0`).join("\n");
    const { id: kept } = JSON.parse(await textOf(post(`${cramped.url}/spectra`, table(10))));
    const refused = await post(`${cramped.url}/spectra`, table(1000));
    expect(await refused.json()).toMatchObject({
      status: 507,
      detail: expect.stringMatching(/file too large/),
    });
    expect(readdirSync(join(cramped.dataDir, "spectra"))).toEqual([`${kept}.bin`]);

    const request = modesRequest(1000);
    const answer = await textOf(post(`${cramped.url}/modes`, request));
    const id = await submitJob(cramped.url, "/modes", request);
    await expect(resultOf(cramped.url, id)).rejects.toThrow(/507/);
    expect(await cramped.stop()).toBe(0);

    const { url } = await lab.serve([], { dataDir: cramped.dataDir });
    expect(JSON.parse(await textOf(fetch(`${url}/spectra/${kept}`))).omega).toHaveLength(10);
    expect(await resultOf(url, id)).toBe(answer);
  });

  it("keeps a cancelled job cancelled across a crash", async () => {
    const before = await lab.serve();
    const id = await submitJob(before.url, "/modes", endlessRequest());
    await textOf(fetch(`${before.url}/jobs/${id}`, { method: "DELETE" }));
    await before.stop("SIGKILL");
    const { url } = await lab.serve([], { dataDir: before.dataDir });
    expect((await jobAt(url, id)).state).toBe("cancelled");
  });
});

describe("remote workers", () => {
  async function cluster(workerCount: number) {
    const redis = await lab.redis();
    const service = await lab.serve(["--threads", "1", "--redis", redis.url]);
    const workers = await Promise.all(Array.from({ length: workerCount }, () => lab.worker(redis.url)));
    await until(async () => (await metric(service.url, "gegenforce_remote_threads")) === workerCount);
    return { redis, service, workers, url: service.url };
  }

  it("give the same bits", async () => {
    const { url } = await cluster(2);
    await expectSameBits(textOf(post(`${url}/modes`, longRequest)));
    expect(await metric(url, REMOTE)).toBeGreaterThan(0);
    expect((await metric(url, REMOTE)) + (await metric(url, LOCAL))).toBe(blockCount);
  });

  it("give the same bits for a self-force, whose blocks depend on earlier ones", async () => {
    const request = { orbit: { energy: 1.1, rMin: 4 }, r: [4, 6, 20] };
    const alone = await lab.serve(["--threads", "1"]);
    const expected = await textOf(post(`${alone.url}/self-force`, request));
    const { url } = await cluster(2);
    expect(await textOf(post(`${url}/self-force`, request))).toBe(expected);
    expect(await metric(url, REMOTE)).toBeGreaterThan(0);
  });

  it.each([
    ["one of two is killed", 2, "SIGKILL"],
    ["the only one is killed", 1, "SIGKILL"],
    ["the only one is stopped", 1, "SIGTERM"],
  ] as const)("lose no block when %s", async (_name, count, signal) => {
    const { url, workers } = await cluster(count);
    const id = await submitJob(url, "/modes", longRequest);
    await until(async () => (await metric(url, REMOTE)) > 4);
    expect(await workers[0].stop(signal)).toBe(signal === "SIGTERM" ? 0 : null);
    await expectSameBits(resultOf(url, id));
  });

  it("lose no job when Redis restarts empty, and take up work again", async () => {
    const { url, redis } = await cluster(2);
    const id = await submitJob(url, "/modes", longRequest);
    await until(() => metric(url, REMOTE));
    await redis.stop("SIGKILL");
    await lab.redis(redis.port);
    await expectSameBits(resultOf(url, id));

    const before = await metric(url, REMOTE);
    await submitJob(url, "/modes", endlessRequest());
    await until(async () => (await metric(url, REMOTE)) > before + 4);
  });

  it("drop the blocks of a cancelled job", async () => {
    const { url } = await cluster(1);
    const id = await submitJob(url, "/modes", endlessRequest());
    await until(() => metric(url, "gegenforce_remote_tasks"));
    await textOf(fetch(`${url}/jobs/${id}`, { method: "DELETE" }));
    expect(await metric(url, "gegenforce_remote_tasks")).toBe(0);
    await until(async () => (await metric(url, "gegenforce_local_tasks")) === 0);
  });

  it("get no blocks when their numerics differ", async () => {
    const { cli, file } = lab.installation();
    appendFileSync(file("core/numerics/complex.js"), "// changed\n");

    const { url, redis, service } = await cluster(0);
    await lab.worker(redis.url, { cli });
    await service.prints(/ignoring a worker of another numerics version/);
    await textOf(post(`${url}/modes`, modesRequest(2000)));
    expect(await metric(url, REMOTE)).toBe(0);
  });

  it("are not needed: with Redis down the service computes, stops cleanly and logs no password", async () => {
    const redis = await lab.redis();
    await redis.stop();
    const service = await lab.serve(["--redis", redis.url.replace("//", "//:hunter2@")]);
    await textOf(post(`${service.url}/modes`, modesRequest(500)));
    expect(await service.stop()).toBe(0);
    expect(service.output).toMatch(/cannot reach Redis/);
    expect(service.output).not.toMatch(/hunter2/);
  });
});
