/** `gegenforce run`: one request, with no server. */
import { readFile } from "node:fs/promises";
import { constants } from "node:os";
import { buffer } from "node:stream/consumers";
import type { Warning } from "./core/refusal.js";
import { createEngine, type EngineOptions } from "./engine.js";
import { parseRequest } from "./formats/request-json.js";
import { Cancelled, explain, Problem, StartupError } from "./runtime/problem.js";
import { errorLog } from "./runtime/scratch.js";
import type { ComputationPath } from "./services/computations.js";
import { anyAnswerToCsv } from "./tasks/http.js";

/** Prints the answer, or else the problem document on standard error. Gives the exit status. */
export async function runRequest(
  path: string,
  file: string,
  { csv, ...options }: EngineOptions & { csv?: boolean },
): Promise<number> {
  try {
    const parsed = parseRequest(await readInput(file));
    if ("fault" in parsed) throw new Problem(400, "malformed-json", parsed.fault, "body");
    const answer = await computeUntilSignal(path.replace(/^\/?/, "/"), parsed.value, options);
    for (const { code, message } of answer.warnings) console.error(`warning: ${code}: ${message}`);
    await print(csv ? anyAnswerToCsv(answer) : `${JSON.stringify(answer)}\n`);
    return 0;
  } catch (error) {
    if (error instanceof StartupError) throw error;
    if (typeof error === "number") return error;
    console.error(JSON.stringify(explain(error, errorLog())));
    return 1;
  }
}

/** On a signal it keeps its finished blocks, and throws the exit status that shells expect. */
async function computeUntilSignal(
  path: string,
  request: unknown,
  options: EngineOptions,
): Promise<{ warnings: Warning[] }> {
  const stop = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const)
    process.on(name, () => stop.abort(128 + constants.signals[name]));
  process.on("unhandledRejection", (error) => {
    if (!(error instanceof Cancelled)) errorLog().error({ err: error }, "unhandled rejection");
  });
  const engine = await createEngine(options);
  try {
    return await engine.compute(path as ComputationPath, request as never, { signal: stop.signal });
  } finally {
    await engine.close();
  }
}

function readInput(file: string): Promise<Buffer> {
  return (file === "-" ? buffer(process.stdin) : readFile(file)).catch((error: Error) => {
    throw new StartupError(`Cannot read the request (${error.message}).`);
  });
}

/** A reader that has seen enough, such as `head`, is no failure. A full disk is. */
function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout
      .on("error", () => {})
      .write(text, (error?: NodeJS.ErrnoException | null) => {
        if (!error || error.code === "EPIPE") resolve();
        else reject(new StartupError(`Cannot write the answer (${error.message}).`));
      });
  });
}
