import { randomUUID } from "node:crypto";
import type { Stats } from "node:fs";
import { mkdir, open, readdir, readFile, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import type { Logger } from "pino";
import { Problem, StartupError } from "../problem.js";
import { FolderLock } from "./folder-lock.js";

/** Raise it, and go on reading the older ones, when anything stored changes its form. */
export const FORMAT = 1;
const MARKER = "gegenforce.json";
const PARTIAL = ".partial";
const DISK_BLOCK_BYTES = 4096;

/** What a file takes on a disk: whole blocks, and one more for its inode and its name. */
export function footprint(bytes: number): number {
  return DISK_BLOCK_BYTES * (Math.ceil(bytes / DISK_BLOCK_BYTES) + 1);
}

/** The folder that holds spectra, jobs and cached blocks. One service at a time has it. */
export class DataFolder {
  readonly lock: FolderLock;

  private constructor(
    readonly root: string,
    private readonly log: Logger,
  ) {
    this.lock = new FolderLock(root, log);
  }

  static async open(root: string, log: Logger): Promise<DataFolder> {
    const folder = new DataFolder(root, log);
    try {
      await mkdir(root, { recursive: true });
      await folder.lock.acquire();
      await folder.checkFormat();
      for (const part of ["spectra", "jobs"]) await folder.prepare(part);
      return folder;
    } catch (error) {
      await folder.close();
      const cause = hasCode(error, "ELOCKED") ? "another gegenforce is using it" : causeOf(error);
      throw new StartupError(`Cannot use the data folder ${root}: ${cause}. Choose another with --data-dir.`);
    }
  }

  list(part: string): Promise<string[]> {
    return readdir(join(this.root, part));
  }

  stat(name: string): Promise<Stats | undefined> {
    return stat(join(this.root, name)).catch(() => undefined);
  }

  /** A file that the disk cannot give back reads as empty, which every reader takes for damage. */
  async read(name: string): Promise<Buffer | undefined> {
    try {
      return await readFile(join(this.root, name));
    } catch (error) {
      if (hasCode(error, "ENOENT")) return undefined;
      if (hasCode(error, "EIO") || hasCode(error, "EISDIR")) return Buffer.alloc(0);
      throw error;
    }
  }

  /** Once this resolves the file is on the disk. If it fails or is cut short, the old file is untouched. */
  write(name: string, data: Uint8Array | string): Promise<void> {
    return this.change(name, async (path) => {
      const partial = `${path}.${randomUUID()}${PARTIAL}`;
      try {
        const file = await open(partial, "wx");
        await file
          .writeFile(data)
          .then(() => file.sync())
          .finally(() => file.close());
        await rename(partial, path);
      } catch (error) {
        await rm(partial, { force: true }).catch(() => {});
        throw error;
      }
    });
  }

  /** Tells whether there was such a file. */
  async remove(name: string): Promise<boolean> {
    let found = true;
    await this.change(name, (path) =>
      rm(path, { recursive: true }).catch((error: unknown) => {
        if (!hasCode(error, "ENOENT")) throw error;
        found = false;
      }),
    );
    return found;
  }

  close(): Promise<void> {
    return this.lock.release();
  }

  private async change(name: string, action: (path: string) => Promise<void>): Promise<void> {
    const path = join(this.root, name);
    try {
      await this.lock.confirm();
      await action(path);
      await syncDirectory(dirname(path));
    } catch (error) {
      this.log.error({ err: error, path }, "cannot write to the data folder");
      const cure = "Nothing stored was damaged; free some space or make the folder writable, and try again.";
      throw new Problem(
        507,
        "storage-failed",
        `Cannot write to the data folder: ${causeOf(error)}. ${cure}`,
        undefined,
        { cause: error },
      );
    }
  }

  private async checkFormat(): Promise<void> {
    const marker = await this.read(MARKER);
    if (!marker) return this.write(MARKER, JSON.stringify({ format: FORMAT }));
    const [, format] = /^\s*\{.*"format":\s*(\d+).*\}\s*$/s.exec(String(marker)) ?? [];
    if (!format)
      throw new Error(`its ${MARKER} is damaged; if no later release has used it, delete that file`);
    if (Number(format) !== FORMAT)
      throw new Error(`it has format ${format}, and this release reads format ${FORMAT}`);
  }

  private async prepare(part: string): Promise<void> {
    await mkdir(join(this.root, part), { recursive: true });
    await syncDirectory(this.root);
    const leftovers = (await this.list(part)).filter((name) => name.endsWith(PARTIAL));
    for (const name of leftovers) await rm(join(this.root, part, name));
  }
}

/** A new name survives a power cut only once its directory is flushed. Windows cannot do that. */
async function syncDirectory(path: string): Promise<void> {
  if (process.platform === "win32") return;
  const directory = await open(path, "r");
  await directory.sync().finally(() => directory.close());
}

function hasCode(error: unknown, code: string): boolean {
  return (error as NodeJS.ErrnoException).code === code;
}

/** The system's words for an error, without the path that Node adds. */
function causeOf(error: unknown): string {
  const { errno, message, cause } = error as NodeJS.ErrnoException;
  return cause ? causeOf(cause) : (getSystemErrorMap().get(errno ?? 0)?.[1] ?? message);
}
