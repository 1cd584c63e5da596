/** Faults of the machine around a real service: upgrades, stalled logs, rivals for its folder, and Redis. */
import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { afterEach, describe, expect, it } from "vitest";
import { jobAt, post, resultOf, submitJob, textOf } from "../support/client.js";
import { CLI, freePort, Lab, metric, until } from "../support/processes.js";
import { endlessRequest, longRequest, modesRequest } from "../support/requests.js";

const lab = new Lab();
afterEach(() => lab.clear());

const geodesic = { orbit: { energy: 1.1, rMin: 4 }, t: [0] };

describe("a change of the code under a running service", () => {
  const request = modesRequest(16);
  const otherNumerics = `
    const solve = blockTasks.frequencyModes;
    blockTasks.frequencyModes = (block) => solve({ ...block, omega: block.omega.map((w) => 2 * w) });`;

  it.each([
    ["new numerics", "tasks/blocks.js", otherNumerics],
    ["a file that is half written", "tasks/blocks.js", "export {"],
  ])("leaves the numbers as they were: %s", async (_name, path, change) => {
    const expected = await textOf(post(`${(await lab.serve(["--threads", "1"])).url}/modes`, request));
    const { cli, file } = lab.installation();
    const service = await lab.serve(["--threads", "1"], { cli });
    const { url } = service;
    await textOf(post(`${url}/modes`, modesRequest(16, 1)));
    appendFileSync(file(path), change);

    // With the one thread busy, the request calls for a spare.
    const busy = await submitJob(url, "/modes", endlessRequest());
    const answer = textOf(post(`${url}/modes`, request));
    await Promise.race([answer, service.prints(/a thread cannot start/)]);
    await fetch(`${url}/jobs/${busy}`, { method: "DELETE" });
    expect(await answer).toBe(expected);
    expect(service.output).not.toMatch(/internal error/);
  });

  it("does not reach a thread that has yet to use its kernel", async () => {
    const { cli, file } = lab.installation();
    const { url } = await lab.serve(["--threads", "1"], { cli });
    await textOf(post(`${url}/spectra`, "0 1 0\n1 1 0\n2 1 0\n3 1 0"));
    writeFileSync(file("kernel.wasm"), "another kernel");
    expect((await post(`${url}/modes`, request)).status).toBe(200);
  });

  it("is reported once no thread is left, and a job waits for the next start", async () => {
    const { cli, file } = lab.installation();
    const sound = readFileSync(file("tasks/blocks.js"));
    appendFileSync(file("tasks/blocks.js"), "blockTasks.frequencyModes = () => process.exit();");
    const service = await lab.serve(["--threads", "1"], { cli });
    await textOf(post(`${service.url}/spectra`, "0 1 0\n1 1 0\n2 1 0\n3 1 0"));
    writeFileSync(file("tasks/blocks.js"), sound);

    const id = await submitJob(service.url, "/modes", request);
    await expect(resultOf(service.url, id)).rejects.toThrow(/503.*no-threads.*code has changed/);
    expect((await fetch(`${service.url}/health`)).status).toBe(503);
    expect(await service.stop()).toBe(0);
    const { url } = await lab.serve(["--threads", "1"], { cli, dataDir: service.dataDir });
    expect(JSON.parse(await resultOf(url, id)).omega).toHaveLength(16);
  });
});

