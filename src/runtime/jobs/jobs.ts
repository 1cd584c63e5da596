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
    for (const job of await this.store.load()) this.runs.set(job.id, new JobRun(job));
    this.reviewer = setInterval(() => this.review(), REVIEW_MS).unref();
    this.review();
  }

  /** Unfinished jobs stay queued on disk. */
  async close(): Promise<void> {
    clearInterval(this.reviewer);
    this.reviewer = undefined;
    await Promise.all([...this.runs.values()].map((run) => run.inTurn(async () => run.suspend())));
  }

  get active(): boolean {
    return this.reviewer !== undefined;
  }

  get unfinished(): number {
    return [...this.runs.values()].filter((run) => !run.finished).length;
  }

  list(): Job[] {
    return [...this.runs.values()].map((run) => run.job).reverse();
  }

  /** Resolves once the job is on disk. */
  async submit(computation: string, request: unknown): Promise<Job> {
    if (this.unfinished + this.accepting >= this.settings.maxQueue) throw queueFull("unfinished jobs");
    const job: Job = { id: randomUUID(), computation, state: "queued", progress: 0, createdAt: now() };
    const run = new JobRun(job);
    const context = this.start(run);
    this.accepting++;
    try {
      const answer = this.compute(computation, request, context);
      await Promise.race([answer, context.askedForBlocks, delay(CHECKS_MS)]);
      await this.store.save(job.id, "request", await encodeJson(request));
      await this.store.saveRecord(job);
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
    const { state, problem } = this.runOf(id).job;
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
    return this.read(id, "result");
  }

  /** A job that has already ended is left as it is. */
  async cancel(id: string): Promise<Job> {
    const run = this.runOf(id);
    await run.inTurn(async () => {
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

  private async read(id: string, part: "request" | "result"): Promise<Buffer> {
    const json = await this.store.read(id, part);
    if (!json)
      throw new Problem(
        410,
        "job-damaged",
        `The ${part} of job ${id} is gone from the disk; submit it again.`,
      );
    return json;
  }

  private start(run: JobRun): RequestContext {
    run.job = { ...run.job, state: "running" };
    run.context = new RequestContext(this.resources, (fraction) => run.advance(fraction));
    return run.context;
  }

  /** Gives free places to the oldest long or queued jobs, and suspends the long ones that get none. */
  private review(): void {
    if (!this.active) return;
    const runs = [...this.runs.values()].filter((run) => !run.finished);
    let free = this.settings.maxJobs - runs.filter((run) => run.seated).length;
    for (const run of runs.filter(({ seated, context }) => !seated && !context?.isShort)) {
      run.seated = free-- > 0;
      if (!run.seated) run.suspend();
      else if (!run.context) this.resume(run);
    }
  }

  private resume(run: JobRun): void {
    const { id, computation } = run.job;
    const context = this.start(run);
    const answer = this.read(id, "request").then((json) =>
      this.compute(computation, JSON.parse(String(json)), context),
    );
    void this.conclude(run, context, answer);
  }

  /** Stores the answer or the failure, unless the job has been suspended or cancelled meanwhile. */
  private async conclude(run: JobRun, context: RequestContext, answer: Promise<unknown>): Promise<void> {
    const ifCurrent = (change: () => Promise<void>): Promise<void> =>
      run.inTurn(async () => (run.context === context ? change() : undefined));
    try {
      const json = await encodeJson(await answer);
      await ifCurrent(async () => {
        await this.store.save(run.job.id, "result", json);
        await this.end(run, { state: "succeeded", progress: 1 });
      });
    } catch (error) {
      if (error instanceof Cancelled) return;
      await ifCurrent(() => this.end(run, { state: "failed", problem: explain(error, this.log) }));
    }
  }

  private async end(run: JobRun, ending: Partial<Job>): Promise<void> {
    const job = { ...run.job, ...ending, finishedAt: now() };
    try {
      if (!PASSING_FAULTS.includes(job.problem?.code ?? "")) await this.store.saveRecord(job);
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

function now(): string {
  return new Date().toISOString();
}
