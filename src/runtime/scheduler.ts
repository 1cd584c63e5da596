import type { Logger } from "pino";
import { Refusal } from "../core/refusal.js";
import { type Execution, type Executor, Lost } from "./executor.js";
import { Cancelled } from "./problem.js";
import type { TaskName } from "../tasks/index.js";

/** Threads beyond the regular ones, so that a request can start while those are all busy. Each costs memory. */
export const SPARE_THREADS = 3;
/** A request counts as short until it has had this much thread time. Only short ones get every spare thread. */
const SHORT_MS = 2000;
/** While a task is younger than this its thread may soon be free, and a spare would only crowd the cores. */
const YOUNG_MS = 50;
/** How often progress is read and waiting requests are looked at again. */
const TICK_MS = 50;

/** Failures of one task at one place, after which it is not tried there again. */
const TRIES = 2;

export type Place = "local" | "remote";

export interface Submission {
  name: TaskName;
  input: unknown;
  /** Set for a block. Submissions with equal keys share one execution, which may be remote. */
  key?: string;
  /** Called once for each execution that succeeds, however many requests share it. */
  onComputed?(value: unknown, place: Place): void;
  onProgress?(fraction: number): void;
}

interface Waiter {
  account: Account;
  onProgress?(fraction: number): void;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

interface Task {
  submission: Submission;
  waiters: Set<Waiter>;
  failures: Record<Place, number>;
  running?: { execution: Execution; place: Place; since: number; interrupted: boolean };
}

/** One request's standing with the scheduler. */
export class Account {
  /** Thread time used by tasks that have ended. */
  spentMs = 0;
  /** When its last task started or, before the first, when it arrived. */
  lastTurn = performance.now();
  readonly waiting = new Set<Task>();
  readonly running = new Set<Task>();

  servedMs(now: number): number {
    let total = this.spentMs;
    for (const task of this.running) total += now - task.running!.since;
    return total;
  }

  isShort(now: number): boolean {
    return this.servedMs(now) < SHORT_MS;
  }
}

/**
 * Shares threads and remote workers between requests. They take turns, and each stands back for as long as
 * the thread time that it has had: short ones go first, yet none waits for ever.
 */
export class Scheduler {
  private readonly accounts = new Set<Account>();
  private readonly shared = new Map<string, Task>();
  private readonly running = { local: new Set<Task>(), remote: new Set<Task>() };
  private closed = false;
  private readonly ticker = setInterval(() => this.tick(), TICK_MS).unref();

  constructor(
    private readonly local: Executor,
    private readonly log: Logger,
    private readonly remote?: Executor,
  ) {}

  get capacity(): number {
    return this.local.capacity + (this.remote?.capacity ?? 0);
  }

  runningAt(place: Place): number {
    return this.running[place].size;
  }

