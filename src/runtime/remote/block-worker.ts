import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { setTimeout as delay } from "node:timers/promises";
import { type Job, Worker } from "bullmq";
import type { Logger } from "pino";
import { fromBytes, toBytes } from "../bytes.js";
import type { Execution } from "../executor.js";
import type { Stoppable } from "../lifetime.js";
import { type Outcome, outcomeOfError } from "../outcome.js";
import type { BlockName } from "../../tasks/index.js";
import { BUILD, Threads } from "../threads.js";
import {
  type BlockOrder,
  CANCELLATIONS,
  HEARTBEAT_MS,
  type Heartbeat,
  HEARTBEATS,
  queueName,
  type Reply,
} from "./protocol.js";
import { RedisLink } from "./redis-link.js";

/** How long Redis keeps replies for a service that has died. */
const REPLY_SECONDS = 60;
/** How long a stopping worker waits for Redis to take its blocks back. */
const FAREWELL_MS = 2000;

/** `gegenforce worker`: computes blocks for any service of the same numerics version. */
export class BlockWorker implements Stoppable {
  readonly failed: Promise<string>;
  private fail!: (cause: string) => void;
  private readonly name = `${hostname()}-${randomUUID().slice(0, 8)}`;
  private readonly numericsVersion = BUILD.numericsVersion;
  private readonly threads: Threads;
  private readonly link: RedisLink;
  private readonly consumer: Worker<BlockOrder>;
  private readonly inHand = new Map<string, Execution>();
  private readonly pulse = setInterval(() => this.announce(), HEARTBEAT_MS);
  private leaving = false;

  constructor(
    url: string,
    threads: number,
    private readonly log: Logger,
  ) {
    this.failed = new Promise((resolve) => (this.fail = resolve));
    this.threads = new Threads(threads, log);
    this.link = new RedisLink(url, log);
    this.link.commands.on("ready", () => this.announce());
    this.link.listen(CANCELLATIONS, (id) => this.inHand.get(id)?.cancel());
    this.consumer = new Worker<BlockOrder>(queueName(this.numericsVersion), (job) => this.process(job), {
      connection: this.link.commands,
      concurrency: threads,
      // The service hands a dead worker's block out again, so BullMQ need only clear the old one away.
      maxStalledCount: 0,
      runRetryDelay: HEARTBEAT_MS,
    })
      .on("error", this.link.reporter("the queue failed"))
      .on("failed", (_job, error) => this.link.reporter("cannot return a block")(error));
    log.info({ worker: this.name, threads, numericsVersion: this.numericsVersion }, "waiting for blocks");
  }

  /** Gives back the blocks in hand. */
  async stop(): Promise<void> {
    this.leaving = true;
    clearInterval(this.pulse);
    this.announce();
    const closed = this.consumer.close().catch(() => {});
    for (const execution of this.inHand.values()) execution.cancel();
    await Promise.race([closed, delay(FAREWELL_MS)]);
    this.link.close();
    await this.threads.close();
  }

  private async process({ id, name, data }: Job<BlockOrder>): Promise<void> {
    const reply: Reply = { id: id!, outcome: await this.compute(id!, name as BlockName, data.input) };
    const results = await this.link.commands
      .multi()
      .rpush(data.replyTo, toBytes(reply))
      .expire(data.replyTo, REPLY_SECONDS)
      .exec();
    for (const [error] of results ?? []) if (error) throw error;
  }

  private async compute(id: string, name: BlockName, input: string): Promise<Outcome> {
    if (this.leaving) return { kind: "cancelled" };
    try {
      const execution = this.threads.start(name, fromBytes(Buffer.from(input, "base64")));
      this.inHand.set(id, execution);
      return { kind: "value", value: await execution.result };
    } catch (error) {
      const outcome = outcomeOfError(error);
      if (outcome.kind === "fault") this.log.error({ err: error, task: name }, "a block failed");
      return outcome;
    } finally {
      this.inHand.delete(id);
    }
  }

  private announce(): void {
    if (this.threads.problem) this.fail(this.threads.problem.message);
    if (this.link.commands.status !== "ready") return;
    const heartbeat: Heartbeat = {
      worker: this.name,
      numericsVersion: this.numericsVersion,
      threads: this.leaving ? 0 : this.threads.capacity,
      fractions: Object.fromEntries([...this.inHand].map(([id, execution]) => [id, execution.fraction()])),
    };
    this.link.publish(HEARTBEATS, JSON.stringify(heartbeat));
  }
}
