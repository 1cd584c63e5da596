import { subtle } from "node:crypto";
import type { Table } from "../../core/fourier/table/table.js";
import type { MemoryCache } from "../memory-cache.js";
import { Problem } from "../problem.js";
import { type DataFolder, FORMAT } from "./data-folder.js";

/** A file is this header, then all ω, all re and all im as little-endian doubles. */
const HEADER = Buffer.from(`gegenforce spectrum ${FORMAT}`.padEnd(23) + "\n");
const ID = /^[0-9a-f]{32}$/;

/** Uploaded spectra, each named by the hash of its numbers. */
export class SpectrumStore {
  private removals = 0;

  constructor(
    private readonly folder: DataFolder,
    private readonly memory: MemoryCache,
  ) {}

  async save({ omega, re, im }: Table): Promise<string> {
    const file = new Uint8Array(HEADER.length + 3 * omega.byteLength);
    file.set(HEADER);
    const numbers = new Float64Array(file.buffer, HEADER.length);
    for (const [place, column] of [omega, re, im].entries()) numbers.set(column, place * column.length);
    const id = await idOf(file);
    await this.folder.write(fileOf(id), file);
    return id;
  }

  async find(id: string): Promise<Table | undefined> {
    if (!ID.test(id)) return undefined;
    return (this.memory.get(fileOf(id)) as Table | undefined) ?? this.load(id);
  }

  /** Tells whether there was such a spectrum. */
  async remove(id: string): Promise<boolean> {
    if (!ID.test(id)) return false;
    const found = await this.folder.remove(fileOf(id));
    this.removals++;
    this.memory.delete(fileOf(id));
    return found;
  }

  private async load(id: string): Promise<Table | undefined> {
    const removalsBefore = this.removals;
    const file = await this.folder.read(fileOf(id));
    if (!file) return undefined;
    if ((await idOf(file)) !== id) {
      throw new Problem(
        410,
        "spectrum-damaged",
        `The stored copy of spectrum ${id} is damaged; upload it again.`,
      );
    }
    const length = (file.length - HEADER.length) / 3;
    const [omega, re, im] = [0, 1, 2].map((place) => {
      const start = file.byteOffset + HEADER.length + place * length;
      return new Float64Array(file.buffer.slice(start, start + length));
    });
    // A spectrum that was removed during the read must not live on in memory.
    if (this.removals === removalsBefore) this.memory.set(fileOf(id), { omega, re, im });
    return { omega, re, im };
  }
}

function fileOf(id: string): string {
  return `spectra/${id}.bin`;
}

async function idOf(file: Uint8Array): Promise<string> {
  return Buffer.from(await subtle.digest("SHA-256", file.subarray(HEADER.length))).toString("hex", 0, 16);
}
