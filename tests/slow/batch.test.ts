import { afterEach, expect, it } from "vitest";
import { jobAt, post, resultOf, submitJob, textOf } from "../support/client.js";
import { Lab, metric, until } from "../support/processes.js";
import { modesRequest } from "../support/requests.js";

const lab = new Lab();
afterEach(() => lab.clear());

it("resumes a batch from its finished blocks after a restart, and ends with the same answer", async () => {
  const requests = Array.from({ length: 12 }, (_, seed) => modesRequest(2000, seed));
  const batch = { path: "/modes", requests: [...requests, {}] };
  const first = await lab.serve(["--threads", "1"]);
  const id = await submitJob(first.url, "/batch", batch);
  await until(async () => (await jobAt(first.url, id)).progress > 0.1);
  await first.stop();

  const second = await lab.serve(["--threads", "2"], { dataDir: first.dataDir });
  const resumed = await resultOf(second.url, id);
  expect(await metric(second.url, 'gegenforce_cache_hits_total{cache="disk"}')).toBeGreaterThan(0);
  const fresh = await lab.serve(["--threads", "2"]);
  expect(resumed).toBe(await textOf(post(`${fresh.url}/batch`, batch)));
});
