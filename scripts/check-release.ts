/**
 * Holds this checkout to an earlier release, built in the folder given: its OpenAPI document, its flags, and a
 * data folder that it writes now. Usage: tsx scripts/check-release.ts FOLDER
 */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { openApi } from "../src/http/openapi.js";
import { jobAt, post, resultOf, submitJob, textOf } from "../tests/support/client.js";
import { CLI, Lab, metric, until } from "../tests/support/processes.js";
import { endlessRequest, longRequest, modesRequest } from "../tests/support/requests.js";
import { breakingChanges } from "./breaking-changes.js";

const release = process.argv[2];
const oldCli = join(release, "dist/cli.js");

function checkInterfaces(): void {
  const document = JSON.parse(readFileSync(join(release, "openapi/openapi.json"), "utf8"));
  assert.deepEqual(breakingChanges(document, openApi), []);
  for (const command of ["serve", "worker"]) {
    const flags = (cli: string): string[] =>
      String(execFileSync(process.execPath, [cli, command, "--help"])).match(/--[a-z-]+|GEGENFORCE_\w+/g)!;
    const kept = flags(CLI);
    assert.deepEqual(
      flags(oldCli).filter((flag) => !kept.includes(flag)),
      [],
    );
  }
  console.log("The API and the flags have no breaking change.");
}

async function checkDataFolder(lab: Lab): Promise<void> {
  let old = await lab.serve(["--threads", "1"], { cli: oldCli });
  const { dataDir } = old;
  const table = Array.from({ length: 1000 }, (_, row) => `${row / 20} ${1 / (1 + row)} ${Math.sin(row)}`);
  const { id: spectrum } = JSON.parse(await textOf(post(`${old.url}/spectra`, table.join("\n"))));
  const finished = await submitJob(old.url, "/modes", modesRequest(100));
  await resultOf(old.url, finished);
  const cancelled = await submitJob(old.url, "/modes", endlessRequest());
  await textOf(fetch(`${old.url}/jobs/${cancelled}`, { method: "DELETE" }));

  // No request fails late for certain, so a job is made to fail by losing its request between two starts.
  const failed = await submitJob(old.url, "/modes", endlessRequest());
  await old.stop();
  rmSync(join(dataDir, `jobs/${failed}.request.json`));
  old = await lab.serve(["--threads", "1"], { cli: oldCli, dataDir });
  await until(async () => (await jobAt(old.url, failed)).state === "failed");

  const paths = [finished, cancelled, failed].flatMap((id) => [`/jobs/${id}`, `/jobs/${id}/result`]);
  const stored = (url: string): Promise<unknown[]> =>
    Promise.all(
      [`/spectra/${spectrum}`, ...paths].map(async (path) => {
        const response = await fetch(url + path);
        return [path, response.status, await response.text()];
      }),
    );
  const before = await stored(old.url);
  const cached = await metric(old.url, "gegenforce_disk_cache_bytes");
  const unfinished = await submitJob(old.url, "/modes", longRequest);
  await until(async () => (await metric(old.url, "gegenforce_disk_cache_bytes")) > cached);
  assert.equal((await jobAt(old.url, unfinished)).state, "running");
  await old.stop("SIGKILL");

  const { url } = await lab.serve([], { dataDir });
  assert.deepEqual(await stored(url), before);
  assert.equal(JSON.parse(await textOf(fetch(`${url}/spectra`))).spectra[0].rows, table.length);
  const resumed = await resultOf(url, unfinished);
  assert.ok(resumed === (await textOf(post(`${url}/modes`, longRequest))), "The resumed job differs.");
  console.log("Its upload and its finished, cancelled, failed and unfinished jobs are whole.");
}

const lab = new Lab();
try {
  checkInterfaces();
  await checkDataFolder(lab);
} finally {
  await lab.clear();
}
