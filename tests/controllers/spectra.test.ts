import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { testCases } from "../support/cases.js";
import { useService } from "../support/service.js";

const service = useService({ threads: 1 });
const table = (seed: number) => `omega,re,im\n0,${seed},0\n0.5,0.8,0.4\n1,0.5,0.5\n1.5,0.3,0.4\n`;
const upload = async (text: string) => (await service.post("/spectra", text).expect(200)).body.id;

it("names a spectrum by its numbers, whether they come as text, JSON or a form", async () => {
  const id = await upload(table(1));
  const { body } = await service.get(`/spectra/${id}`).expect(200);
  expect(body).toEqual({ omega: [0, 0.5, 1, 1.5], re: [1, 0.8, 0.5, 0.3], im: [0, 0.4, 0.5, 0.4] });
  expect(await upload(JSON.stringify(body))).toBe(id);
  expect((await service.post("/spectra").attach("file", Buffer.from(table(1)), "a.csv")).body.id).toBe(id);
  expect(await upload(table(2))).not.toBe(id);
});

it("gives a spectrum back as CSV", async () => {
  const id = await upload(table(3));
  await service
    .get(`/spectra/${id}`)
    .accept("text/csv")
    .expect("Content-Type", /text\/csv/)
    .expect(200, table(3));
});

it("reads a file that is too large to copy between threads", async () => {
  const rows = Array.from({ length: 20_000 }, (_, index) => `${index / 8} ${index} -1`);
  const { body } = await service.get(`/spectra/${await upload(rows.join("\n"))}`);
  expect(body.re).toEqual(rows.map((_, index) => index));
});

it("takes options from the query, and refuses a misspelt one", async () => {
  const { body } = await service.post("/spectra?columns=1,3,2&skipLines=1", table(4)).expect(200);
  expect((await service.get(`/spectra/${body.id}`)).body.im[0]).toBe(4);
  expect((await service.post("/spectra?skiplines=1", table(4)).expect(422)).body.detail).toMatch(
    /skipLines\?/,
  );
});

it("forgets a deleted spectrum", async () => {
  const path = `/spectra/${await upload(table(5))}`;
  await service.get(path).expect(200);
  await service.delete(path).expect(204);
  await service.get(path).expect(404);
  await service.delete(path).expect(404);
});

it("takes no path for an id", async () => {
  await service.delete("/spectra/..%2Fgegenforce.json").expect(404);
});

it("never serves a damaged spectrum, and mends it on a new upload", async () => {
  const id = await upload(table(6));
  const file = join(service.dataDir, `spectra/${id}.bin`);
  writeFileSync(file, readFileSync(file).fill(1, 40, 41));
  expect((await service.get(`/spectra/${id}`).expect(410)).body.code).toBe("spectrum-damaged");
  await upload(table(6));
  await service.get(`/spectra/${id}`).expect(200);
});

it("refuses a form that does not hold exactly one file", async () => {
  const file = Buffer.from(table(7));
  const cutShort = '--x\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n0 1 0';
  for (const request of [
    service.post("/spectra").field("file", "a.csv"),
    service.post("/spectra").attach("a", file, "a.csv").attach("b", file, "b.csv"),
    service.post("/spectra").type("multipart/form-data").send(cutShort),
    service.post("/spectra").type("multipart/form-data; boundary=x").send(cutShort),
  ]) {
    expect((await request.expect(400)).body.field).toBe("body");
  }
});

testCases(service, "layouts.json");
