import { type Request, type RequestHandler, Router } from "express";
import { Problem } from "../runtime/problem.js";
import type { Runtime } from "../runtime/runtime.js";
import { readJson } from "./body.js";
import type { ApiController } from "./controller.js";
import { Exchange } from "./exchange.js";
import { openApi, type Operation, resolve } from "./openapi.js";
import { excerpt, suggest } from "./suggest.js";
import { validate } from "./validate.js";

/** One entry of the table that tsoa generates from the controllers. */
export interface Route {
  method: "get" | "post" | "delete";
  path: string;
  /** Where each argument of `action` comes from. */
  sources: { in: "body" | "path" | "query" | "queries"; name: string }[];
  Controller: typeof ApiController;
  action(...args: never[]): unknown;
}

export function apiRouter(routes: Route[], runtime: Runtime): Router {
  const router = Router();
  for (const route of routes) router[route.method](route.path, handler(route, runtime));
  for (const path of new Set(routes.map(({ path }) => path))) router.all(path, wrongMethod(path));
  return router.use(unknownRoute);
}

function documented(path: string): string {
  return path.replace(/:(\w+)/g, "{$1}");
}

function handler(route: Route, runtime: Runtime): RequestHandler {
  const operation = openApi.paths[documented(route.path)][route.method];
  const hasTable = Boolean(operation.responses[200]?.content?.["text/csv"]);
  return async (request, response) => {
    const exchange = new Exchange(runtime, request, response);
    const args: unknown[] = [];
    for (const source of route.sources) args.push(await argument(source, operation, exchange));
    const answer = await Reflect.apply(route.action, new route.Controller(exchange), args);
    if (response.headersSent) return;
    if (answer === undefined) response.status(204).end();
    else await exchange.send(answer, hasTable);
  };
}

async function argument(
  source: Route["sources"][0],
  operation: Operation,
  exchange: Exchange,
): Promise<unknown> {
  switch (source.in) {
    case "path":
      return exchange.request.params[source.name];
    case "query":
      return readQuery(exchange.request, operation)[source.name];
    case "queries":
      return readQuery(exchange.request, operation);
    case "body": {
      const body = await readJson(exchange);
      validate(body, operation.requestBody!.content["application/json"].schema);
      return body;
    }
  }
}

function readQuery(request: Request, { parameters }: Operation): Record<string, unknown> {
  const properties = Object.fromEntries(
    parameters.filter((parameter) => parameter.in === "query").map(({ name, schema }) => [name, schema]),
  );
  const query = Object.fromEntries(
    Object.entries(request.query).map(([name, text]) => {
      const literal =
        resolve(properties[name] ?? {}).type !== "string" &&
        /^(true|false|-?(0|[1-9]\d*))$/i.test(String(text));
      return [name, literal ? JSON.parse(String(text).toLowerCase()) : text];
    }),
  );
  validate(query, { type: "object", properties });
  return query;
}

function wrongMethod(path: string): RequestHandler {
  const allowed = Object.keys(openApi.paths[documented(path)]).map((method) => method.toUpperCase());
  return (request, response) => {
    response.set("Allow", allowed.join(", ").replace("GET", "GET, HEAD"));
    throw new Problem(
      405,
      "wrong-method",
      `${documented(path)} does not take ${request.method}; use ${allowed.join(" or ")}.`,
    );
  };
}

function unknownRoute({ path }: Request): never {
  const guess = suggest(path, Object.keys(openApi.paths));
  const cure = guess ? `did you mean ${guess}?` : "/docs lists them.";
  throw new Problem(404, "unknown-route", `${excerpt(path)} is not a route; ${cure}`);
}
