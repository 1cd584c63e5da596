/**
 * Sends input past each stated limit to a service under a memory cap, on loopback, and prints how long each
 * refusal took. It fails if one is not refused for the right reason, or if the service does not survive.
 */
import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { JSON_LIMITS } from "../src/formats/request-json.js";
import { BODY_LIMITS } from "../src/http/body.js";
import { LIMITS } from "../src/services/request/limits.js";
import { post, textOf } from "../tests/support/client.js";
import { Lab } from "../tests/support/processes.js";

/** On all of the process's writable memory, its threads' stacks and heaps included. */
const CAP_MIB = 1024;

const orbit = { energy: 1.1, rMin: 4 };
const mode = { orbit, l: 2, m: 2, r: 6 };
const modes = { ...mode, omega: [0.3] };
const fill = (unit: string): string => unit.repeat(Math.floor(BODY_LIMITS.json.bytes / unit.length));
const zeros = (count: number): number[] => new Array(count).fill(0);

const CASES: [name: string, path: string, body: () => object | string, code: string][] = [
  ["JSON body", "/modes", () => `${fill(" ")} `, "body-too-large"],
  ["file", "/spectra", () => " ".repeat(BODY_LIMITS.upload.bytes + 1), "body-too-large"],
  ["rows of a file", "/spectra", () => "0 0 0\n".repeat(LIMITS.tableRows + 1), "too-many-rows"],
  ["nested lists", "/modes", () => fill("["), "json-too-large"],
  ["nested objects", "/modes", () => fill('{"a":'), "json-too-large"],
  ["nested lists in a file", "/spectra", () => fill("["), "json-too-large"],
  ["objects in a file", "/spectra", () => `[${fill("{},")}`, "json-too-large"],
  ["objects", "/modes", () => fill("{},"), "json-too-large"],
  ["values", "/modes", () => fill("0,"), "json-too-large"],
  ["length of a key", "/modes", () => ({ ["k".repeat(3e7)]: 0 }), "unknown-field"],
  ["list, just past", "/modes", () => ({ ...mode, omega: zeros(LIMITS.listLength + 1) }), "list-too-long"],
  ["list, far past", "/geodesic", () => ({ orbit, t: zeros(JSON_LIMITS.values - 10) }), "list-too-long"],
  ["range", "/modes", () => ({ ...mode, omega: { from: 0, to: 5, step: 1e-300 } }), "list-too-long"],
  ["l", "/modes", () => ({ ...modes, l: LIMITS.l + 1 }), "out-of-range"],
  ["omega", "/modes", () => ({ ...mode, omega: [2 * LIMITS.omega] }), "out-of-range"],
  ["tiny omega", "/modes", () => ({ ...mode, omega: [LIMITS.tinyOmega / 2] }), "out-of-range"],
  ["radius", "/modes", () => ({ ...modes, r: 2 * LIMITS.radius }), "out-of-range"],
  ["rStar", "/modes", () => ({ ...modes, r: undefined, rStar: 2 * LIMITS.rStar }), "out-of-range"],
  ["time", "/geodesic", () => ({ orbit, t: [2 * LIMITS.time] }), "out-of-range"],
  ["energy", "/geodesic", () => ({ orbit: { ...orbit, energy: 2 * LIMITS.orbitEnergy } }), "out-of-range"],
  ["orbit size", "/geodesic", () => ({ orbit: { ...orbit, rMin: 2 * LIMITS.orbitSize } }), "out-of-range"],
  [
    "work",
    "/modes",
    () => ({ ...mode, l: 300, r: 1e5, omega: { from: 900, to: 1000, step: 1e-3 } }),
    "too-much-work",
  ],
  ["frequencies", "/reconstruct/direct", () => ({ mode, omegaMax: 10, t: [1e12] }), "too-many-frequencies"],
  ["force points", "/self-force", () => ({ orbit, t: zeros(LIMITS.forcePoints + 1) }), "list-too-long"],
];

/** `fetch` would spend longer copying a large body than the service takes to refuse it. */
async function send(url: string, bytes: Buffer): Promise<{ status: number; code?: string }> {
  const outgoing = request(url, { method: "POST", agent: false, signal: AbortSignal.timeout(60_000) }).end(
    bytes,
  );
  const [response] = await once(outgoing, "response");
  const { code } = (await json(response)) as { code?: string };
  outgoing.on("error", () => {}).destroy();
  return { status: response.statusCode, code };
}

const lab = new Lab();
try {
  const { url } = await lab.serve(["--threads", "2", "--max-work", "30"], { ulimit: `-d ${CAP_MIB * 1024}` });
  for (const [name, path, makeBody, expected] of CASES) {
    const body = makeBody();
    const bytes = Buffer.from(typeof body === "string" ? body : JSON.stringify(body));
    const start = performance.now();
    const { status, code } = await send(url + path, bytes);
    const ms = (performance.now() - start).toFixed(0);
    const refused = [413, 422].includes(status) && code === expected;
    console.log(`${refused ? "ok  " : "FAIL"} ${ms.padStart(5)} ms  ${name}: ${status} ${code}`);
    if (!refused) process.exitCode = 1;
  }
  await textOf(post(`${url}/modes`, modes));
} finally {
  await lab.clear();
}
