import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import { fromBytes, toBytes } from "../bytes.js";
import type { Execution, Executor } from "../executor.js";
import { type Outcome, unwrap } from "../outcome.js";
import type { TaskName } from "../../tasks/index.js";
import {
  type BlockOrder,
  CANCELLATIONS,
  connect,
  HEARTBEAT_MS,
  type Heartbeat,
  HEARTBEATS,
  ignore,
  listen,
  publish,
  queueName,
  type Reply,
} from "./protocol.js";

/** A worker that is silent for this long is taken for dead, and a block unheard of for this long is looked for. */
const SILENCE_MS = 5 * HEARTBEAT_MS;

interface Outstanding {
  heardOfAt: number;
  /** The worker that last reported it. */
  worker?: string;
  fraction: number;
  settle(outcome: Outcome): void;
}

/**
 * Runs blocks on `gegenforce worker` processes. Redis only carries them: a block that is lost with a worker,
 * or with Redis itself, ends as cancelled, and the scheduler hands it out again or computes it here.
 */
export class RemoteWorkers implements Executor {
  private readonly name = randomUUID();
  private readonly replyList = `gegenforce:replies:${this.name}`;
  private readonly commands: Redis;
  private readonly replies: Redis;
  private readonly heartbeats: Redis;
  private readonly queue: Queue<BlockOrder>;
  private readonly workers = new Map<string, { threads: number; heardAt: number }>();
  private readonly strangers = new LRUCache<string, true>({ max: 10_000 });
  private readonly outstanding = new Map<string, Outstanding>();
  private readonly sweeper = setInterval(() => this.sweep(), HEARTBEAT_MS).unref();
  private threads = 0;
  private sent = 0;
  private closed = false;

  constructor(
    url: string,
    private readonly numericsVersion: string,
    private readonly log: Logger,
  ) {
    this.commands = connect(url, log).on("close", () => this.dropWorkers([...this.workers.keys()]));
    this.replies = connect(url);
    this.heartbeats = listen(url, HEARTBEATS, (message) => this.hear(JSON.parse(message)));
    this.queue = new Queue<BlockOrder>(queueName(numericsVersion), {
      connection: this.commands,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    }).on("error", ignore);
    void this.collectReplies();
  }

  get capacity(): number {
    return this.commands.status === "ready" ? this.threads : 0;
  }

  start(name: TaskName, input: unknown): Execution {
    const id = `${this.name}-${this.sent++}`;
    const block: Outstanding = { heardOfAt: performance.now(), fraction: 0, settle: ignore };
    const outcome = new Promise<Outcome>((resolve) => (block.settle = resolve));
    this.outstanding.set(id, block);
    const order = { input: toBytes(input).toString("base64"), replyTo: this.replyList };
    this.queue.add(name, order, { jobId: id }).catch((error: Error) => {
      this.log.warn({ cause: error.message }, "Redis refused a block");
      this.dropWorkers([...this.workers.keys()]);
    });
    return { result: outcome.then(unwrap), fraction: () => block.fraction, cancel: () => this.recall(id) };
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.sweeper);
    // Cancellations that were just sent get a moment to arrive, but an absent Redis is not waited for.
    if (this.commands.status === "ready")
      await Promise.race([this.commands.ping().catch(ignore), delay(HEARTBEAT_MS)]);
    this.queue.close().catch(ignore);
    for (const redis of [this.commands, this.replies, this.heartbeats]) redis.disconnect();
  }

  private settle(id: string, outcome: Outcome): void {
    this.outstanding.get(id)?.settle(outcome);
    this.outstanding.delete(id);
  }

  private recall(id: string): void {
    this.settle(id, { kind: "cancelled" });
    this.queue.remove(id).catch(ignore);
    publish(this.commands, CANCELLATIONS, id);
  }

  private async collectReplies(): Promise<void> {
    while (!this.closed) {
      try {
        const popped = await this.replies.blpopBuffer(this.replyList, SILENCE_MS / 1000);
        if (!popped) continue;
        const { id, outcome } = fromBytes(popped[1]) as Reply;
        this.settle(id, outcome);
      } catch {
        await delay(HEARTBEAT_MS, undefined, { ref: false });
      }
    }
  }

  private hear({ worker, numericsVersion, threads, fractions }: Heartbeat): void {
    if (numericsVersion !== this.numericsVersion) {
      const versions = { worker, its: numericsVersion, ours: this.numericsVersion };
      if (!this.strangers.has(worker))
        this.log.warn(versions, "ignoring a worker of another numerics version");
      this.strangers.set(worker, true);
      return;
    }
    if (threads === 0) return this.dropWorkers([worker]);
    if (!this.workers.has(worker)) {
      this.threads += threads;
      this.log.info({ worker, threads }, "a worker joined");
    }
    const now = performance.now();
    this.workers.set(worker, { threads, heardAt: now });
    for (const [id, fraction] of Object.entries(fractions)) {
      const block = this.outstanding.get(id);
      if (block) Object.assign(block, { worker, fraction, heardOfAt: now });
      else if (id.startsWith(this.name)) this.recall(id);
    }
  }

  private dropWorkers(gone: string[]): void {
    for (const worker of gone) {
      this.threads -= this.workers.get(worker)?.threads ?? 0;
      if (this.workers.delete(worker) && !this.closed) this.log.warn({ worker }, "a worker is gone");
    }
    for (const [id, { worker }] of this.outstanding) {
      if (this.threads === 0 || (worker && gone.includes(worker))) this.recall(id);
    }
  }

  private sweep(): void {
    const longAgo = performance.now() - SILENCE_MS;
    this.dropWorkers(
      [...this.workers].filter(([, { heardAt }]) => heardAt < longAgo).map(([worker]) => worker),
    );
    for (const [id, block] of this.outstanding) {
      if (block.heardOfAt >= longAgo) continue;
      block.heardOfAt = performance.now();
      // A live worker would have reported it, so it is lost unless it still waits in the queue.
      this.queue.getJobState(id).then((state) => state === "waiting" || this.recall(id), ignore);
    }
  }
}
