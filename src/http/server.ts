/** HTTP below Express: connections, their time-outs, and the problems that never reach a route. */
import { createServer, type RequestListener, type Server, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import type { Logger } from "pino";
import { explain, Problem } from "../runtime/problem.js";

/** Longer than the minute for which proxies and clients commonly reuse an idle connection. */
const KEEP_ALIVE_MS = 65_000;
/** How long a client may go without sending any of its body or taking any of its answer. */
const STALL_MS = 60_000;
/** How long a refused client has to read why. */
const LINGER_MS = 2000;
const HEADER_BYTES = 16_384;
/** Requests that one connection may send ahead of their turn. Node itself would read them without end. */
const PIPELINED = 1000;

export function createHttpServer(handle: RequestListener, log: Logger, stallMs = STALL_MS): Server {
  const server = createServer({
    keepAlive: true,
    keepAliveInitialDelay: stallMs,
    keepAliveTimeout: KEEP_ALIVE_MS,
    // A slow upload may take any time, as long as it moves.
    requestTimeout: 0,
    headersTimeout: stallMs,
    connectionsCheckingInterval: stallMs / 4,
    maxHeaderSize: HEADER_BYTES,
    requireHostHeader: false,
  });
  const unanswered = new WeakMap<Duplex, Set<ServerResponse>>();

  /** Answers on the connection itself, and ends it. */
  function refuse(socket: Duplex, problem: Problem): void {
    if (socket.writableEnded) return;
    const [current] = unanswered.get(socket) ?? [];
    // The answer must not break into another, or be taken for that to an earlier request.
    if (!socket.writable || current?.headersSent || current?.req.complete) return void socket.destroy();
    log.info({ status: problem.status, code: problem.code }, "request");
    socket.end(rawAnswer(problem, log));
    setTimeout(() => socket.destroy(), LINGER_MS).unref();
  }

  function begin(response: ServerResponse): void {
    const { req: request } = response;
    response.setTimeout(stallMs, () => {
      if (!request.complete && !request.socket.isPaused()) refuse(request.socket, tooSlow(stallMs));
      else if (request.socket.writableLength > 0) request.socket.destroy();
    });
    handle(request, response);
  }

  // Pipelined requests take turns, as RFC 9112 demands of unsafe methods. Node would start them all at once,
  // and would never tell the later ones that their client has gone.
  const accept: RequestListener = ({ socket }, response) => {
    const queue = unanswered.get(socket) ?? new Set();
    unanswered.set(socket, queue.add(response));
    response.once("finish", () => queue.delete(response));
    if (queue.size > PIPELINED) socket.destroy();
    else if (response.socket) begin(response);
    else response.once("socket", () => process.nextTick(begin, response));
  };
  return server
    .on("request", accept)
    .on("checkExpectation", accept)
    .on("clientError", (error, socket) => refuse(socket, protocolProblem(error, stallMs)));
}

function protocolProblem({ code, message }: NodeJS.ErrnoException, stallMs: number): Problem {
  if (code === "ERR_HTTP_REQUEST_TIMEOUT") return tooSlow(stallMs);
  if (code === "HPE_HEADER_OVERFLOW") {
    const detail = `The path and headers are past the limit of ${HEADER_BYTES / 1024} KiB; send data in the body.`;
    return new Problem(431, "headers-too-large", detail);
  }
  return new Problem(400, "malformed-http", `The request is not valid HTTP/1.1 (${message}); correct it.`);
}

function tooSlow(stallMs: number): Problem {
  return new Problem(
    408,
    "request-stalled",
    `The request stood still for ${stallMs / 1000} s; send it again.`,
  );
}

function rawAnswer(problem: Problem, log: Logger): string {
  const document = explain(problem, log);
  const body = JSON.stringify(document);
  return [
    `HTTP/1.1 ${document.status} ${document.title}`,
    `Date: ${new Date().toUTCString()}`,
    "Content-Type: application/problem+json",
    `Content-Length: ${Buffer.byteLength(body)}`,
    "Connection: close",
    "",
    body,
  ].join("\r\n");
}
