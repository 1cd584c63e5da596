import { expect, it } from "vitest";
import { breakingChanges } from "../../scripts/breaking-changes.js";
import { openApi } from "../../src/http/openapi.js";

function after(change: (schemas: any, paths: any) => unknown) {
  const changed = structuredClone(openApi);
  change(changed.components.schemas, changed.paths);
  return breakingChanges(openApi, changed).join("\n");
}

it("lets fields be added", () => {
  const extra = { type: "number" };
  expect(after((s) => (s.GeodesicRequest.properties.extra = s.Job.properties.extra = extra))).toBe("");
});

it.each<[string, Parameters<typeof after>[0]]>([
  ["get /health is gone", (_, paths) => delete paths["/health"]],
  ["parameters.forget is gone", (_, paths) => paths["/jobs/{id}"].delete.parameters.pop()],
  ["gives no text/csv", (_, paths) => delete paths["/modes"].post.responses[200].content["text/csv"]],
  ["body.t is gone", (s) => delete s.GeodesicRequest.properties.t],
  ["body.t is now required", (s) => s.GeodesicRequest.required.push("t")],
  ["body.t has other forms", (s) => (s.GeodesicRequest.properties.t = { type: "array" })],
  ["200.id may now be absent", (s) => (s.Job.required = [])],
  ["200.progress has another type", (s) => (s.Job.properties.progress.type = "string")],
  ["200.state has other values", (s) => s.JobState.enum.push("paused")],
  ["parameters.state has other values", (s) => s.JobState.enum.pop()],
])("finds that %s", (finding, change) => {
  expect(after(change)).toContain(finding);
});
