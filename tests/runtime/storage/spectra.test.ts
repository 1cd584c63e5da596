import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { MemoryCache } from "../../../src/runtime/memory-cache.js";
import { SpectrumStore } from "../../../src/runtime/storage/spectra.js";
import { openFolder } from "../../support/runtime.js";
import { metric, useService } from "../../support/service.js";

const service = useService({ threads: 1, maxUploads: 1 });

it("refuses uploads past their total, even side by side, and deletes nothing for them", async () => {
  const upload = (seed: number) =>
    service.post("/spectra", Array.from({ length: 15_000 }, (_, row) => `${row} ${seed} 0`).join("\n"));
  const answers = await Promise.all([1, 2, 3].map(upload));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 507]);
  const refused = answers.findIndex(({ status }) => status === 507);
  expect(answers[refused].body).toMatchObject({
    code: "uploads-full",
    detail: expect.stringMatching(/--max-uploads/),
  });

  const { spectra, bytes, maxBytes } = (await service.get("/spectra")).body;
  expect(spectra).toMatchObject(Array(2).fill({ rows: 15_000, bytes: bytes / 2 }));
  expect([await metric(service.url, "gegenforce_upload_bytes"), maxBytes]).toEqual([bytes, 2 ** 20]);
  await upload(1 + ((refused + 1) % 3)).expect(200);
  await service.delete(`/spectra/${spectra[0].id}`).expect(204);
  await upload(1 + refused).expect(200);
});

it.each([
  ["truncated", (path: string) => writeFileSync(path, readFileSync(path).subarray(0, 50))],
  ["of another format", (path: string) => writeFileSync(path, readFileSync(path).fill("9", 20, 21))],
  ["removed", (path: string) => rmSync(path)],
])("counts a spectrum after a restart, names it when %s, and mends it", async (_name, damage) => {
  const folder = await openFolder();
  const open = () => SpectrumStore.open(folder, new MemoryCache(1e6), 1e6);
  const table = { omega: Float64Array.of(0, 1), re: Float64Array.of(2, 3), im: Float64Array.of(4, 5) };
  const id = await (await open()).save(table);
  const store = await open();
  expect(store.list()).toMatchObject({ spectra: [{ id, rows: 2 }], bytes: 8192 });
  damage(join(folder.root, `spectra/${id}.bin`));
  await expect(store.find(id)).rejects.toMatchObject({ status: 410 });
  await store.save(table);
  expect([await store.find(id), store.bytes]).toEqual([table, 8192]);
});
