import { expect, it } from "vitest";
import { openApi } from "../../src/http/openapi.js";
import { computeBatch, evenOrder } from "../../src/services/batch.js";
import { COMPUTATION_AT } from "../../src/services/computations.js";
import { jobAt, resultOf, submitJob } from "../support/client.js";
import { directContext } from "../support/context.js";
import { metric, until } from "../support/processes.js";
import { endlessRequest, modesRequest } from "../support/requests.js";
import { useService } from "../support/service.js";

const service = useService();
const pass = (impactParameter: number) => ({ orbit: { velocity: 0.5, impactParameter } });
const batchOf = (count: number) => ({
  path: "/any",
  computation: "any",
  entries: Array.from({ length: count }, (_, index) => ({ request: { index } })),
});

it("knows the computation of every route: add a new one to COMPUTATION_AT", () => {
  const paths = openApi.components.schemas.BatchRequest.properties!.path.enum!;
  expect(Object.keys(COMPUTATION_AT).sort()).toEqual(paths.toSorted());
});

it("gives in order what each request gets alone, be that an answer or a refusal", async () => {
  const requests = [pass(20), pass(1), { orbit: { velocty: 0.5 } }, { ...pass(40), t: [0, 1] }, {}];
  const { results, warnings } = (await service.post("/batch", { path: "/geodesic", requests })).body;
  for (const [index, request] of requests.entries()) {
    const { ok, body } = await service.post("/geodesic", request);
    expect(results[index]).toEqual({ request, [ok ? "answer" : "problem"]: body });
  }
  expect(warnings).toEqual([{ code: "not-answered", message: expect.stringContaining("3 of 5") }]);
});

it.each([
  ['{"path": "/geodesik", "requests": [{}]}', "path", 'did you mean "/geodesic"'],
  ['{"path": "/batch", "requests": [{}]}', "path", "give"],
  ['{"path": "/geodesic", "requests": []}', "requests", "at least 1"],
  ['{"path": "/geodesic", "requests": [{"t": [1e999]}]}', "requests[0]", "too large"],
])("refuses %s as a whole", async (body, field, words) => {
  expect((await service.post("/batch", body)).body).toMatchObject({
    status: 422,
    field,
    detail: expect.stringContaining(words),
  });
});

it("gives each row of its CSV the inputs, the single values and any problem, with text kept as text", async () => {
  const requests = [{ ...pass(20), t: [0, 1] }, pass(1), { "=cmd": "=1+1" }];
  const { text, headers } = await service.post("/batch", { path: "/geodesic", requests }).accept("text/csv");
  const [names, ...rows] = text.split("\n", 5).map((line) => line.split(","));
  const column = (name: string) => rows.map((row) => row[names.indexOf(name)]);
  expect(column("index")).toEqual(["0", "0", "1", "2"]);
  expect(column("request.orbit.impactParameter")).toEqual(["20", "20", "1", ""]);
  expect(column("trajectory.t")).toEqual(["0", "1", "", ""]);
  expect(column("orbit.kind")).toEqual(["scattering", "scattering", "", ""]);
  expect(column("problem.code")).toEqual(["", "", "captured-orbit", "unknown-field"]);
  expect(column("request.=cmd")[3]).toBe("'=1+1");
  expect(headers["gegenforce-warnings"]).toBe("not-answered");
});

it("runs as a job with the same answer, and stops computing when that is cancelled", async () => {
  const batch = { path: "/modes", requests: [modesRequest(8), modesRequest(8, 1)] };
  const answer = await resultOf(service.url, await submitJob(service.url, "/batch", batch));
  expect(answer).toBe((await service.post("/batch", batch)).text);

  const requests = [modesRequest(8), ...[0, 1, 2, 3].map(endlessRequest)];
  const id = await submitJob(service.url, "/batch", { path: "/modes", requests });
  await until(async () => (await jobAt(service.url, id)).progress > 0);
  expect((await service.delete(`/jobs/${id}`)).body.state).toBe("cancelled");
  await until(async () => (await metric(service.url, "gegenforce_local_tasks")) === 0);
});

it("keeps a fault or a NaN to its own request", async () => {
  const { results } = await computeBatch(batchOf(3), directContext(), async (_, { index }: any) => {
    if (index === 0) throw new TypeError("a bug");
    return { value: index === 1 ? NaN : 7, warnings: [] };
  });
  const outcomes = results.map(({ answer, problem }) => answer?.value ?? problem!.code);
  expect(outcomes).toEqual(["internal-error", "internal-error", 7]);
});

it("starts no further request once the answers are large, and keeps those that it has", async () => {
  const answer = { text: "x".repeat(2 ** 24), warnings: [] };
  const { results } = await computeBatch(batchOf(20), directContext(), async () => answer);
  const refused = results.filter(({ problem }) => problem?.code === "batch-too-large").length;
  expect(refused).toBeGreaterThanOrEqual(15);
  expect(results.filter((result) => result.answer).length).toBe(20 - refused);
  expect(refused).toBeLessThan(19);
});

it("reports the mean of its requests' progress, which never falls", async () => {
  const seen: number[] = [];
  const context = { ...directContext(), progress: (fraction: number) => seen.push(fraction) };
  await computeBatch(batchOf(2), context, async (_name, _request, own) => {
    for (const fraction of [0.5, 0.25]) own.progress(fraction);
    return { warnings: [] };
  });
  expect([...new Set(seen)]).toEqual([0, 0.25, 0.5, 0.75, 1]);
});

it.each([10, 20, 100])("has done about half of a steeply rising cost after half of %i requests", (count) => {
  const costs = evenOrder(count).map((index) => 30 ** (index / count));
  const sum = (list: number[]) => list.reduce((a, b) => a + b);
  expect(Math.abs(sum(costs.slice(0, count / 2)) / sum(costs) - 0.5)).toBeLessThan(0.15);
});
