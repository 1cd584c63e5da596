import { subtle } from "node:crypto";
import { basename } from "node:path";
import type { SpectrumEntry, SpectrumList } from "../../api/spectra.js";
import type { Table } from "../../core/fourier/table/table.js";
import type { MemoryCache } from "../memory-cache.js";
import { Problem } from "../problem.js";
import { Serial } from "../serial.js";
import { MEBIBYTE } from "../settings.js";
import { type DataFolder, footprint, FORMAT } from "./data-folder.js";

/** A file is this header, then all ω, all re and all im as little-endian doubles. */
const HEADER = Buffer.from(`gegenforce spectrum ${FORMAT}`.padEnd(23) + "\n");
const ID = /^[0-9a-f]{32}$/;
const ROW_BYTES = 3 * Float64Array.BYTES_PER_ELEMENT;

/** Uploaded spectra, each named by the hash of its numbers. None is ever removed to make room. */
export class SpectrumStore {
  /** What they take on the disk. */
  bytes = 0;
  /** Oldest first. */
  private readonly entries = new Map<string, SpectrumEntry>();
  private readonly changes = new Serial();
  private removals = 0;

  private constructor(
    private readonly folder: DataFolder,
    private readonly memory: MemoryCache,
    private readonly maxBytes: number,
  ) {}

  static async open(folder: DataFolder, memory: MemoryCache, maxBytes: number): Promise<SpectrumStore> {
    const store = new SpectrumStore(folder, memory, maxBytes);
    const found: { id: string; size: number; time: Date }[] = [];
    for (const id of (await folder.list("spectra")).map((name) => basename(name, ".bin"))) {
      const stats = ID.test(id) && (await folder.stat(fileOf(id)));
      if (stats) found.push({ id, size: stats.size, time: stats.mtime });
    }
    for (const { id, size, time } of found.sort((a, b) => +a.time - +b.time)) store.count(id, size, time);
    return store;
  }

  list(): SpectrumList {
    return { spectra: [...this.entries.values()].reverse(), bytes: this.bytes, maxBytes: this.maxBytes };
  }

  async save({ omega, re, im }: Table): Promise<string> {
    const file = new Uint8Array(HEADER.length + 3 * omega.byteLength);
    file.set(HEADER);
    const numbers = new Float64Array(file.buffer, HEADER.length);
    for (const [place, column] of [omega, re, im].entries()) numbers.set(column, place * column.length);
    const id = await idOf(file);
    await this.changes.run(async () => {
      const growth = footprint(file.length) - (this.entries.get(id)?.bytes ?? 0);
      if (growth > 0 && this.bytes + growth > this.maxBytes) throw uploadsFull(this.maxBytes);
      await this.folder.write(fileOf(id), file);
      this.count(id, file.length, new Date());
    });
    return id;
  }

  async find(id: string): Promise<Table | undefined> {
    if (!ID.test(id)) return undefined;
    return (this.memory.get(fileOf(id)) as Table | undefined) ?? this.load(id);
  }

  /** Tells whether there was such a spectrum. */
  async remove(id: string): Promise<boolean> {
    if (!ID.test(id)) return false;
    return this.changes.run(async () => {
      const found = (await this.folder.remove(fileOf(id))) || this.entries.has(id);
      this.removals++;
      this.memory.delete(fileOf(id));
      this.discount(id);
      return found;
    });
  }

  private count(id: string, fileBytes: number, time: Date): void {
    this.discount(id);
    const rows = Math.max(0, Math.floor((fileBytes - HEADER.length) / ROW_BYTES));
    this.entries.set(id, { id, rows, bytes: footprint(fileBytes), uploadedAt: time.toISOString() });
    this.bytes += footprint(fileBytes);
  }

  private discount(id: string): void {
    this.bytes -= this.entries.get(id)?.bytes ?? 0;
    this.entries.delete(id);
  }

  private async load(id: string): Promise<Table | undefined> {
    const removalsBefore = this.removals;
    const file = await this.folder.read(fileOf(id));
    const undisturbed = (): boolean => this.removals === removalsBefore;
    if (!file && !(this.entries.has(id) && undisturbed())) return undefined;
    if (!file || !HEADER.equals(file.subarray(0, HEADER.length)) || (await idOf(file)) !== id) {
      throw new Problem(
        410,
        "spectrum-damaged",
        `The stored copy of spectrum ${id} is damaged or gone; upload it again.`,
      );
    }
    const length = (file.length - HEADER.length) / 3;
    const [omega, re, im] = [0, 1, 2].map((place) => {
      const start = file.byteOffset + HEADER.length + place * length;
      return new Float64Array(file.buffer.slice(start, start + length));
    });
    // A spectrum that was removed during the read must not live on in memory.
    if (undisturbed()) this.memory.set(fileOf(id), { omega, re, im });
    return { omega, re, im };
  }
}

function uploadsFull(maxBytes: number): Problem {
  const cure = "delete some that GET /spectra lists, or start the service with a larger --max-uploads";
  const detail = `The stored spectra would pass their limit of ${maxBytes / MEBIBYTE} MiB; ${cure}.`;
  return new Problem(507, "uploads-full", detail);
}

function fileOf(id: string): string {
  return `spectra/${id}.bin`;
}

async function idOf(file: Uint8Array): Promise<string> {
  return Buffer.from(await subtle.digest("SHA-256", file.subarray(HEADER.length))).toString("hex", 0, 16);
}
