import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import type { Logger } from "pino";
import type { Job } from "../../api/jobs.js";
import type { Context } from "../context.js";
import { encodeJson } from "../json.js";
import { Cancelled, explain, Problem, queueFull } from "../problem.js";
import { RequestContext, type Resources } from "../request-context.js";
import type { Settings } from "../settings.js";
import type { JobStore } from "../storage/job-store.js";
import { JobRun } from "./job-run.js";

/** The longest that acceptance waits for a request's own checks, so that a refusal can come at once. */
const CHECKS_MS = 250;
/** How often new jobs are looked at to see whether they have become long. */
const REVIEW_MS = 250;
/** Starts in a row with no clean stop and no new progress, after which a job is taken to be their cause. */
const MOST_STRIKES = 3;
/** How often a job's progress is written to its record. */
const NOTE_MS = 1000;
/** Failures of the service and not of the job. They are not recorded, so the next start tries again. */
const PASSING_FAULTS = ["storage-failed", "no-threads"];

export type Compute = (computation: string, request: unknown, context: Context) => Promise<unknown>;

/**
 * Computations that outlive their request, and the service. A new job starts at once, so a short one never
 * waits. Long ones hold memory, so only `maxJobs` of them go on; the others queue, and resume from their blocks.
 */
export class Jobs {
  /** Oldest first. */
  private readonly runs = new Map<string, JobRun>();
  private accepting = 0;
  private reviewer?: NodeJS.Timeout;

  constructor(
    private readonly store: JobStore,
    private readonly resources: Resources,
    private readonly compute: Compute,
    private readonly settings: Pick<Settings, "maxJobs" | "maxQueue" | "keepJobs">,
    private readonly log: Logger,
  ) {}

  /** Takes up the stored jobs. */
  async open(): Promise<void> {
    for (const record of await this.store.load()) this.runs.set(record.job.id, new JobRun(record));
    for (const run of this.pending) {
      if (run.strikes >= MOST_STRIKES) await this.end(run, this.failure(crashes()));
    }
    this.reviewer = setInterval(() => this.review(), REVIEW_MS).unref();
    this.review();
  }

  /** Unfinished jobs stay queued on disk. */
  async close(): Promise<void> {
    clearInterval(this.reviewer);
    this.reviewer = undefined;
    // An answer that is being stored gets there first.
    await Promise.all([...this.runs.values()].map((run) => run.changes.run(async () => run.suspend())));
    await Promise.all(this.pending.map((run) => this.acquit(run)));
  }

  get active(): boolean {
    return this.reviewer !== undefined;
  }

  get unfinished(): number {
    return this.pending.length;
  }

  list(): Job[] {
    return [...this.runs.values()].map((run) => run.job).reverse();
  }

  /** Resolves once the job is on disk. */
  async submit(computation: string, request: unknown): Promise<Job> {
    if (this.unfinished + this.accepting >= this.settings.maxQueue) throw queueFull("unfinished jobs");
    const job: Job = { id: randomUUID(), computation, state: "queued", progress: 0, createdAt: now() };
    const run = new JobRun({ job, strikes: 1 });
    const context = this.start(run);
    this.accepting++;
    try {
      const answer = this.compute(computation, request, context);
      await Promise.race([answer, context.askedForBlocks, delay(CHECKS_MS)]);
      run.digests.request = await this.store.save(job.id, "request", await encodeJson(request));
      await this.store.saveRecord(run.record);
      this.runs.set(job.id, run);
      void this.conclude(run, context, answer);
      return run.job;
    } catch (error) {
      run.suspend();
      throw error;
    } finally {
      this.accepting--;
    }
  }

  /** The answer, as JSON. */
  async result(id: string): Promise<Buffer> {
    const {
      job: { state, problem },
      digests,
    } = this.runOf(id);
    if (problem) throw new Problem(problem.status, problem.code, problem.detail, problem.field);
    if (state === "cancelled")
      throw new Problem(409, "job-cancelled", `Job ${id} was cancelled; submit it again.`);
    if (state !== "succeeded") {
      throw new Problem(
        409,
        "job-unfinished",
        `Job ${id} is still ${state}; ask again once it has succeeded.`,
      );
    }
    return this.store.read(id, "result", digests.result);
  }

  /** A job that has already ended is left as it is. */
  async cancel(id: string): Promise<Job> {
    const run = this.runOf(id);
    await run.changes.run(async () => {
      if (!run.finished) await this.end(run, { state: "cancelled" });
    });
    return run.job;
  }

  /** Removes a job that has ended, with its files. */
  async forget(id: string): Promise<void> {
    await this.store.remove(id);
    this.runs.delete(id);
  }

