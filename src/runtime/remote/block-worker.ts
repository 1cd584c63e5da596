import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { setTimeout as delay } from "node:timers/promises";
import { type Job, Worker } from "bullmq";
import type { Redis } from "ioredis";
import type { Logger } from "pino";
import { fromBytes, toBytes } from "../bytes.js";
import type { Execution } from "../executor.js";
import { numericsVersion } from "../numerics-version.js";
import { type Outcome, outcomeOfError } from "../outcome.js";
import type { BlockName } from "../../tasks/index.js";
import { Threads } from "../threads.js";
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

/** How long Redis keeps replies for a service that has died. */
const REPLY_SECONDS = 60;
/** How long a stopping worker waits for Redis to take its blocks back. */
const FAREWELL_MS = 2000;

/** `gegenforce worker`: computes blocks for any service of the same numerics version. */
export class BlockWorker {
  private readonly name = `${hostname()}-${randomUUID().slice(0, 8)}`;
  private readonly numericsVersion = numericsVersion();
  private readonly threads: Threads;
  private readonly commands: Redis;
  private readonly cancellations: Redis;
  private readonly consumer: Worker<BlockOrder>;
  private readonly inHand = new Map<string, Execution>();
  private readonly pulse = setInterval(() => this.announce(), HEARTBEAT_MS);
  private leaving = false;

  constructor(url: string, threads: number, log: Logger) {
    this.threads = new Threads(threads);
    this.commands = connect(url, log).on("ready", () => this.announce());
    this.cancellations = listen(url, CANCELLATIONS, (id) => this.inHand.get(id)?.cancel());
    this.consumer = new Worker<BlockOrder>(queueName(this.numericsVersion), (job) => this.process(job), {
      connection: this.commands,
      concurrency: threads,
      // The service hands a dead worker's block out again, so BullMQ need only clear the old one away.
      maxStalledCount: 0,
      runRetryDelay: HEARTBEAT_MS,
    }).on("error", (error) => log.debug({ cause: error.message }, "the queue failed"));
    log.info({ worker: this.name, threads, numericsVersion: this.numericsVersion }, "waiting for blocks");
  }

  /** Gives back the blocks in hand. */
  async stop(): Promise<void> {
    this.leaving = true;
    clearInterval(this.pulse);
    this.announce();
    const closed = this.consumer.close().catch(ignore);
    for (const execution of this.inHand.values()) execution.cancel();
    await Promise.race([closed, delay(FAREWELL_MS)]);
    for (const redis of [this.commands, this.cancellations]) redis.disconnect();
    await this.threads.close();
  }

  private async process({ id, name, data }: Job<BlockOrder>): Promise<void> {
    const reply: Reply = { id: id!, outcome: await this.compute(id!, name as BlockName, data.input) };
    await this.commands
      .multi()
      .rpush(data.replyTo, toBytes(reply))
      .expire(data.replyTo, REPLY_SECONDS)
      .exec();
  }

  private async compute(id: string, name: BlockName, input: string): Promise<Outcome> {
    if (this.leaving) return { kind: "cancelled" };
    try {
      const execution = this.threads.start(name, fromBytes(Buffer.from(input, "base64")));
      this.inHand.set(id, execution);
      return { kind: "value", value: await execution.result };
    } catch (error) {
      return outcomeOfError(error);
    } finally {
      this.inHand.delete(id);
    }
  }

  private announce(): void {
    if (this.commands.status !== "ready") return;
    const heartbeat: Heartbeat = {
      worker: this.name,
      numericsVersion: this.numericsVersion,
      threads: this.leaving ? 0 : this.threads.capacity,
      fractions: Object.fromEntries([...this.inHand].map(([id, execution]) => [id, execution.fraction()])),
    };
    publish(this.commands, HEARTBEATS, JSON.stringify(heartbeat));
  }
}
