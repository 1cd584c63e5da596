/** What a runtime needs when it serves one program, and ends with it. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { destination, type Logger, pino } from "pino";

/** A new, private data folder. It is removed when the process exits, if not before. */
export function scratchFolder(): { path: string; remove(): void } {
  const path = mkdtempSync(join(tmpdir(), "gegenforce-"));
  function remove(): void {
    process.off("exit", remove);
    rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  }
  process.on("exit", remove);
  return { path, remove };
}

/** Errors alone, on standard error: standard output belongs to the program. */
export function errorLog(): Logger {
  return pino(
    { level: "error" },
    destination({ dest: 2, sync: true }).on("error", () => {}),
  );
}