describe("a thread that cannot start", () => {
  /** The environment of a process that runs `code` first, as each of its threads does. */
  function preloading(code: string) {
    const file = join(lab.folder(), "preload.cjs");
    writeFileSync(file, `const threads = require("node:worker_threads");\n${code}`);
    return { NODE_OPTIONS: `--require ${file}` };
  }
  const broken = () => preloading('if (!threads.isMainThread) throw new Error("no room");');

  it("leaves an idle service up, to say so", async () => {
    const service = await lab.serve(["--threads", "1"], { env: broken() });
    await service.prints(/no room.*a thread cannot start/);
    // Piscina tries one replacement first.
    await until(async () => !(await fetch(`${service.url}/health`)).ok);
    expect(await (await fetch(`${service.url}/health`)).json()).toMatchObject({
      status: 503,
      code: "no-threads",
    });
    expect(await service.stop()).toBe(0);
  });

  it("does not end the service when it is a replacement that the system refuses", async () => {
    const env = preloading(`
      if (!threads.isMainThread) process.exit();
      let started = 0;
      threads.Worker = new Proxy(threads.Worker, {
        construct(Worker, args) {
          if (started++ === 0) return new Worker(...args);
          throw Object.assign(new Error("EAGAIN"), { code: "ERR_WORKER_INIT_FAILED" });
        },
      });`);
    const service = await lab.serve(["--threads", "1"], { env });
    await service.prints(/EAGAIN.*a thread cannot start/);
    expect(await service.stop()).toBe(0);
  });

  it("does not strand the task of the thread that it was to replace", async () => {
    const env = preloading(`
      const { load } = Atomics;
      if (threads.threadId === 1)
        Atomics.load = (...args) => (/checkpoint/.test(new Error().stack) ? process.exit(1) : load(...args));
      let started = 0;
      threads.Worker = new Proxy(threads.Worker, {
        construct(Worker, args) {
          if (started++ !== 1) return new Worker(...args);
          throw Object.assign(new Error("EAGAIN"), { code: "ERR_WORKER_INIT_FAILED" });
        },
      });`);
    const service = await lab.serve(["--threads", "1"], { env });
    const request = { orbit: { energy: 1.1, rMin: 4 }, l: 2, m: 2, r: 6, omega: [0.2] };
    await (await post(`${service.url}/modes`, request)).text();
    await service.prints(/EAGAIN.*a thread cannot start/);
    await textOf(post(`${service.url}/modes`, request));
  });

  it("ends a worker that has no other, with the reason", async () => {
    const { url } = await lab.redis();
    const worker = lab.run([process.execPath, CLI, "worker", "--redis", url, "--threads", "1"], broken());
    await worker.prints(/can start no thread.*cannot go on/);
    expect(await worker.exited).toBe(1);
  });
});

it.each([
  ["full", () => "/dev/full"],
  ["unread", () => join(lab.folder(), "pipe")],
])("serves and stops with its standard output %s", async (_name, output) => {
  const port = String(await freePort());
  const url = `http://127.0.0.1:${port}`;
  const serve = [
    process.execPath,
    CLI,
    "serve",
    "--threads",
    "1",
    "--port",
    port,
    "--data-dir",
    lab.folder(),
  ];
  const service = lab.run([
    "bash",
    "-c",
    '[ -e "$0" ] || mkfifo "$0"; exec "$@" 1<>"$0"',
    output(),
    ...serve,
  ]);
  await until(() => fetch(`${url}/health`).catch(() => false));
  for (let line = 0; line < 100; line++) await (await fetch(`${url}/${"x".repeat(8000)}`)).text();
  await textOf(post(`${url}/geodesic`, geodesic));
  expect(await service.stop()).toBe(0);
});

it("answers the largest rule again and again under a cap of 1 GiB, and refuses it under half of that", async () => {
  const request = { example: "toy", omegaMax: 1000, t: [4000] };
  const { url } = await lab.serve(["--threads", "2"], { ulimit: `-d ${2 ** 20}` });
  for (let round = 0; round < 2; round++) await textOf(post(`${url}/reconstruct/direct`, request));
  const small = await lab.serve(["--threads", "1"], { ulimit: `-d ${2 ** 19}` });
  expect(await (await post(`${small.url}/reconstruct/direct`, request)).json()).toMatchObject({
    code: "too-much-memory",
  });
});

it("sweeps its largest mesh on both threads at once under a cap of 1 GiB, and refuses a larger one", async () => {
  const { url } = await lab.serve(["--threads", "2"], { ulimit: `-d ${2 ** 20}` });
  const mode = { orbit: { velocity: 1e-12, impactParameter: 1e14 }, l: 2, m: 2, r: 6 };
  const at = (omega: number) => post(`${url}/modes`, { ...mode, omega: [omega] });
  await Promise.all([1e-15, 1.01e-15].map((omega) => textOf(at(omega))));
  expect(await (await at(3e-15)).json()).toMatchObject({ code: "too-much-work" });
  // This fits only if the threads have let go of those meshes.
  await textOf(post(`${url}/reconstruct/direct`, { example: "toy", omegaMax: 1000, t: [4000] }));
});

