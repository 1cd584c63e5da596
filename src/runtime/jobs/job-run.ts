import type { Job } from "../../api/jobs.js";
import type { RequestContext } from "../request-context.js";
import { Serial } from "../serial.js";
import type { JobRecord } from "../storage/job-record.js";

/** Progress stays below 1 until the result is stored. */
const NEARLY_DONE = 0.99;

/** A job, with what the service holds for it in memory. */
export class JobRun {
  /** Set while the job computes. */
  context?: RequestContext;
  /** Whether it has one of the places for long jobs. */
  seated = false;
  job: Job;
  digests: NonNullable<JobRecord["digests"]>;
  /** As in the record. */
  strikes: number;
  /** The `reach` that is in the record, and when it was put there. */
  best: { reach: number; notedAt: number };
  /** Changes to the job's files, so that a cancel and a result cannot cross. */
  readonly changes = new Serial();

  constructor({ job, digests = {}, strikes = 0, reach = 0 }: JobRecord) {
    this.job = job;
    this.digests = digests;
    this.strikes = strikes;
    this.best = { reach, notedAt: -Infinity };
  }

  /** The record of an unfinished job, as the next start is to find it. */
  get record(): JobRecord {
    const { job, digests, strikes, best } = this;
    return { job: { ...job, state: "queued", progress: 0 }, digests, strikes, reach: best.reach };
  }

  /** How far it has come since it last began: one for each block, and for each per cent of progress. */
  get reach(): number {
    return (this.context?.finishedBlocks ?? 0) + Math.floor(100 * this.job.progress);
  }

  get finished(): boolean {
    return this.job.state !== "queued" && this.job.state !== "running";
  }

  advance(fraction: number): void {
    const progress = Math.min(fraction, NEARLY_DONE);
    if (!this.finished && progress > this.job.progress) this.job = { ...this.job, progress };
  }

  /** Frees the job's cores and its place. Its finished blocks stay in the caches. */
  suspend(): void {
    this.context?.close();
    this.context = undefined;
    this.seated = false;
    if (!this.finished) this.job = { ...this.job, state: "queued" };
  }
}
