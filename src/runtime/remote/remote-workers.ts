import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { Queue } from "bullmq";
import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import { fromBytes, toBytes } from "../bytes.js";
import type { Execution, Executor } from "../executor.js";
import { type Outcome, unwrap } from "../outcome.js";
import type { TaskName } from "../../tasks/index.js";
import {
  type BlockOrder,
  CANCELLATIONS,
  HEARTBEAT_MS,
  type Heartbeat,
  HEARTBEATS,
  parseHeartbeat,
  queueName,
  type Reply,
} from "./protocol.js";
import { RedisLink } from "./redis-link.js";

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
  private readonly link: RedisLink;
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
    this.link = new RedisLink(url, log);
    this.link.commands.on("close", () => this.dropWorkers([...this.workers.keys()]));
    this.link.listen(HEARTBEATS, (message) => this.hear(parseHeartbeat(message)));
    this.queue = new Queue<BlockOrder>(queueName(numericsVersion), {
      connection: this.link.commands,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    }).on("error", this.link.reporter("the queue failed"));
    void this.collectReplies();
  }

  get capacity(): number {
    return this.link.commands.status === "ready" ? this.threads : 0;
  }

  start(name: TaskName, input: unknown): Execution {
    const id = `${this.name}-${this.sent++}`;
    const block: Outstanding = { heardOfAt: performance.now(), fraction: 0, settle: () => {} };
    const outcome = new Promise<Outcome>((resolve) => (block.settle = resolve));
    this.outstanding.set(id, block);
    const order = { input: toBytes(input).toString("base64"), replyTo: this.replyList };
    this.queue.add(name, order, { jobId: id }).catch((error: Error) => {
      this.link.reporter("Redis refused a block")(error);
      this.dropWorkers([...this.workers.keys()]);
    });
    return { result: outcome.then(unwrap), fraction: () => block.fraction, cancel: () => this.recall(id) };
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.sweeper);
    // Cancellations that were just sent get a moment to arrive, but an absent Redis is not waited for.
    const { commands } = this.link;
    if (commands.status === "ready")
      await Promise.race([commands.ping().catch(() => {}), delay(HEARTBEAT_MS)]);
    this.queue.close().catch(() => {});
    this.link.close();
  }

  private settle(id: string, outcome: Outcome): void {
    this.outstanding.get(id)?.settle(outcome);
    this.outstanding.delete(id);
  }

  private recall(id: string): void {
    this.settle(id, { kind: "cancelled" });
    this.queue.remove(id).catch(this.link.reporter("the queue failed"));
    this.link.publish(CANCELLATIONS, id);
  }

  private async collectReplies(): Promise<void> {
    const replies = this.link.connect();
    while (!this.closed) {
      try {
        const popped = await replies.blpopBuffer(this.replyList, SILENCE_MS / 1000);
        if (!popped) continue;
        const { id, outcome } = fromBytes(popped[1]) as Reply;
        this.settle(id, outcome);
      } catch (error) {
        this.link.reporter("cannot read the workers' replies")(error);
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
      void this.queue
        .getJobState(id)
        .catch(this.link.reporter("the queue failed"))
        .then((state) => state === "waiting" || this.recall(id));
    }
  }
}