  runOf(id: string): JobRun {
    const run = this.runs.get(id);
    if (!run)
      throw new Problem(404, "unknown-job", "id names no job; GET /jobs lists those that are kept.", "id");
    return run;
  }

  private get pending(): JobRun[] {
    return [...this.runs.values()].filter((run) => !run.finished);
  }

  private start(run: JobRun): RequestContext {
    run.job = { ...run.job, state: "running" };
    run.context = new RequestContext(this.resources, (fraction) => run.advance(fraction));
    return run.context;
  }

  /** Gives free places to the oldest long or queued jobs, and suspends the long ones that get none. */
  private review(): void {
    if (!this.active) return;
    const runs = this.pending;
    for (const run of runs) this.noteProgress(run);
    let free = this.settings.maxJobs - runs.filter((run) => run.seated).length;
    const waiting = runs.filter(({ seated, context }) => !seated && !context?.isShort);
    const lastChance = (run: JobRun): boolean => run.strikes + (run.context ? 0 : 1) >= MOST_STRIKES;
    // A job on its last chance runs first and alone, so that it neither takes nor passes on the blame.
    for (const run of waiting.sort((a, b) => Number(lastChance(b)) - Number(lastChance(a)))) {
      if (!run.context && runs.some((other) => other.context && lastChance(other))) continue;
      run.seated = free-- > 0;
      if (run.seated && !run.context) this.resume(run);
      else if (!run.seated && run.context) {
        run.suspend();
        void this.acquit(run);
      }
    }
  }

  private resume(run: JobRun): void {
    const { id, computation } = run.job;
    const context = this.start(run);
    run.strikes++;
    const answer = this.note(run)
      .then(() => this.store.read(id, "request", run.digests.request))
      .then((json) => this.compute(computation, JSON.parse(String(json)), context));
    void this.conclude(run, context, answer);
  }

  /** A job that is stopped in good order has not ended the process, and its count starts again. */
  private async acquit(run: JobRun): Promise<void> {
    if (run.strikes === 0) return;
    run.strikes = 0;
    await this.note(run);
  }

  private noteProgress(run: JobRun): void {
    const { reach, best } = run;
    if (!run.context || reach <= best.reach || performance.now() < best.notedAt + NOTE_MS) return;
    run.best = { reach, notedAt: performance.now() };
    run.strikes = 0;
    void this.note(run);
  }

  /** Brings an unfinished job's record up to date. It runs on if that fails, which has been logged. */
  private note(run: JobRun): Promise<void> {
    return run.changes.run(async () => {
      if (!run.finished) await this.store.saveRecord(run.record).catch(() => {});
    });
  }

  /** Stores the answer or the failure, unless the job has been suspended or cancelled meanwhile. */
  private async conclude(run: JobRun, context: RequestContext, answer: Promise<unknown>): Promise<void> {
    const ifCurrent = (change: () => Promise<void>): Promise<void> =>
      run.changes.run(async () => (run.context === context ? change() : undefined));
    try {
      const json = await encodeJson(await answer);
      await ifCurrent(async () => {
        run.digests.result = await this.store.save(run.job.id, "result", json);
        await this.end(run, { state: "succeeded", progress: 1 });
      });
    } catch (error) {
      if (error instanceof Cancelled) return;
      await ifCurrent(() => this.end(run, this.failure(error)));
    }
  }

  private failure(error: unknown): Partial<Job> {
    return { state: "failed", problem: explain(error, this.log) };
  }

  private async end(run: JobRun, ending: Partial<Job>): Promise<void> {
    const job = { ...run.job, ...ending, finishedAt: now() };
    try {
      const passing = PASSING_FAULTS.includes(job.problem?.code ?? "");
      await this.store.saveRecord(passing ? { ...run.record, strikes: 0 } : { job, digests: run.digests });
    } catch (error) {
      // On disk the job is still queued, so a restart takes it up again. Until then it must not hold cores.
      if (job.state === "succeeded") throw error;
    }
    run.job = job;
    run.suspend();
    this.log.info({ job: job.id, computation: job.computation }, `job ${job.state}`);
    this.review();
    await this.prune();
  }

  private async prune(): Promise<void> {
    const ended = this.list().filter((job) => job.finishedAt);
    ended.sort((a, b) => b.finishedAt!.localeCompare(a.finishedAt!));
    // A failure has been logged, and the next job to end tries again.
    await Promise.allSettled(ended.slice(this.settings.keepJobs).map(({ id }) => this.forget(id)));
  }
}

function crashes(): Problem {
  const detail =
    `The service died ${MOST_STRIKES} times in a row while this job ran and made no new progress, so the job ` +
    "is taken to be the cause. It may need more memory than the service has; ask for less, or submit it again.";
  return new Problem(500, "job-crashes-service", detail);
}

function now(): string {
  return new Date().toISOString();
}
