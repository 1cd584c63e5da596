import { randomUUID } from "node:crypto";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import cacache from "cacache";
import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import { fromBytes, toBytes } from "../bytes.js";
import { MEBIBYTE } from "../settings.js";
import type { DataFolder } from "./data-folder.js";

/** How long a block waits for others to share its write. A crash loses this much work. */
const WRITE_DELAY_MS = 1000;
/** A pack is read whole, so this trades writes per block against the cost of reading one block. */
const PACK_BYTES = 2 * MEBIBYTE;
/** Blocks are dropped rather than queued beyond this, when the disk cannot keep up. */
const BACKLOG_BYTES = 64 * MEBIBYTE;
/** Packs kept as read, since a request tends to want neighbouring blocks. */
const OPEN_PACKS = 8;
/** A block counts as at least this much, which bounds the index that is kept in memory. */
const LEAST_BLOCK_BYTES = 4096;

/** One cacache entry: the blocks that finished at about the same time. */
interface Pack {
  name: string;
  integrity: string;
  size: number;
  keys: string[];
}

type Blocks = Map<string, Buffer>;

/**
 * Finished blocks on disk, bounded in size. A cacache write costs more than a small block does, so blocks
 * are written in packs. The index lives in memory, so a miss costs nothing. Any failure is only a miss.
 */
export class BlockStore {
  private readonly path: string;
  private readonly packOf = new Map<string, Pack>();
  private readonly packs: LRUCache<string, Pack>;
  private readonly opened = new LRUCache<string, Promise<Blocks>>({ max: OPEN_PACKS });
  private unwritten: Blocks = new Map();
  private unwrittenBytes = 0;
  private backlogBytes = 0;
  private timer?: NodeJS.Timeout;
  private changes = Promise.resolve();
  private failing = false;

  private constructor(
    private readonly folder: DataFolder,
    maxBytes: number,
    private readonly log: Logger,
  ) {
    this.path = join(folder.root, "blocks");
    this.packs = new LRUCache({ maxSize: maxBytes, dispose: (pack) => this.discard(pack) });
  }

  static async open(folder: DataFolder, maxBytes: number, log: Logger): Promise<BlockStore> {
    const store = new BlockStore(folder, maxBytes, log);
    await store.change(async () => {
      await rm(join(store.path, "tmp"), { recursive: true, force: true });
      const entries = Object.values(await cacache.ls(store.path)).sort((a, b) => a.time - b.time);
      for (const { key, integrity, size, metadata } of entries) {
        store.index({ name: key, integrity, size, keys: metadata });
      }
    });
    return store;
  }

  get bytes(): number {
    return this.packs.calculatedSize;
  }

  has(key: string): boolean {
    return this.packOf.has(key);
  }

  async get(key: string): Promise<object | undefined> {
    const pack = this.packs.get(this.packOf.get(key)?.name ?? "");
    if (!pack) return undefined;
    try {
      if (!this.opened.has(pack.name)) this.opened.set(pack.name, this.read(pack));
      return fromBytes((await this.opened.get(pack.name)!).get(key)!) as object;
    } catch (error) {
      if (this.packs.delete(pack.name))
        this.log.warn({ err: error }, "dropped damaged blocks from the cache");
      return undefined;
    }
  }

  put(key: string, block: unknown): void {
    if (this.backlogBytes > BACKLOG_BYTES) return;
    const bytes = toBytes(block);
    this.unwritten.set(key, bytes);
    this.unwrittenBytes += bytes.length;
    if (this.unwrittenBytes >= PACK_BYTES) void this.flush();
    else this.timer ??= setTimeout(() => void this.flush(), WRITE_DELAY_MS);
  }

  /** Resolves once everything put so far is written, and what that evicts is gone. */
  async flush(): Promise<void> {
    const { unwritten: blocks, unwrittenBytes: bytes } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.unwritten = new Map();
    this.unwrittenBytes = 0;
    this.backlogBytes += bytes;
    await this.change(() => this.write(blocks));
    this.backlogBytes -= bytes;
    await this.changes;
  }

  private async read({ integrity }: Pack): Promise<Blocks> {
    return fromBytes(await cacache.get.byDigest(this.path, integrity)) as Blocks;
  }

  private async write(blocks: Blocks): Promise<void> {
    if (blocks.size === 0) return;
    const name = randomUUID();
    const keys = [...blocks.keys()];
    const content = toBytes(blocks);
    const integrity = String(await cacache.put(this.path, name, content, { metadata: keys }));
    this.index({ name, integrity, size: content.length, keys });
    this.failing = false;
  }

  private index(pack: Pack): void {
    const size = Math.max(pack.size, pack.keys.length * LEAST_BLOCK_BYTES);
    if (size > this.packs.maxSize) return this.discard(pack);
    for (const key of pack.keys) this.packOf.set(key, pack);
    this.packs.set(pack.name, pack, { size });
  }

  private discard(pack: Pack): void {
    for (const key of pack.keys) if (this.packOf.get(key) === pack) this.packOf.delete(key);
    this.opened.delete(pack.name);
    void this.change(async () => {
      await cacache.rm.content(this.path, pack.integrity);
      await removeEntry(this.path, pack.name, { removeFully: true });
    });
  }

  /** Changes run one at a time. A run of failures is logged once. */
  private change(action: () => Promise<void>): Promise<void> {
    this.changes = this.changes
      .then(() => this.folder.lock.confirm())
      .then(action)
      .catch((error: unknown) => {
        if (!this.failing) this.log.error({ err: error }, "cannot keep blocks on disk; computing goes on");
        this.failing = true;
      });
    return this.changes;
  }
}

/** cacache's published types lack the options of this function. */
const removeEntry: (path: string, key: string, options: { removeFully: boolean }) => Promise<unknown> =
  cacache.rm.entry;
