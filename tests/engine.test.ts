import { spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { Refusal } from "../src/core/refusal.js";
import { createEngine, type Engine } from "../src/engine.js";
import { CLI, Lab } from "./support/processes.js";
import { endlessRequest, modesRequest } from "./support/requests.js";
import { useService } from "./support/service.js";

const service = useService({ threads: 1 });
const orbit = { energy: 1.1, rMin: 4 };

describe("createEngine", () => {
  let engine: Engine;
  beforeAll(async () => void (engine = await createEngine({ threads: 1 })));
  afterAll(() => engine.close());

  it("answers as HTTP does, with types that follow the path", async () => {
    const request = modesRequest(8);
    const answer = await engine.compute("/modes", request);
    expect(answer).toStrictEqual((await service.post("/modes", request)).body);
    const { results } = await engine.compute("/batch", { path: "/modes", requests: [request] });
    expect(results[0].answer!.psi.re).toEqual(answer.psi.re);
  });

  it("refuses as HTTP does", async () => {
    const request = { orbit: { energy: 1.1, rmin: 4 } };
    // @ts-expect-error -- The field is misspelt.
    const error = await engine.compute("/geodesic", { orbit: { energy: 1.1, rmin: 4 } }).catch((e) => e);
    const { code, field, detail } = (await service.post("/geodesic", request)).body;
    expect(error).toBeInstanceOf(Refusal);
    expect(error).toMatchObject({ code, field, message: detail });
    await expect(engine.compute("/geodesic", { orbit, t: [NaN] })).rejects.toMatchObject({ field: "t[0]" });
  });

  it("takes typed arrays, and fields that are undefined", async () => {
    const request = { orbit, t: Float64Array.of(0) as never, r: undefined };
    expect((await engine.compute("/geodesic", request)).trajectory!.r).toEqual([4]);
  });

  it("reports progress, and is cancelled by a signal", async () => {
    const stop = new AbortController();
    const options = { signal: stop.signal, onProgress: () => stop.abort("enough") };
    await expect(engine.compute("/modes", endlessRequest(), options)).rejects.toBe("enough");
  });
});

describe("gegenforce run", () => {
  const lab = new Lab();
  afterAll(() => lab.clear());

  function run(args: string[], input = "", TMPDIR = lab.folder()) {
    const env = { ...process.env, TMPDIR, GEGENFORCE_THREADS: "1" };
    return spawnSync(process.execPath, [CLI, "run", ...args], { input, env, encoding: "utf8" });
  }

  it("prints the answer of HTTP, and leaves no folder behind", async () => {
    const folder = lab.folder();
    const { stdout, status } = run(["/modes"], JSON.stringify(modesRequest(8)), folder);
    expect([status, stdout]).toEqual([0, `${(await service.post("/modes", modesRequest(8))).text}\n`]);
    expect(readdirSync(folder)).toEqual([]);
  });

  it("prints a table for a file, and the warnings on standard error", async () => {
    const batch = { path: "/geodesic", requests: [{ orbit }, {}] };
    const file = join(lab.folder(), "batch.json");
    writeFileSync(file, JSON.stringify(batch));
    const { stdout, stderr } = run(["batch", file, "--csv"]);
    expect(stdout).toBe((await service.post("/batch", batch).accept("text/csv")).text);
    expect(stderr).toMatch(/^warning: not-answered/);
  });

  it.each([
    [["/geodesic"], '{"orbit": {"energy": 1.1, "angularMomentum": 1}}', "captured-orbit"],
    [["/geodesic"], "{orbit}", "malformed-json"],
    [["/jobs"], "{}", "unknown-route"],
    [["/geodesic", "missing.json"], "", "Cannot read the request"],
  ])("fails on %j with %s", (args, input, words) => {
    expect(run(args, input)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(words) });
  });
});
