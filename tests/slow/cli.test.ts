import { afterEach, expect, it } from "vitest";
import { VERSION } from "../../src/runtime/package.js";
import { post } from "../support/client.js";
import { CLI, Lab, metric, until } from "../support/processes.js";
import { endlessRequest } from "../support/requests.js";

const lab = new Lab();
afterEach(() => lab.clear());

async function gegenforce(args: string[], env?: object) {
  const child = lab.run([process.execPath, CLI, ...args], env);
  return { code: await child.exited, output: child.output };
}

it("prints its version, and a variable for each flag", async () => {
  expect(await gegenforce(["--version"])).toEqual({ code: 0, output: `${VERSION}\n` });
  const { output } = await gegenforce(["serve", "--help"]);
  const flags = [...output.matchAll(/^ {2}--([a-z-]+)/gm)].map(([, name]) => name);
  expect(flags).toContain("data-dir");
  for (const name of flags) expect(output).toContain(`GEGENFORCE_${name.toUpperCase().replaceAll("-", "_")}`);
});

it.each([
  [["serve", "--threads", "0"], {}, /--threads.*whole number from 1/],
  [["serve"], { GEGENFORCE_PORT: "http" }, /GEGENFORCE_PORT.*whole number/],
  [["serve"], { GEGENFORCE_TOKEN: "" }, /--token must be/],
  [["serve", "--prot", "1"], {}, /Did you mean --port/],
  [["worker"], {}, /--redis/],
])("refuses %j with %j", async (args, env, message) => {
  expect(await gegenforce(args, env)).toEqual({ code: 1, output: expect.stringMatching(message) });
});

it("says in one line that the port, or the data folder, is in use", async () => {
  const { url, dataDir } = await lab.serve();
  const second = (port: string) => gegenforce(["serve", "--port", port, "--data-dir", dataDir]);
  expect(await second(new URL(url).port)).toEqual({
    code: 1,
    output: expect.stringMatching(/^.*already in use.*\n$/),
  });
  expect(await second("0")).toEqual({ code: 1, output: expect.stringMatching(/^.*another gegenforce.*\n$/) });
});

it("takes its token from the environment, and logs JSON lines without it", async () => {
  const service = await lab.serve(["--log-level", "debug"], { env: { GEGENFORCE_TOKEN: "hunter2" } });
  expect((await fetch(`${service.url}/jobs?token=hunter2`)).status).toBe(401);
  expect((await fetch(`${service.url}/jobs`, { headers: { Authorization: "Bearer hunter2" } })).status).toBe(
    200,
  );
  await service.stop();
  const lines = service.output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.filter(({ path }) => path === "/jobs").map(({ status }) => status)).toEqual([401, 200]);
  expect(service.output).not.toContain("hunter2");
});

it("takes the limit on uploads from its flag", async () => {
  const { url } = await lab.serve(["--threads", "1", "--max-uploads", "3"]);
  expect(await (await fetch(`${url}/spectra`)).json()).toMatchObject({ maxBytes: 3 * 2 ** 20 });
});

it("tells a waiting client that it is stopping, and exits with 0", async () => {
  const service = await lab.serve();
  const answer = post(`${service.url}/modes`, endlessRequest());
  await until(() => metric(service.url, "gegenforce_requests_waiting"));
  expect(await service.stop()).toBe(0);
  expect(await (await answer).json()).toMatchObject({ status: 503, code: "stopping" });
});
