import type { Request, Response } from "express";
import { encodeJson } from "../runtime/json.js";
import { RequestContext } from "../runtime/request-context.js";
import type { Runtime } from "../runtime/runtime.js";
import { prefersCsv } from "./preferences.js";

/** One request and its response. What it holds is freed when the answer is sent or the client goes away. */
export class Exchange {
  readonly context: RequestContext;

  constructor(
    readonly runtime: Runtime,
    readonly request: Request,
    readonly response: Response,
  ) {
    this.context = new RequestContext(runtime);
    this.whenOver(() => this.context.close());
  }

  whenOver(release: () => void): void {
    if (this.response.closed) release();
    else this.response.once("close", release);
  }

  /** Counts this request against the bound on waiting ones, or throws a 503 problem. */
  joinQueue(): void {
    this.runtime.requests.take(1);
    this.whenOver(() => this.runtime.requests.giveBack(1));
  }

  /** Sends a value, or JSON that is already encoded. It goes as CSV if it has a table and the client asks. */
  async send(answer: unknown, hasTable: boolean): Promise<void> {
    const json = Buffer.isBuffer(answer) ? answer : await encodeJson(answer);
    if (hasTable) this.response.vary("Accept");
    if (hasTable && prefersCsv(this.request)) {
      const { csv, warningCodes } = await this.context.run("csvOfJson", json);
      // A table has no place for warnings, and they must not vanish.
      if (warningCodes.length > 0) this.response.set("Gegenforce-Warnings", warningCodes.join(", "));
      this.response.type("csv").send(Buffer.from(csv.buffer, csv.byteOffset, csv.length));
    } else {
      this.response.type("json").send(json);
    }
  }
}
