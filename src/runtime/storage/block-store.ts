import { mkdir, readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import { fromBytes, toBytes } from "../bytes.js";
import { MEBIBYTE } from "../settings.js";
import { type DataFolder, footprint } from "./data-folder.js";
import { encodePack, inspectPack, type Pack, type PackedBlocks, readPack } from "./pack.js";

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
/** A pack counts as at least this much, which bounds the files that a start must look at. */
const LEAST_PACK_BYTES = 32_768;

/**
 * Finished blocks on disk, bounded in size. A file costs more than a small block does, so blocks
 * are written in packs. The index lives in memory, so a miss costs nothing. Any failure is only a miss.
 */
export class BlockStore {
  private readonly path: string;
  private readonly packOf = new Map<string, Pack>();
  private readonly packs: LRUCache<string, Pack>;
  private readonly opened = new LRUCache<string, Promise<PackedBlocks>>({ max: OPEN_PACKS });
  private unwritten: PackedBlocks = new Map();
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
    await store.change(() => store.takeStock());
    await store.flush();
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
      if (!this.opened.has(pack.name)) this.opened.set(pack.name, readPack(join(this.path, pack.name)));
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
    await (blocks.size > 0 ? this.change(() => this.write(blocks)) : this.changes);
    this.backlogBytes -= bytes;
    await this.changes;
  }

  /** Whatever is not a pack goes, such as the cache of an earlier release. */
  private async takeStock(): Promise<void> {
    await mkdir(this.path, { recursive: true });
    const found: (Pack & { writtenAt: number })[] = [];
    for (const name of await readdir(this.path)) {
      const pack = await inspectPack(join(this.path, name)).catch(() => this.erase(name));
      if (pack) found.push(pack);
    }
    for (const pack of found.sort((a, b) => a.writtenAt - b.writtenAt)) this.index(pack);
  }

  private async write(blocks: PackedBlocks): Promise<void> {
    const { pack, content } = await encodePack(blocks);
    if (this.packs.has(pack.name)) return;
    try {
      await mkdir(this.path, { recursive: true });
      await writeFile(join(this.path, pack.name), content);
    } catch (error) {
      this.erase(pack.name);
      throw error;
    }
    this.index(pack);
    this.failing = false;
  }

  private index(pack: Pack): void {
    const size = Math.max(footprint(pack.bytes), pack.keys.length * LEAST_BLOCK_BYTES, LEAST_PACK_BYTES);
    if (size > this.packs.maxSize) return this.erase(pack.name);
    this.packs.set(pack.name, pack, { size });
    for (const key of pack.keys) this.packOf.set(key, pack);
  }

  private discard(pack: Pack): void {
    for (const key of pack.keys) if (this.packOf.get(key) === pack) this.packOf.delete(key);
    this.opened.delete(pack.name);
    this.erase(pack.name);
  }

  private erase(name: string): void {
    void this.change(async () => {
      // The same blocks may have been written again meanwhile.
      if (!this.packs.has(name)) await rm(join(this.path, name), { recursive: true, force: true });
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
