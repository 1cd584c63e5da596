import type { Readable } from "node:stream";
import busboy from "busboy";
import { parseRequest } from "../formats/request-json.js";
import { MEMORY_BYTES } from "../runtime/memory.js";
import { Problem } from "../runtime/problem.js";
import { MEBIBYTE } from "../runtime/settings.js";
import { nextTurn } from "../runtime/turns.js";
import type { Exchange } from "./exchange.js";
import { excerpt } from "./suggest.js";

export const BODY_LIMITS = {
  json: { bytes: 32 * MEBIBYTE, cure: "send a large spectrum to POST /spectra, and then give its id" },
  // Reading a file takes several times its size.
  upload: {
    bytes: MEBIBYTE * Math.min(256, Math.floor(MEMORY_BYTES / 8 / MEBIBYTE)),
    cure: "leave out the rows or columns that are not needed",
  },
};
/** A body up to this size is parsed on the event loop, in about a millisecond. */
const SMALL_BYTES = 64 * 1024;

type Limit = (typeof BODY_LIMITS)["json"];

/** The body as JSON, whatever its content type says. */
export async function readJson(exchange: Exchange): Promise<unknown> {
  checkHeaders(exchange, BODY_LIMITS.json);
  const bytes = await collect(exchange, exchange.request, BODY_LIMITS.json);
  await nextTurn();
  const parsed =
    bytes.length <= SMALL_BYTES ? parseRequest(bytes) : await exchange.context.run("parseRequest", bytes);
  if ("fault" in parsed) throw new Problem(400, "malformed-json", parsed.fault, "body");
  return parsed.value;
}

/** The file that is the body, or the one file in a form. */
export async function readFile(exchange: Exchange): Promise<Uint8Array> {
  checkHeaders(exchange, BODY_LIMITS.upload);
  if (exchange.request.is("multipart/form-data")) return readForm(exchange);
  return collect(exchange, exchange.request, BODY_LIMITS.upload);
}

function checkHeaders({ request, response }: Exchange, limit: Limit): void {
  if (Number(request.get("Content-Length")) > limit.bytes) throw tooLarge(limit);
  if (!/^(identity|utf-?8)?$/i.test(request.get("Content-Encoding") ?? "")) {
    response.set("Accept-Encoding", "identity");
    throw new Problem(
      415,
      "compressed-body",
      "Content-Encoding is not supported; send the body uncompressed.",
      "Content-Encoding",
    );
  }
}

function tooLarge({ bytes, cure }: Limit): Problem {
  return new Problem(
    413,
    "body-too-large",
    `body is past the limit of ${bytes / MEBIBYTE} MiB; ${cure}.`,
    "body",
  );
}

function badForm(cause: string): Problem {
  const cure = "send one file, as in curl -F file=@spectrum.csv, and put any options in the query string";
  return new Problem(400, "malformed-form", `body is a form ${cause}; ${cure}.`, "body");
}

function readForm(exchange: Exchange): Promise<Uint8Array> {
  const { request } = exchange;
  return new Promise((resolve, reject) => {
    const broken = (): void => reject(badForm("that is cut short or has no valid boundary"));
    let file: Promise<Uint8Array> | undefined;
    try {
      const form = busboy({ headers: request.headers, limits: { files: 1, fields: 1, fieldSize: 0 } })
        .on("file", (_name, stream) => (file = collect(exchange, stream, BODY_LIMITS.upload)).catch(reject))
        .on("field", (name) => reject(badForm(`whose field "${excerpt(name ?? "")}" is not a file`)))
        .on("filesLimit", () => reject(badForm("with several files")))
        .on("error", broken)
        .on("close", () => (file ? file.then(resolve, reject) : reject(badForm("without a file"))));
      request.on("error", broken).pipe(form);
    } catch {
      broken();
    }
  });
}

/** The result lies in shared memory, so that handing it to a thread copies nothing. */
async function collect(exchange: Exchange, source: Readable, limit: Limit): Promise<Uint8Array> {
  const { bodyBytes } = exchange.runtime;
  // A body of known length goes straight to its place, and so is never held twice.
  const announced = Number(exchange.request.get("Content-Length") ?? 0);
  let bytes: Uint8Array = new Uint8Array();
  let length = 0;
  let taken = 0;
  exchange.whenOver(() => bodyBytes.giveBack(taken));
  function grow(size: number): void {
    bodyBytes.take(size - taken);
    taken = size;
    const larger = new Uint8Array(size <= SMALL_BYTES ? new ArrayBuffer(size) : new SharedArrayBuffer(size));
    larger.set(bytes);
    bytes = larger;
  }
  try {
    // The connection must survive a refusal, or the client would never read it.
    for await (const chunk of source.iterator({ destroyOnReturn: false })) {
      if (exchange.response.closed) throw new Error("The client has gone.");
      const needed = length + chunk.length;
      if (needed > limit.bytes) throw tooLarge(limit);
      if (needed > bytes.length) grow(announced || Math.min(2 * needed, limit.bytes));
      bytes.set(chunk, length);
      length = needed;
    }
  } catch (error) {
    if (error instanceof Problem || error instanceof RangeError) throw error;
    throw new Problem(400, "incomplete-body", "body is cut short; send it again.", "body");
  }
  return bytes.subarray(0, length);
}
