import { LRUCache } from "lru-cache";
import type { Logger } from "pino";

const REPEAT_MS = 600_000;

/** Logs faults that recur: each cause at once, and again every ten minutes for as long as it lasts. */
export class Troubles {
  private readonly logged = new LRUCache<string, true>({ max: 1000, ttl: REPEAT_MS });

  constructor(private readonly log: Logger) {}

  report(what: string, cause: string): void {
    if (this.logged.has(what + cause)) return;
    this.logged.set(what + cause, true);
    this.log.warn({ cause }, what);
  }

  /** After a recovery, any fault is news. */
  clear(): void {
    this.logged.clear();
  }
}
