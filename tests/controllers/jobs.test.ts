import { describe, expect, it } from "vitest";
import { metric } from "../support/processes.js";
import { endlessRequest, modesRequest } from "../support/requests.js";
import { useService } from "../support/service.js";

const PATIENTLY = { timeout: 60_000 };
const COMPUTED = 'gegenforce_blocks_computed_total{place="local"}';

describe("a job", () => {
  const service = useService();
  const submit = (request: object) => service.post("/modes", request).set("Prefer", "wait=5, respond-async");

  it("reports rising progress as events, and then has the answer that a plain call gives", async () => {
    const request = modesRequest(3000);
    const { body, headers } = await submit(request).expect(202);
    expect(headers.location).toBe(`/jobs/${body.id}`);

    const stream = await service
      .get(`${headers.location}/events`)
      .expect("Content-Type", "text/event-stream");
    const events = [...stream.text.matchAll(/^data: (.*)$/gm)].map(([, data]) => JSON.parse(data));
    const progress = events.map((event) => event.progress);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(events.at(-1)).toMatchObject({ state: "succeeded", progress: 1 });

    for (const type of ["application/json", "text/csv"]) {
      const plain = await service.post("/modes", request).accept(type).expect(200);
      expect(plain.type).toBe(type);
      await service.get(`${headers.location}/result`).accept(type).expect(200, plain.text);
    }
  });

  it("is not made for a request that is refused", async () => {
    expect((await submit({ ...modesRequest(10), m: 11 }).expect(422)).body.field).toBe("m");
  });

  it("lets a short request pass, and frees the cores when it is cancelled", async () => {
    const path = (await submit(endlessRequest()).expect(202)).headers.location;
    await service.post("/modes", modesRequest(10)).expect(200);
    expect((await service.get("/jobs?state=running")).body.jobs).toHaveLength(1);
    expect((await service.get(`${path}/result`).expect(409)).body.code).toBe("job-unfinished");

    expect((await service.delete(path).expect(200)).body.state).toBe("cancelled");
    await expect.poll(() => metric(service.url, "gegenforce_local_tasks"), PATIENTLY).toBe(0);
    expect((await service.get(`${path}/result`).expect(409)).body.code).toBe("job-cancelled");

    await service.delete(`${path}?forget=true`).expect(200);
    await service.get(path).expect(404);
  });
});

describe("plain calls", () => {
  const service = useService({ maxQueue: 2 });

  async function blocksComputedBy(action: () => Promise<unknown>) {
    const before = await metric(service.url, COMPUTED);
    await action();
    return (await metric(service.url, COMPUTED)) - before;
  }

  it("share their blocks, both in flight and afterwards", async () => {
    const ask = (seed: number) => service.post("/modes", modesRequest(500, seed)).expect(200);
    const alone = await blocksComputedBy(() => ask(1));
    expect(alone).toBeGreaterThan(1);
    expect(await blocksComputedBy(() => ask(1))).toBe(0);
    expect(await blocksComputedBy(() => Promise.all([ask(1 + 1e-9), ask(1 + 1e-9)]))).toBe(alone);
  });

  it("get 503 while the queue is full, and free the queue and the cores by disconnecting", async () => {
    const clients = new AbortController();
    for (const seed of [1, 2]) {
      const body = JSON.stringify(endlessRequest(seed));
      fetch(`${service.url}/modes`, { method: "POST", body, signal: clients.signal }).catch(() => {});
    }
    await expect.poll(() => metric(service.url, "gegenforce_requests_waiting"), PATIENTLY).toBe(2);
    await service.post("/modes", modesRequest(10)).expect(503).expect("Retry-After", /^\d+$/);

    clients.abort();
    await expect.poll(() => metric(service.url, "gegenforce_local_tasks"), PATIENTLY).toBe(0);
    await service.post("/modes", modesRequest(10)).expect(200);
  });
});
