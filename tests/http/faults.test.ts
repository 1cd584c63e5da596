import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { expect, it, onTestFinished, vi } from "vitest";
import { startService } from "../../src/app.js";
import { DEFAULTS } from "../../src/runtime/settings.js";
import { geodesic } from "../../src/services/geodesic.js";
import { post } from "../support/client.js";
import { silentLog, temporaryFolder } from "../support/runtime.js";

vi.mock("../../src/services/geodesic.js");

it.each([
  ["NaN in a JSON answer", "application/json", async () => ({ t: [0, NaN] }), "answer.t[1] is NaN"],
  ["an infinity in a CSV answer", "text/csv", async () => ({ t: [Infinity] }), "answer.t[0] is Infinity"],
  ["an unforeseen error", "application/json", () => Promise.reject(new TypeError("private")), "private"],
])("turns %s into a 500 whose cause is only in the log", async (_name, Accept, fault, cause) => {
  vi.mocked(geodesic).mockImplementation(fault as any);
  let logged = "";
  const log = pino({ level: "error" }, { write: (line) => void (logged += line) });
  const { url, stop } = await startService(
    { ...DEFAULTS, port: 0, threads: 1, dataDir: temporaryFolder() },
    log,
  );
  onTestFinished(stop);

  const response = await post(`${url}/geodesic`, { orbit: { energy: 1.1, rMin: 4 } }, { Accept });
  const text = await response.text();
  expect(JSON.parse(text)).toMatchObject({ status: 500, code: "internal-error" });
  expect(text).not.toContain(cause);
  expect(logged).toContain(cause);
});

it("is not healthy once another service has claimed its folder", async () => {
  const dataDir = temporaryFolder();
  const { url, stop, failed } = await startService({ ...DEFAULTS, port: 0, threads: 1, dataDir }, silentLog);
  onTestFinished(stop);
  expect((await fetch(`${url}/health`)).status).toBe(200);

  for (const name of readdirSync(dataDir)) if (name.endsWith(".owner")) rmSync(join(dataDir, name));
  expect((await post(`${url}/spectra`, "0 1 0\n1 1 0\n2 1 0\n3 1 0")).status).toBe(507);
  expect(await (await fetch(`${url}/health`)).json()).toMatchObject({ status: 503, code: "folder-lost" });
  expect(await failed).toMatch(/another service has taken/);
});
