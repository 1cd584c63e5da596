/** What a service and its remote workers say to each other through Redis. */
import type { Outcome } from "../outcome.js";

/** Workers announce themselves on this channel, whatever their numerics version. */
export const HEARTBEATS = "heartbeats";
/** A service names on this channel the ids of blocks that it no longer wants. */
export const CANCELLATIONS = "cancellations";
export const HEARTBEAT_MS = 1000;

export interface Heartbeat {
  worker: string;
  numericsVersion: string;
  /** 0 when the worker is leaving. */
  threads: number;
  /** The share done of each block in hand, by its id. */
  fractions: Record<string, number>;
}

/** The data of a BullMQ job, whose name is that of the task. */
export interface BlockOrder {
  /** The task's input as `toBytes` writes it, in base64. */
  input: string;
  /** The list that takes the `Reply`. BullMQ's own return values would pile up in its event stream. */
  replyTo: string;
}

export interface Reply {
  id: string;
  outcome: Outcome;
}

/** One queue for each numerics version, so that versions cannot mix. */
export function queueName(numericsVersion: string): string {
  return `gegenforce-${numericsVersion}`;
}

/** Anyone may publish on a channel, so nothing is taken on trust. */
export function parseHeartbeat(message: string): Heartbeat {
  const heartbeat = JSON.parse(message);
  const { worker, numericsVersion, threads, fractions } = heartbeat;
  const named = typeof worker === "string" && typeof numericsVersion === "string";
  if (named && Number.isInteger(threads) && threads >= 0 && Object.values(fractions).every(Number.isFinite))
    return heartbeat;
  throw new Error("This is no heartbeat.");
}