  submit(account: Account, submission: Submission): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw new Cancelled();
      const { key, onProgress } = submission;
      const task: Task = (key && this.shared.get(key)) || {
        submission,
        waiters: new Set(),
        failures: { local: 0, remote: 0 },
      };
      if (key) this.shared.set(key, task);
      task.waiters.add({ account, onProgress, resolve, reject });
      (task.running ? account.running : account.waiting).add(task);
      this.accounts.add(account);
      this.dispatch();
    });
  }

  /** Rejects all that the account waits for, and stops the tasks that no other account wants. */
  withdraw(account: Account): void {
    for (const task of [...account.waiting, ...account.running]) {
      for (const waiter of task.waiters) {
        if (waiter.account !== account) continue;
        task.waiters.delete(waiter);
        waiter.reject(new Cancelled());
      }
      if (task.waiters.size > 0) continue;
      if (task.running) this.interrupt(task);
      else this.forget(task);
    }
    account.waiting.clear();
    account.running.clear();
    this.accounts.delete(account);
  }

  close(): void {
    this.closed = true;
    clearInterval(this.ticker);
    for (const account of this.accounts) this.withdraw(account);
  }

  private tick(): void {
    for (const task of [...this.running.local, ...this.running.remote]) {
      const fraction = task.running!.execution.fraction();
      if (fraction > 0) for (const waiter of task.waiters) waiter.onProgress?.(fraction);
    }
    this.dispatch();
  }

  private dispatch(): void {
    while (this.startNext());
  }

  private startNext(): boolean {
    const now = performance.now();
    const candidates = [...this.accounts]
      .filter((account) => account.waiting.size > 0)
      .map((account) => ({ account, servedMs: account.servedMs(now) }))
      .sort((a, b) => a.account.lastTurn + a.servedMs - (b.account.lastTurn + b.servedMs));
    // Long requests keep one thread between them, or a stream of short ones would stop them for good.
    const neglected =
      this.ofLongRequests(now).length > 0
        ? undefined
        : candidates.find(({ servedMs }) => servedMs >= SHORT_MS);
    for (const { account, servedMs } of neglected ? [neglected, ...candidates] : candidates) {
      const [task] = account.waiting;
      const urgent = servedMs < SHORT_MS || account === neglected?.account;
      const place = this.placeFor(task, account, urgent, now);
      if (!place) continue;
      this.start(task, place);
      return true;
    }
    const starved = candidates.some(({ account, servedMs }) => servedMs < SHORT_MS && !account.running.size);
    if (starved && this.running.local.size >= this.local.capacity + SPARE_THREADS) this.makeRoom(now);
    return false;
  }

  private placeFor(task: Task, account: Account, urgent: boolean, now: number): Place | undefined {
    const beyondRegular = this.running.local.size - this.local.capacity;
    if (beyondRegular < 0) return "local";
    const maySpare = account.running.size === 0 && beyondRegular < (urgent ? SPARE_THREADS : 1);
    if (maySpare && [...this.running.local].every(({ running }) => now - running!.since >= YOUNG_MS))
      return "local";
    // A backlog hides the trip to a remote worker, but a short request must not wait in it.
    const remoteRoom = (this.remote?.capacity ?? 0) * (urgent ? 1 : 2) - this.running.remote.size;
    if (task.submission.key && remoteRoom > 0 && task.failures.remote < TRIES) return "remote";
    return undefined;
  }

  /** Long requests fill even the spare threads: the newest of their tasks, which loses least, must start over. */
  private makeRoom(now: number): void {
    if ([...this.running.local].some((task) => task.running!.interrupted)) return;
    const tasks = this.ofLongRequests(now);
    if (tasks.length > this.local.capacity + 1) this.interrupt(tasks.at(-1)!);
  }

  /** The local tasks that no short request waits for, oldest first. */
  private ofLongRequests(now: number): Task[] {
    return [...this.running.local].filter((task) =>
      [...task.waiters].every(({ account }) => !account.isShort(now)),
    );
  }

  private interrupt(task: Task): void {
    task.running!.interrupted = true;
    task.running!.execution.cancel();
  }

  private start(task: Task, place: Place): void {
    const { name, input, onComputed } = task.submission;
    const execution = this[place]!.start(name, input);
    task.running = { execution, place, since: performance.now(), interrupted: false };
    this.running[place].add(task);
    for (const { account } of task.waiters) {
      account.lastTurn = task.running.since;
      account.waiting.delete(task);
      account.running.add(task);
    }
    void execution.result
      .then((value) => {
        onComputed?.(value, place);
        return value;
      })
      .then(
        (value) => this.end(task, (waiter) => waiter.resolve(value)),
        (error: unknown) => this.end(task, this.triesAgain(task, error) ? undefined : (w) => w.reject(error)),
      );
  }

  /** A remote worker may be short of memory or broken, so only this machine can declare a task faulty. */
  private triesAgain(task: Task, error: unknown): boolean {
    const { place, interrupted } = task.running!;
    if (error instanceof Cancelled) {
      // A block that kills its worker must not go round them all.
      if (!interrupted && place === "remote") task.failures.remote++;
      return true;
    }
    if (place === "local" ? !(error instanceof Lost) : error instanceof Refusal) return false;
    const again = ++task.failures[place] < TRIES || place === "remote";
    if (again)
      this.log.warn({ err: error, task: task.submission.name, place }, "a task failed; trying again");
    return again;
  }

  /** Settles the task's waiters or, without `settle`, queues it again for them. */
  private end(task: Task, settle?: (waiter: Waiter) => void): void {
    const { place, since } = task.running!;
    this.running[place].delete(task);
    task.running = undefined;
    for (const waiter of task.waiters) {
      const { account } = waiter;
      if (account.running.delete(task)) account.spentMs += performance.now() - since;
      if (settle) settle(waiter);
      else account.waiting.add(task);
    }
    if (settle || task.waiters.size === 0) this.forget(task);
    this.dispatch();
  }

  private forget({ submission: { key } }: Task): void {
    if (key) this.shared.delete(key);
  }
}
