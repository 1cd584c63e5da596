import { resolve } from "node:path";
import { InvalidArgumentError, Option } from "commander";
import { StartupError } from "./problem.js";
import { DEFAULTS, type Settings } from "./settings.js";

/** A flag with its default and its variable: `--max-work` is also `GEGENFORCE_MAX_WORK`. */
function flag(usage: string, description: string, parse?: (text: string) => unknown): Option {
  const option = new Option(usage, description);
  option.env(`GEGENFORCE_${option.name().toUpperCase().replaceAll("-", "_")}`);
  option.default(DEFAULTS[option.attributeName() as keyof Settings]);
  return parse ? option.argParser(parse) : option;
}

function wholeNumber(least: number, most = 1e9): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("Give a positive number.");
}

/** An empty value mostly comes from an unset shell variable, and an empty host would mean every address. */
function filled(text: string): string {
  if (text.trim()) return text;
  throw new InvalidArgumentError("It must not be empty.");
}

// Commander's own errors quote the value, so the parsers of secrets throw another kind.

function redisUrl(text: string): string {
  if (/^rediss?:\/\/./.test(text) && URL.canParse(text)) return text;
  throw new StartupError("--redis must be a URL such as redis://127.0.0.1:6379 or rediss://:password@host.");
}

function token(text: string): string {
  if (/^[!-~]+$/.test(text)) return text;
  throw new StartupError("--token must be printable ASCII without spaces, and not empty.");
}

function names(text: string): string[] {
  return text.toLowerCase().match(/[^\s,]+/g) ?? [];
}

const threads = flag("--threads <count>", "threads that compute", wholeNumber(1, 1024));
const logLevel = flag("--log-level <level>", "least level that is logged").choices([
  "debug",
  "info",
  "warn",
  "error",
  "silent",
]);

export const SERVE_FLAGS = [
  flag("--port <number>", "port to listen on; 0 takes a free one", wholeNumber(0, 65535)),
  flag("--host <address>", "address to listen on", filled),
  flag("--token <secret>", "bearer token that clients must send; the variable keeps it out of ps", token),
  flag(
    "--allow-hosts <names>",
    "names by which a proxy or a browser may reach the service, with commas",
    names,
  ),
  threads,
  flag("--redis <url>", "also hand blocks to the workers on this Redis", redisUrl),
  flag("--data-dir <path>", "folder for spectra, jobs and cached blocks", (text) => resolve(filled(text))),
  flag("--memory-cache <MiB>", "size of the cache in memory", wholeNumber(1)),
  flag("--disk-cache <MiB>", "size of the cache of blocks on disk", wholeNumber(1)),
  flag("--max-uploads <MiB>", "most disk space for uploaded spectra, before a 507", wholeNumber(1)),
  flag("--max-work <seconds>", "most work for one request, in estimated core-seconds", positiveNumber),
  flag(
    "--max-queue <count>",
    "most waiting requests, and most unfinished jobs, before a 503",
    wholeNumber(1),
  ),
  flag("--max-jobs <count>", "long jobs that run at once", wholeNumber(1)),
  flag("--keep-jobs <count>", "ended jobs that are kept, with their results", wholeNumber(1)),
  logLevel,
];

export const WORKER_FLAGS = [
  flag("--redis <url>", "the Redis that the service uses", redisUrl).makeOptionMandatory(),
  threads,
  logLevel,
];
