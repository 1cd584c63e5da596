import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { openFolder, temporaryFolder } from "../../support/runtime.js";

it("refuses a folder of a later format, and leaves it as it is", async () => {
  const path = temporaryFolder();
  writeFileSync(join(path, "gegenforce.json"), '{"format": 2}');
  await expect(openFolder(path)).rejects.toThrow(/has format 2.*--data-dir/);
  expect(readdirSync(path)).toEqual(["gegenforce.json"]);
});

it("names a damaged marker", async () => {
  const path = temporaryFolder();
  writeFileSync(join(path, "gegenforce.json"), '{"form');
  await expect(openFolder(path)).rejects.toThrow(/gegenforce.json is damaged/);
});

it("writes nothing once another service has claimed it", async () => {
  const folder = await openFolder();
  rmSync(
    join(
      folder.root,
      readdirSync(folder.root).find((name) => name.endsWith(".owner"))!,
    ),
  );
  await expect(folder.write("jobs/file", "text")).rejects.toMatchObject({ status: 507 });
  await folder.lock.lost;
  expect(await folder.list("jobs")).toEqual([]);
});

it("says why it cannot use a path", async () => {
  const file = join(temporaryFolder(), "file");
  writeFileSync(file, "");
  await expect(openFolder(join(file, "data"))).rejects.toThrow(/not a directory/);
});

it("leaves no half-written file after a failed write", async () => {
  const folder = await openFolder();
  mkdirSync(join(folder.root, "spectra/taken"));
  await expect(folder.write("spectra/taken", "text")).rejects.toMatchObject({ status: 507 });
  expect(await folder.list("spectra")).toEqual(["taken"]);
});

it("clears away what a crash left half written", async () => {
  const path = temporaryFolder();
  mkdirSync(join(path, "jobs"));
  writeFileSync(join(path, "jobs/result.json.1234.partial"), "{");
  expect(await (await openFolder(path)).list("jobs")).toEqual([]);
});