describe("a data folder", () => {
  it("is left to the service that took it while the first was paused", async () => {
    const first = await lab.serve(["--threads", "1"]);
    const id = await submitJob(first.url, "/modes", endlessRequest());
    first.signal("SIGSTOP");
    const second = await lab.serve(["--threads", "1"], { dataDir: first.dataDir });
    first.signal("SIGCONT");
    expect(await first.exited).toBe(1);
    expect(first.output).toMatch(/another service has taken the data folder/);

    expect((await jobAt(second.url, id)).state).toBe("running");
    await textOf(fetch(`${second.url}/jobs/${id}?forget=true`, { method: "DELETE" }));
    expect((await fetch(`${second.url}/health`)).status).toBe(200);
  });

  it("is locked again when the lock lapses and nobody else has come", async () => {
    const service = await lab.serve(["--threads", "1"]);
    rmSync(join(service.dataDir, "gegenforce.lock"), { recursive: true });
    await service.prints(/locked the data folder again/);
    await resultOf(service.url, await submitJob(service.url, "/geodesic", geodesic));
    expect(await service.stop()).toBe(0);
  });
});

describe("a cluster", () => {
  const serveWith = (redis: string) => lab.serve(["--threads", "1", "--redis", redis]);
  const workerJoins = (url: string) => until(() => metric(url, "gegenforce_remote_threads"));
  async function administer(url: string, ...[name, ...args]: string[]) {
    const redis = new Redis(url);
    await redis.call(name, ...args).finally(() => redis.disconnect());
  }

  it("passes over messages that are no heartbeats", async () => {
    const redis = await lab.redis();
    const service = await serveWith(redis.url);
    await service.prints(/connected to Redis/);
    const { numericsVersion } = JSON.parse(await textOf(fetch(`${service.url}/health`)));
    const odd = { worker: "w", numericsVersion, threads: "many", fractions: {} };
    for (const message of ["hello", "null", JSON.stringify(odd)])
      await administer(redis.url, "publish", "gegenforce:0:heartbeats", message);
    await service.prints(/ignoring a malformed message/);
    await lab.worker(redis.url);
    expect(await workerJoins(service.url)).toBe(1);
  });

  it("finishes a job although a worker's threads run out of memory, and both logs say so", async () => {
    const redis = await lab.redis();
    const service = await serveWith(redis.url);
    const greedy = join(lab.folder(), "greedy.cjs");
    writeFileSync(
      greedy,
      `const { load } = Atomics;
      Atomics.load = (array, index) => {
        for (const kept = []; /checkpoint/.test(new Error().stack); ) kept.push(Array(1e5).fill(0.5));
        return load(array, index);
      };`,
    );
    const flags = ["--max-old-space-size=64", "--require", greedy];
    const worker = lab.run([
      process.execPath,
      ...flags,
      CLI,
      "worker",
      "--redis",
      redis.url,
      "--threads",
      "1",
    ]);
    await workerJoins(service.url);
    const answer = await resultOf(service.url, await submitJob(service.url, "/modes", modesRequest(1000)));
    expect(JSON.parse(answer).omega).toHaveLength(1000);
    await worker.prints(/out of memory.*a block failed/);
    await service.prints(/out of memory.*trying again/);
  });

  it("names a missing right to channels, and works once it is granted", async () => {
    const redis = await lab.redis();
    const rights = ["+@all", "~bull:gegenforce-*", "~gegenforce:*", "resetchannels"];
    await administer(redis.url, "acl", "setuser", "u", "on", ">hunter2", ...rights);
    const url = redis.url.replace("//", "//u:hunter2@");
    const service = await serveWith(url);
    const worker = lab.run([process.execPath, CLI, "worker", "--redis", url, "--threads", "1"]);
    await service.prints(/NOPERM.*refuses a subscription/);
    await worker.prints(/NOPERM.*refuses a message/);
    expect(service.output).not.toMatch(/connected/);
    await administer(redis.url, "acl", "setuser", "u", "&gegenforce:*");
    await workerJoins(service.url);
    await submitJob(service.url, "/modes", longRequest);
    await until(() => metric(service.url, 'gegenforce_blocks_computed_total{place="remote"}'));
  });

  it("names a wrong password that follows a refused connection", async () => {
    const port = await freePort();
    const service = await serveWith(`redis://:hunter2@127.0.0.1:${port}`);
    await service.prints(/ECONNREFUSED/);
    await lab.redis(port, ["--requirepass", "another"]);
    await service.prints(/WRONGPASS/);
    expect(service.output).not.toMatch(/hunter2/);
  });
});
