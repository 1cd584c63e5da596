/** What a request's headers ask of its answer. */
import type { Request } from "express";

/** A media range matches only an offer that has its parameters, so the offers state all that is true of them. */
const JSON_TYPE = "application/json; charset=utf-8";
const CSV_TYPE = "text/csv; charset=utf-8; header=present";
/** RFC 9110, section 5.6.4. */
const QUOTED_STRING = /"(?:[^"\\]|\\.)*"?/g;

export function prefersCsv(request: Request): boolean {
  return request.accepts(JSON_TYPE, CSV_TYPE) === CSV_TYPE;
}

/** RFC 7240. The package parse-prefer-header would end a quoted string at an escaped quote. */
export function prefersJob(request: Request): boolean {
  const preferences = (request.get("Prefer") ?? "").replace(QUOTED_STRING, '""').split(",");
  return preferences.some((preference) => /^\s*respond-async\s*($|[;=])/i.test(preference));
}
