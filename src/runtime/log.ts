import { type Logger, pino } from "pino";
import { MEBIBYTE } from "./settings.js";

/** Lines that wait for a slow reader. */
const BACKLOG_BYTES = 16 * MEBIBYTE;

/**
 * JSON lines on standard output. A slow reader or a full disk loses lines rather than stop the service.
 * Pino's own destination is not used, because at exit it retries a failed write for ever.
 */
export function createLog(level: string): Logger {
  const output = process.stdout;
  if (output.listenerCount("error") === 0) output.on("error", () => {});
  // Node writes to a terminal synchronously, so one that has stalled would stall the service.
  if (output.isTTY) Reflect.get(output, "_handle").setBlocking(false);
  const formatters = { level: (label: string): object => ({ level: label }) };
  return pino(
    { level, formatters, timestamp: pino.stdTimeFunctions.isoTime },
    { write: (line) => void (output.writableLength < BACKLOG_BYTES && output.write(line)) },
  );
}
