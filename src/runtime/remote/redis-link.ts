import { Redis } from "ioredis";
import type { Logger } from "pino";
import { Troubles } from "../troubles.js";

const RETRY_MS = 500;
/** Idle time before TCP looks whether the other end is still there. */
const KEEP_ALIVE_MS = 10_000;

/** One process's connections to Redis. They never give up, and each distinct cause of failure is logged. */
export class RedisLink {
  readonly commands: Redis;
  private readonly connections: Redis[] = [];
  private readonly troubles: Troubles;
  private closed = false;

  constructor(
    private readonly url: string,
    private readonly log: Logger,
  ) {
    this.troubles = new Troubles(log);
    this.commands = this.connect();
  }

  /** A further connection, for a command that blocks. */
  connect(): Redis {
    const redis = new Redis(this.url, {
      maxRetriesPerRequest: null,
      retryStrategy: () => RETRY_MS,
      keepAlive: KEEP_ALIVE_MS,
      autoResubscribe: false,
    });
    this.connections.push(redis);
    return redis.on("error", this.reporter("cannot reach Redis; still trying"));
  }

  /** Calls `listener` with each message on `channel`. Only then does the link count as connected. */
  listen(channel: string, listener: (message: string) => void): void {
    const redis = this.connect();
    const name = this.fullName(channel);
    let retry: NodeJS.Timeout | undefined;
    const subscribe = async (): Promise<void> => {
      clearTimeout(retry);
      try {
        await redis.subscribe(name);
        this.troubles.clear();
        this.log.info("connected to Redis");
      } catch (error) {
        this.reporter(`Redis refuses a subscription to ${name}; still trying`)(error);
        if (redis.status === "ready") retry = setTimeout(subscribe, RETRY_MS).unref();
      }
    };
    redis.on("ready", subscribe).on("message", (_channel: string, message: string) => {
      try {
        listener(message);
      } catch {
        this.troubles.report("ignoring a malformed message", `on the channel ${name}`);
      }
    });
  }

  publish(channel: string, message: string): void {
    const name = this.fullName(channel);
    this.commands.publish(name, message).catch(this.reporter(`Redis refuses a message on ${name}`));
  }

  /** A handler that logs its error as `what`. Redis may quote a command, and so the password. */
  reporter(what: string): (error: unknown) => void {
    return (error) => {
      if (this.closed) return;
      const { message, code } = error as NodeJS.ErrnoException;
      const { password } = this.commands.options;
      const cause = message || String(code);
      this.troubles.report(what, password ? cause.replaceAll(`'${password}'`, "'…'") : cause);
    };
  }

  close(): void {
    this.closed = true;
    for (const redis of this.connections) redis.disconnect();
  }

  /** Channels span all of a server's databases and queues do not, so a worker on another must not be heard. */
  private fullName(channel: string): string {
    return `gegenforce:${this.commands.options.db ?? 0}:${channel}`;
  }
}
