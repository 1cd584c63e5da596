import { createHash } from "node:crypto";
import type { Job } from "../../api/jobs.js";
import { FORMAT } from "./data-folder.js";

export type JobPart = "request" | "result";

/** What is kept of a job besides its request and its result. Release 0.1.0 kept only `job`. */
export interface JobRecord {
  job: Job;
  /** The SHA-256 of each of its other files. */
  digests?: Partial<Record<JobPart, string>>;
  /** Starts in a row that have ended with no clean stop and no new progress, or will if the process dies now. */
  strikes?: number;
  /** The furthest that any start has come, as `JobRun.reach` measures it. */
  reach?: number;
}

export function encodeRecord(record: JobRecord): string {
  return JSON.stringify({ format: FORMAT, ...record, seal: sealOf(record) });
}

/** Throws unless the text is the record of this job, as it was written. */
export function decodeRecord(text: string, id: string): JobRecord {
  const { format, seal, ...record } = JSON.parse(text);
  const intact = seal === undefined ? Object.keys(record).join() === "job" : seal === sealOf(record);
  if (format === FORMAT && intact && record.job.id === id && isJob(record.job)) return record;
  throw new Error("This is no record of a job.");
}

function sealOf(record: JobRecord): string {
  return createHash("sha256").update(JSON.stringify(record)).digest("hex");
}

/** A record without a seal can be judged only by its form. */
function isJob({ computation, state, progress, createdAt, finishedAt, problem }: Job): boolean {
  const isText = (value: unknown): boolean => typeof value === "string";
  const isTime = (value?: string): boolean => isText(value) && Number.isFinite(Date.parse(value!));
  const ended = ["succeeded", "failed", "cancelled"].includes(state);
  const explained =
    problem && Number.isInteger(problem.status) && problem.status >= 400 && problem.status < 600;
  return (
    isText(computation) &&
    Number.isFinite(progress) &&
    isTime(createdAt) &&
    (ended ? isTime(finishedAt) : ["queued", "running"].includes(state) && finishedAt === undefined) &&
    (state === "failed" ? Boolean(explained && [problem.code, problem.detail].every(isText)) : !problem)
  );
}
