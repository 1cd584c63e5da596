import { createHash, timingSafeEqual } from "node:crypto";
import type { RequestHandler } from "express";
import { Problem } from "../runtime/problem.js";

/** Takes a name or an address, with or without the brackets of IPv6. */
export function isLoopback(host: string): boolean {
  return /^((.+\.)?localhost|(::ffff:)?127(\.\d+){3}|::1|\[::1\])$/i.test(host);
}

/** What RFC 9110 and 9112 have a server refuse. Node would do so without saying why, or not at all. */
export const protocolGuard: RequestHandler = ({ headers, headersDistinct, httpVersion }, _response, next) => {
  if ((headersDistinct.host?.length ?? (httpVersion === "1.0" ? 1 : 0)) !== 1)
    throw new Problem(400, "malformed-http", "Host is missing or repeated; send it once.", "Host");
  if (headers.expect && headers.expect.toLowerCase() !== "100-continue")
    throw new Problem(417, "unknown-expectation", "Expect may only be 100-continue; leave it out.", "Expect");
  next();
};

/** Stops a site whose name has been pointed at 127.0.0.1 from reaching the service through a browser. */
export function hostGuard(allowHosts: string[]): RequestHandler {
  return (request, _response, next) => {
    const host = request.hostname?.toLowerCase() ?? "localhost";
    if (isLoopback(host) || allowHosts.includes(host)) return next();
    const cure = "use localhost, or start the service with this name in --allow-hosts";
    throw new Problem(403, "foreign-host", `Host does not name this machine's loopback; ${cure}.`, "Host");
  };
}

/** JSON is read whatever its content type, so without this any page could make a browser post here. */
export function originGuard(allowHosts: string[]): RequestHandler {
  return ({ headers: { origin, host } }, _response, next) => {
    if (origin === undefined) return next();
    const site = URL.canParse(origin) ? new URL(origin) : undefined;
    if (site && (site.host === host?.toLowerCase() || allowHosts.includes(site.hostname))) return next();
    const cure = "use the service's own page or, behind a proxy, put its name in --allow-hosts";
    throw new Problem(403, "foreign-origin", `Origin is another site; ${cure}.`, "Origin");
  };
}

export function tokenGuard(token: string): RequestHandler {
  // Digests have one length, so the comparison's time tells nothing about the token.
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  const expected = digest(token);
  return (request, response, next) => {
    const [, given = ""] = /^Bearer +(.*)$/i.exec(request.get("Authorization") ?? "") ?? [];
    if (request.path === "/health" || timingSafeEqual(digest(given), expected)) return next();
    response.set("WWW-Authenticate", "Bearer");
    const detail = `Authorization is ${given ? "wrong" : "missing"}; send "Authorization: Bearer" and the service's token.`;
    throw new Problem(401, "unauthorized", detail, "Authorization");
  };
}
