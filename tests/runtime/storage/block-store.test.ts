import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { BlockStore } from "../../../src/runtime/storage/block-store.js";
import { openFolder, silentLog } from "../../support/runtime.js";

const LIMIT = 100_000;
const block = (seed: number) => ({
  re: new Float64Array(3000).fill(seed),
  edges: Float64Array.of(-0, 5e-324),
});

function filesUnder(folder: string) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name)));
  return paths.filter((path) => statSync(path).isFile());
}

async function storeWith(count: number) {
  const folder = await openFolder();
  const store = await BlockStore.open(folder, LIMIT, silentLog);
  for (let index = 0; index < count; index++) {
    store.put(`key${index}`, block(index));
    await store.flush();
  }
  return {
    store,
    path: join(folder.root, "blocks"),
    reopen: () => BlockStore.open(folder, LIMIT, silentLog),
  };
}

it("gives back the same bits after reopening", async () => {
  const { reopen } = await storeWith(2);
  expect(await (await reopen()).get("key1")).toEqual(block(1));
});

it("drops the oldest blocks to stay within its size", async () => {
  const { store, path } = await storeWith(20);
  expect([store.has("key0"), store.has("key19")]).toEqual([false, true]);
  expect(filesUnder(path).reduce((total, file) => total + statSync(file).size, 0)).toBeLessThan(LIMIT);
});

it("stays within its size on the disk when the packs are tiny", async () => {
  const { store, path } = await storeWith(0);
  for (let index = 0; index < 50; index++) {
    store.put(`key${index}`, { index });
    await store.flush();
  }
  const entries = readdirSync(path, { recursive: true }).map((name) => statSync(join(path, String(name))));
  expect(entries.reduce((total, { blocks }) => total + 512 * blocks, 0)).toBeLessThan(LIMIT);
});

it("removes at its start whatever it cannot count", async () => {
  const { path, reopen } = await storeWith(1);
  writeFileSync(filesUnder(path)[0], Buffer.alloc(30_000, 255));
  mkdirSync(join(path, "content-v2/sha512"), { recursive: true });
  expect((await reopen()).bytes).toBe(0);
  expect(readdirSync(path)).toEqual([]);
});

it.each([
  ["its keys", (bytes: Buffer) => bytes.fill(1, 0, 8)],
  ["its numbers", (bytes: Buffer) => bytes.fill(1, 5000, 5001)],
  ["its length", (bytes: Buffer) => bytes.subarray(0, 5000)],
])("takes damage to %s for a miss", async (_name, damage) => {
  const { path, reopen } = await storeWith(1);
  for (const file of filesUnder(path)) writeFileSync(file, damage(readFileSync(file)));
  const store = await reopen();
  expect(await store.get("key0")).toBeUndefined();
  store.put("key0", block(0));
  await store.flush();
  expect(await (await reopen()).get("key0")).toEqual(block(0));
});

it("goes on without the disk when it cannot write", async () => {
  const { store, path } = await storeWith(0);
  rmSync(path, { recursive: true });
  writeFileSync(path, "a file where the folder belongs");
  store.put("key", block(0));
  await store.flush();
  expect(store.has("key")).toBe(false);
});

it("writes nothing once another service has claimed the folder", async () => {
  const { store, path } = await storeWith(0);
  const root = dirname(path);
  for (const name of readdirSync(root)) if (name.endsWith(".owner")) rmSync(join(root, name));
  store.put("key", block(0));
  await store.flush();
  expect(readdirSync(path)).toEqual([]);
});
