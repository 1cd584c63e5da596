/** How much memory the process has, and how large arrays pass between its threads without wasting it. */
import { existsSync, readFileSync } from "node:fs";
import { totalmem } from "node:os";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { kernelLimit } from "../core/numerics/wasm.js";

export const MEBIBYTE = 2 ** 20;
const LIMITS_FILE = "/proc/self/limits";
/** Arrays from this size up are moved, where a message would hold a further copy of them. */
const LARGE_ARRAY_BYTES = MEBIBYTE;
/** This much garbage is worth a collection. */
export const HEAVY_BYTES = 32 * MEBIBYTE;

/** The least of the machine's memory, the limit of its container or batch job, and `ulimit -d`. */
export const MEMORY_BYTES = Math.min(totalmem(), process.constrainedMemory() || Infinity, dataLimit());

/** What the service needs besides a request: its threads, and the memory cache at its least. */
const OWN_BYTES = 384 * MEBIBYTE;
/** What one request may take. */
export const REQUEST_BYTES = Math.max(MEMORY_BYTES - OWN_BYTES, MEMORY_BYTES / 4);

// A thread holds its mesh twice, and a request may sweep on two at once.
kernelLimit.bytes = Math.min(kernelLimit.bytes, REQUEST_BYTES / 4);

function dataLimit(): number {
  const limits = existsSync(LIMITS_FILE) ? readFileSync(LIMITS_FILE, "utf8") : "";
  return Number(/^Max data size +(\d+)/m.exec(limits)?.[1] ?? Infinity);
}

/** `value` with copies for its large arrays, and their buffers. Those can be moved, and the sender keeps its own. */
export function movable<T>(value: T): { value: T; buffers: ArrayBuffer[]; bytes: number } {
  const copies = new Map<object, Float64Array<ArrayBuffer>>();
  function visit(part: unknown): unknown {
    if (part instanceof Float64Array && part.byteLength >= LARGE_ARRAY_BYTES)
      return copies.get(part) ?? copies.set(part, part.slice()).get(part);
    if (typeof part !== "object" || part === null || Object.getPrototypeOf(part) !== Object.prototype)
      return part;
    return Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, visit(inner)]));
  }
  const copy = visit(value) as T;
  const buffers = [...copies.values()].map(({ buffer }) => buffer);
  return { value: copy, buffers, bytes: buffers.reduce((sum, { byteLength }) => sum + byteLength, 0) };
}

let collect: (() => void) | undefined;

/** V8 collects only when its own thread allocates, so an idle one would keep a task's arrays from the others. */
export function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("gc") as () => void;
  }
  // The second collection waits for the first to free its buffers.
  collect();
  collect();
}
