import { once } from "node:events";
import type { RequestListener } from "node:http";
import { type AddressInfo, connect } from "node:net";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import { createHttpServer } from "../../src/http/server.js";
import { metric, until } from "../support/processes.js";
import { endlessRequest, rawPost } from "../support/requests.js";
import { silentLog } from "../support/runtime.js";
import { useService } from "../support/service.js";

const service = useService({ threads: 1 });
const geodesic = { orbit: { energy: 1.1, rMin: 4 }, t: [0] };

function send(url: string, bytes: string) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  socket.write(bytes);
  return socket;
}

async function problemFrom(url: string, bytes: string) {
  const [head, body] = (await text(send(url, bytes))).split("\r\n\r\n");
  const problem = JSON.parse(body);
  expect(head).toMatch(new RegExp(`^HTTP/1.1 ${problem.status} .*application/problem\\+json`, "s"));
  return problem;
}

describe("pipelined requests", () => {
  const short = rawPost("/geodesic", geodesic).repeat(20);

  it("are all answered", async () => {
    const answers = await text(send(service.url, short + rawPost("/nowhere", {}, "Connection: close")));
    expect(answers.match(/(?<=HTTP\/1.1 )\d+/g)).toEqual([...Array(20).fill("200"), "404"]);
  });

  it("hold nothing once their connection drops", async () => {
    const gauge = (name: string) => metric(service.url, `gegenforce_${name}`);
    const socket = send(service.url, rawPost("/modes", endlessRequest()) + short);
    await until(() => gauge("local_tasks"));
    socket.destroy();
    await until(async () => (await gauge("local_tasks")) === 0);
    expect([await gauge("requests_waiting"), await gauge("body_bytes")]).toEqual([0, 0]);
  });
});

it.each([
  [
    `GET /health HTTP/1.1\r\nHost: localhost\r\nCookie: ${"x".repeat(200_000)}\r\n\r\n`,
    431,
    "headers-too-large",
  ],
  ["hello\r\n\r\n", 400, "malformed-http"],
  ["GET /health HTTP/1.1\r\nConnection: close\r\n\r\n", 400, "malformed-http"],
  [
    "POST /geodesic HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n",
    400,
    "malformed-http",
  ],
  [rawPost("/geodesic", geodesic, "Expect: more\r\nConnection: close"), 417, "unknown-expectation"],
])("explains a fault of HTTP itself, case %#", async (bytes, status, code) => {
  expect(await problemFrom(service.url, bytes)).toMatchObject({ status, code });
});

it.each([
  ["text/csv; charset=utf-8", "text/csv"],
  ['TEXT/CSV;header=present;charset="UTF-8"', "text/csv"],
  ["application/json;q=0.5, text/*", "text/csv"],
  ["application/json; charset=utf-8, text/csv;q=0.9", "application/json"],
  ["text/csv;q=0, */*", "application/json"],
])("answers Accept: %s with %s", async (accept, type) => {
  expect((await service.post("/geodesic", geodesic).set("Accept", accept)).type).toBe(type);
});

it.each([
  ['x="a, respond-async, b"', 200],
  ['x="a\\", respond-async, b"', 200],
  ["x; respond-async", 200],
  ['x="a\\"", Respond-Async; y=1, wait=10', 202],
  ['respond-async=""', 202],
])("answers Prefer: %s with %i", async (prefer, status) => {
  expect((await service.post("/geodesic", geodesic).set("Prefer", prefer)).status).toBe(status);
});

describe("time-outs", () => {
  const STALL_MS = 200;
  async function serve(handle: RequestListener) {
    const server = createHttpServer(handle, silentLog, STALL_MS).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
  }

  it.each([
    ["headers", "POST / HTTP/1.1\r\nHo"],
    ["a body", "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n1234"],
  ])("end %s that stall with a 408 problem", async (_name, bytes) => {
    const { url } = await serve((request) => request.resume());
    expect(await problemFrom(url, bytes)).toMatchObject({ status: 408, code: "request-stalled" });
  });

  it("spare a long upload and a long computation", async () => {
    const { url, server } = await serve((_request, response) =>
      setTimeout(() => response.end("done"), 3 * STALL_MS),
    );
    expect(server.requestTimeout).toBe(0);
    expect(await text(send(url, rawPost("/", {}, "Connection: close")))).toMatch(/done$/);
  });

  it("free an answer that nobody reads", async () => {
    let freed = false;
    const { url } = await serve((_request, response) =>
      response.on("close", () => (freed = true)).end(Buffer.alloc(6e7)),
    );
    const socket = send(url, rawPost("/", {})).on("error", () => {});
    await until(() => freed);
    socket.destroy();
  });
});
