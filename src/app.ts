import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import express, { type Express } from "express";
import type { Logger } from "pino";
import { routes } from "./generated/routes.js";
import { problemHandler } from "./http/errors.js";
import { hostGuard, isLoopback, originGuard, protocolGuard, tokenGuard } from "./http/guards.js";
import { observe } from "./http/observe.js";
import { pages } from "./http/pages.js";
import { apiRouter } from "./http/routes.js";
import { createHttpServer } from "./http/server.js";
import type { Stoppable } from "./runtime/lifetime.js";
import { createLog } from "./runtime/log.js";
import { StartupError } from "./runtime/problem.js";
import { openRuntime, type Runtime } from "./runtime/runtime.js";
import type { Settings } from "./runtime/settings.js";
import type { Threads } from "./runtime/threads.js";
import { compute } from "./services/computations.js";

/** How long requests under way may go on after a stop is asked for. Docker kills after 10 s. */
const DRAIN_MS = 3000;
/** How long the last answers may take to leave. */
const LINGER_MS = 1000;

export interface Service extends Stoppable {
  url: string;
}

export async function startService(
  settings: Settings,
  log: Logger = createLog(settings.logLevel),
  started?: Threads,
): Promise<Service> {
  // The port comes first: a second start with the same flags should hear of that, not wait for the folder.
  const server: Server = createHttpServer(
    (request, response) =>
      void app.then(
        (handle) => handle(request, response),
        () => response.destroy(),
      ),
    log,
  );
  await listen(server, settings);
  // Such as a connection that cannot be accepted for want of file descriptors.
  server.on("error", (error) => log.error({ err: error }, "the server failed"));
  const { address, family, port } = server.address() as AddressInfo;
  const opening = openRuntime(settings, compute, log, started);
  const app = opening.then((runtime) => createApp(runtime, settings, isLoopback(address)));
  await app.catch((error: unknown) => {
    server.close();
    throw error;
  });
  const runtime = await opening;

  const url = `http://${family === "IPv6" ? `[${address}]` : address}:${port}`;
  const { threads, dataDir } = settings;
  log.info({ url, threads, dataDir, numericsVersion: runtime.numericsVersion }, `listening on ${url}`);
  if (!isLoopback(address) && !settings.token) {
    log.warn(
      "listening beyond loopback without a token: anyone who can reach the port can use the service; set GEGENFORCE_TOKEN",
    );
  }
  return { url, failed: runtime.failed, stop: () => stop(server, runtime) };
}

function createApp(runtime: Runtime, { host, allowHosts, token }: Settings, onLoopback: boolean): Express {
  const app = express().disable("x-powered-by").disable("etag");
  app.use(observe(runtime), (_request, response, next) => {
    response.set("X-Content-Type-Options", "nosniff");
    next();
  });
  app.use(protocolGuard);
  if (onLoopback || allowHosts.length > 0) app.use(hostGuard([host.toLowerCase(), ...allowHosts]));
  app.use(originGuard(allowHosts), pages());
  if (token) app.use(tokenGuard(token));
  return app.use(apiRouter(routes, runtime), problemHandler(runtime.log));
}

async function listen(server: Server, { port, host }: Settings): Promise<void> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new StartupError(
      code === "EADDRINUSE"
        ? `Port ${port} on ${host} is already in use. Stop what is using it, or choose another with --port.`
        : `Cannot listen on port ${port} of ${host} (${message}). Check --host and --port.`,
    );
  }
}

async function stop(server: Server, runtime: Runtime): Promise<void> {
  const drained = new Promise((resolve) => server.close(resolve));
  const idleCloser = setInterval(() => server.closeIdleConnections(), 50);
  await runtime.jobs.close();
  await Promise.race([drained, delay(DRAIN_MS, undefined, { ref: false })]);
  await runtime.close();
  await Promise.race([drained, delay(LINGER_MS, undefined, { ref: false })]);
  clearInterval(idleCloser);
  server.closeAllConnections();
}
