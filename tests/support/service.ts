import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import supertest from "supertest";
import { afterAll, beforeAll } from "vitest";
import { type Service, startService } from "../../src/app.js";
import { DEFAULTS, type Settings } from "../../src/runtime/settings.js";

/**
 * A service for the tests of one file or `describe` block, on a free port with an empty data folder.
 * Its threads run the code in `dist/`, so build first.
 */
export function useService(settings: Partial<Settings> = {}) {
  let service: Service;
  let dataDir: string;
  beforeAll(async () => {
    dataDir = mkdtempSync(join(tmpdir(), "gegenforce-"));
    service = await startService({
      ...DEFAULTS,
      port: 0,
      threads: 2,
      logLevel: "error",
      dataDir,
      ...settings,
    });
  });
  afterAll(async () => {
    await service?.stop();
    rmSync(dataDir, { recursive: true, force: true });
  });
  return {
    get url() {
      return service.url;
    },
    get dataDir() {
      return dataDir;
    },
    get: (path: string) => supertest(service.url).get(path),
    post: (path: string, body?: object | string) => supertest(service.url).post(path).send(body),
    delete: (path: string) => supertest(service.url).delete(path),
  };
}

export type TestService = ReturnType<typeof useService>;

export { metric } from "./processes.js";
