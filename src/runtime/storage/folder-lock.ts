import { randomUUID } from "node:crypto";
import { access, readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { Logger } from "pino";
import { lock } from "proper-lockfile";

/** A lock left unrenewed this long belongs to a dead service. It is also the wait for a restart after a crash. */
const STALE_MS = 4000;
const RETRY_MS = 250;
const CLAIM = ".owner";

/**
 * Keeps a folder to one service. A lock lapses when its holder is only paused, too. So each holder also leaves
 * a claim, an empty file, and removes all others: a service whose claim is gone has been replaced.
 */
export class FolderLock {
  /** Resolves once the folder is another service's, or has been. What this one knows of it is then stale. */
  readonly lost: Promise<void>;
  private noteLoss!: () => void;
  private readonly claim: string;
  private unlock?: () => Promise<void>;
  private over = false;

  constructor(
    private readonly root: string,
    private readonly log: Logger,
  ) {
    this.claim = join(root, randomUUID() + CLAIM);
    this.lost = new Promise((resolve) => (this.noteLoss = resolve));
  }

  /** As far as is known without asking the disk. */
  get held(): boolean {
    return this.unlock !== undefined && !this.over;
  }

  async acquire(): Promise<void> {
    await this.lock();
    for (const name of await readdir(this.root)) if (name.endsWith(CLAIM)) await rm(join(this.root, name));
    await writeFile(this.claim, "");
  }

  /** Comes before each change to the folder. */
  async confirm(): Promise<void> {
    await this.checkClaim();
    if (!this.held) throw new Error("the service has lost its lock on it");
  }

  async release(): Promise<void> {
    this.over = true;
    const { unlock } = this;
    this.unlock = undefined;
    try {
      await rm(this.claim, { force: true }).finally(unlock);
    } catch (error) {
      if (unlock) this.log.warn({ err: error }, "cannot unlock the data folder");
    }
  }

  private async lock(): Promise<void> {
    this.unlock = await lock(this.root, {
      lockfilePath: join(this.root, "gegenforce.lock"),
      stale: STALE_MS,
      update: STALE_MS / 4,
      // A fresh lock's time may lie a second ahead, hence the margin.
      retries: { retries: (STALE_MS + 1500) / RETRY_MS, minTimeout: RETRY_MS, factor: 1 },
      onCompromised: (error) => void this.regain(error),
    });
  }

  /** A lock also lapses while the disk is away or read-only, and then nobody else need have come. */
  private async regain(cause: Error): Promise<void> {
    this.unlock = undefined;
    this.log.warn({ cause: cause.message }, "the lock on the data folder has lapsed");
    while (!this.over && !this.unlock) {
      try {
        await this.checkClaim();
        if (!this.over) await this.lock();
        await this.checkClaim();
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === "ELOCKED") this.giveUp();
        else await delay(RETRY_MS, undefined, { ref: false });
      }
    }
    if (this.held) this.log.info("locked the data folder again");
    else await this.release();
  }

  private async checkClaim(): Promise<void> {
    await access(this.claim).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
      this.giveUp();
    });
  }

  private giveUp(): void {
    if (!this.over) this.noteLoss();
    this.over = true;
  }
}
