import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import type { TestService } from "./service.js";

const FOLDER = new URL("../fixtures/cases/", import.meta.url);
/** An error estimate may exceed the allowed error by this factor and still be of use. */
const USEFUL_ESTIMATE = 100;

interface Check {
  /** Dotted path into the answer. */
  at: string;
  equals?: unknown;
  below?: number;
  /** Each element is within `tolerance` × `scale` of this. `scale` defaults to the element's modulus. */
  near?: unknown;
  tolerance: number;
  scale?: number | number[];
  /** Path of an error estimate, for each element or for all, that must cover the true error, less `uncertainty` × `scale`. */
  estimate?: string;
  uncertainty?: number;
  /** Only the estimate is judged, however large it and the error are. */
  covers?: boolean;
}

interface Case {
  name: string;
  /** A file to send to `/spectra` first. `$id` stands for its id. */
  upload?: string;
  path: string | null;
  request: object | null;
  status?: number;
  mentions?: string;
  /** A refusal whose detail matches this passes too. */
  orRefused?: string;
  /** Some warning must match `warns`, and none may match `quiet`. */
  warns?: string;
  quiet?: string;
  checks: Check[];
}

/** Declares one test for each reference case in `file` whose name passes `filter`. */
export function testCases(
  service: TestService,
  file: string,
  filter: RegExp | ((name: string) => boolean) = /./,
) {
  const all: Case[] = JSON.parse(readFileSync(new URL(file, FOLDER), "utf8"));
  const chosen = all.filter(({ name }) => (filter instanceof RegExp ? filter.test(name) : filter(name)));
  if (chosen.length === 0) throw new Error(`No case in ${file} passes the filter.`);
  for (const one of chosen) {
    it(`${one.status ? "refuses" : "matches the reference for"} ${one.name}`, async () => {
      const { status, body, text } = await send(service, one);
      if (one.orRefused && status === 422) return expect(body.detail).toMatch(new RegExp(one.orRefused, "i"));
      expect(status, text.slice(0, 400)).toBe(one.status ?? 200);
      if (one.mentions) expect(body.detail).toMatch(new RegExp(one.mentions));
      if (one.warns) expect(JSON.stringify(body.warnings)).toMatch(new RegExp(one.warns, "i"));
      if (one.quiet) expect(JSON.stringify(body.warnings)).not.toMatch(new RegExp(one.quiet, "i"));
      for (const check of one.checks) verify(check, body);
    });
  }
}

async function send(service: TestService, { upload, path, request }: Case) {
  let id = "";
  if (upload) {
    const file = readFileSync(new URL(upload, FOLDER));
    const response = await service.post("/spectra").type("application/octet-stream").send(file);
    if (!response.ok || !path) return response;
    id = response.body.id;
  }
  const target = path!.replace("$id", id);
  return request
    ? service.post(target, JSON.parse(JSON.stringify(request).replace("$id", id)))
    : service.get(target);
}

function valueAt(answer: any, path: string) {
  for (const key of path.split(".")) answer = answer?.[key];
  expect(answer, path).toBeDefined();
  return answer;
}

function asComplex(value: any): { re: number; im: number }[] {
  const im = [value.im ?? []].flat();
  return [value.re ?? value].flat().map((re, index) => ({ re, im: value.re === undefined ? 0 : im[index] }));
}

function verify(check: Check, answer: unknown) {
  const value = valueAt(answer, check.at);
  if ("equals" in check) return expect(value, check.at).toEqual(check.equals);
  if ("below" in check) return expect(value, check.at).toBeLessThan(check.below!);
  const actual = asComplex(value);
  const reference = asComplex(check.near);
  expect(actual, check.at).toHaveLength(reference.length);
  reference.forEach(({ re, im }, index) => {
    const label = `${check.at}[${index}]`;
    expect(Object.values(actual[index]).every(Number.isFinite), `${label} is finite`).toBe(true);
    const scale = (Array.isArray(check.scale) ? check.scale[index] : check.scale) ?? Math.hypot(re, im);
    const error = Math.hypot(actual[index].re - re, actual[index].im - im);
    if (!check.covers) expect(error, `error of ${label}`).toBeLessThanOrEqual(check.tolerance * scale);
    if (!check.estimate) return;
    const stated = valueAt(answer, check.estimate);
    const estimate = Array.isArray(stated) ? stated[index] : stated;
    const slack = (check.uncertainty ?? 1e-12) * scale;
    expect(estimate, `estimate for ${label}`).toBeGreaterThanOrEqual(error - slack);
    if (check.covers) return;
    expect(estimate, `estimate for ${label}`).toBeLessThanOrEqual(USEFUL_ESTIMATE * check.tolerance * scale);
  });
}
