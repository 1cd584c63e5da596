import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { Cancelled } from "./problem.js";

/** Roughly what V8 spends on an object or typed array besides its contents. */
const OBJECT_BYTES = 128;

/** A short name for any JSON value. */
export function fingerprint(key: unknown): string {
  return createHash("sha256").update(JSON.stringify(key)).digest().toString("base64url", 0, 18);
}

/** A typed array keeps its whole buffer alive, so buffers are what is counted, each once. */
export function bytesOf(value: unknown, counted = new Set<ArrayBufferLike>()): number {
  if (typeof value === "string") return 16 + 2 * value.length;
  if (typeof value !== "object" || value === null) return 8;
  if (ArrayBuffer.isView(value)) {
    if (counted.has(value.buffer)) return OBJECT_BYTES;
    counted.add(value.buffer);
    return OBJECT_BYTES + value.buffer.byteLength;
  }
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return parts.reduce<number>((total, part) => total + bytesOf(part, counted), OBJECT_BYTES);
}

/** Plain data, bounded in bytes. The least recently used goes first. */
export class MemoryCache {
  private readonly values: LRUCache<string, object>;
  private readonly pending = new Map<string, Promise<object>>();

  constructor(maxBytes: number) {
    this.values = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: (value) => OBJECT_BYTES + bytesOf(value),
    });
  }

  get bytes(): number {
    return this.values.calculatedSize;
  }

  get(key: string): object | undefined {
    return this.values.get(key);
  }

  set(key: string, value: object): void {
    this.values.set(key, value);
  }

  delete(key: string): void {
    this.values.delete(key);
  }

  /** The cached value, or else that of a computation under way, or else that of `compute`. */
  async remember<T extends object>(key: string, compute: () => Promise<T>): Promise<T> {
    while (this.values.has(key) || this.pending.has(key)) {
      try {
        return (this.get(key) ?? (await this.pending.get(key))) as T;
      } catch (error) {
        // The request that was computing it has gone, so this one takes over.
        if (!(error instanceof Cancelled)) throw error;
      }
    }
    const computation = compute()
      .then((value) => {
        this.set(key, value);
        return value;
      })
      .finally(() => this.pending.delete(key));
    this.pending.set(key, computation);
    return computation;
  }
}
