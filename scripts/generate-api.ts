/** Writes the route table and the OpenAPI document: tsoa's output, plus what its decorators say badly. */
import { readFileSync, writeFileSync } from "node:fs";
import { generateSpecAndRoutes } from "tsoa";
import type { OpenApiDocument, Operation } from "../src/http/openapi.js";

const DOCUMENT = "openapi/openapi.json";
const EXAMPLE_FILE =
  "omega,re,im\n0,1,0\n0.5,0.8,0.4\n1,0.5,0.5\n1.5,0.31,0.46\n2,0.2,0.4\n2.5,0.14,0.34\n3,0.1,0.3\n";
const TAGS = [
  "Scattering angle, self-force and redshift",
  "Waveforms and radiation",
  "Surveys",
  "Orbits and modes",
  "Reconstruction",
  "Parameter search",
  "Spectra",
  "Jobs",
  "Operation",
];

function json(schema: string, type = "application/json"): object {
  return { [type]: { schema: { $ref: `#/components/schemas/${schema}` } } };
}

function problem(description: string): object {
  return { description, content: json("ProblemDocument", "application/problem+json") };
}

function offerCsv(operation: Operation): void {
  operation.responses[200].content!["text/csv"] = { schema: { type: "string" } };
}

function offerJob(operation: Operation): void {
  operation.parameters.push({
    in: "header",
    name: "Prefer",
    description: "`respond-async` answers at once with a job. Without it the call waits for the result.",
    schema: { type: "string" },
  });
  Object.assign(operation.responses, {
    202: {
      description: "Accepted as a job, because of `Prefer: respond-async`.",
      headers: { Location: { description: "The job's path.", schema: { type: "string" } } },
      content: json("Job"),
    },
  });
}

function takeFile(operation: Operation): void {
  const file = { type: "string", format: "binary", description: "A text table or JSON." };
  const content = {
    "text/plain": { schema: { type: "string" }, example: EXAMPLE_FILE },
    "application/octet-stream": { schema: file },
    "multipart/form-data": { schema: { type: "object", properties: { file }, required: ["file"] } },
  };
  Object.assign(operation, { requestBody: { description: "The file.", required: true, content } });
}

function listProblems({ requestBody, parameters, responses }: Operation): void {
  if (requestBody) {
    Object.assign(responses, {
      400: problem("The body does not parse."),
      413: problem("The body is too large."),
      422: problem("The request is invalid, unphysical or past a limit."),
      503: problem("The queue is full. Try again after `Retry-After` seconds."),
    });
  }
  if (parameters.some(({ name }) => name === "id"))
    Object.assign(responses, { 404: problem("Nothing has this id.") });
  Object.assign(responses, { default: problem("Any other refusal or failure.") });
}

await generateSpecAndRoutes({ configuration: "tsoa.json" });
const document = JSON.parse(readFileSync(DOCUMENT, "utf8"));
const { paths } = document as OpenApiDocument;
const operations = Object.values(paths).flatMap((methods) => Object.values(methods));
const computations = operations.filter((operation) => operation.requestBody);

computations.forEach(offerJob);
[...computations, paths["/jobs/{id}/result"].get, paths["/spectra/{id}"].get].forEach(offerCsv);
takeFile(paths["/spectra"].post);
operations.forEach(listProblems);

// Each request of a batch is checked by itself, so that one refusal stops nothing.
delete document.components.schemas.RouteData.properties;
document.components.schemas.BatchRequest.properties.path.enum = Object.keys(paths).filter(
  (path) => computations.includes(paths[path].post) && path !== "/batch",
);

// The token is optional, which OpenAPI writes as a choice between none and it.
document.components.securitySchemes = { token: { type: "http", scheme: "bearer" } };
for (const operation of operations) {
  if (operation !== paths["/health"].get) Object.assign(operation, { security: [{}, { token: [] }] });
}
const used = new Set(operations.flatMap(({ tags }) => tags));
document.tags = TAGS.filter((tag) => used.has(tag)).map((name) => ({ name }));

writeFileSync(DOCUMENT, `${JSON.stringify(document, null, 2)}\n`);
