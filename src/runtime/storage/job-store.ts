import { subtle } from "node:crypto";
import type { Logger } from "pino";
import { explain, Problem } from "../problem.js";
import type { DataFolder } from "./data-folder.js";
import { decodeRecord, encodeRecord, type JobPart, type JobRecord } from "./job-record.js";

const FILE_NAME = /^([0-9a-f-]{36})\.(job|request|result)\.json$/;

/**
 * A job is up to three files: its record, its request and its result. The record is written last and removed
 * first, so that it never promises a file which is not there.
 */
export class JobStore {
  constructor(
    private readonly folder: DataFolder,
    private readonly log: Logger,
  ) {}

  /** All jobs, oldest first. Files that a crash left without a record are removed. */
  async load(): Promise<JobRecord[]> {
    const names = new Set(await this.folder.list("jobs"));
    const records: JobRecord[] = [];
    for (const name of names) {
      const [, id, part] = FILE_NAME.exec(name) ?? [];
      if (part === "job") records.push(await this.readRecord(id));
      // A failure has been logged, and is no reason not to start.
      else if (part && !names.has(`${id}.job.json`)) await this.folder.remove(`jobs/${name}`).catch(() => {});
    }
    return records.sort((a, b) => a.job.createdAt.localeCompare(b.job.createdAt));
  }

  saveRecord(record: JobRecord): Promise<void> {
    return this.folder.write(fileOf(record.job.id, "job"), encodeRecord(record));
  }

  /** Returns the digest for the record. */
  async save(id: string, part: JobPart, json: Uint8Array): Promise<string> {
    await this.folder.write(fileOf(id, part), json);
    return digestOf(json);
  }

  /** Throws a 410 problem unless the file has this digest or, where none was kept, is at least JSON. */
  async read(id: string, part: JobPart, digest?: string): Promise<Buffer> {
    const json = await this.folder.read(fileOf(id, part));
    if (json && (digest ? digest === (await digestOf(json)) : isJsonObject(json))) return json;
    throw damaged(id, part, json ? "has been changed on the disk" : "is gone from the disk");
  }

  async remove(id: string): Promise<void> {
    for (const part of ["job", "request", "result"]) await this.folder.remove(fileOf(id, part));
  }

  /** A job with a damaged record counts as failed, so that it is listed, and removed like any other. */
  private async readRecord(id: string): Promise<JobRecord> {
    try {
      return decodeRecord(String(await this.folder.read(fileOf(id, "job"))), id);
    } catch (error) {
      this.log.error({ err: error, job: id }, "a job's record is damaged");
      const time = ((await this.folder.stat(fileOf(id, "job")))?.mtime ?? new Date()).toISOString();
      const problem = explain(damaged(id, "record", "cannot be read"), this.log);
      const times = { createdAt: time, finishedAt: time };
      return { job: { id, computation: "unknown", state: "failed", progress: 0, ...times, problem } };
    }
  }
}

function fileOf(id: string, part: string): string {
  return `jobs/${id}.${part}.json`;
}

function damaged(id: string, part: string, how: string): Problem {
  return new Problem(410, "job-damaged", `The ${part} of job ${id} ${how}; submit it again.`);
}

async function digestOf(bytes: Uint8Array): Promise<string> {
  return Buffer.from(await subtle.digest("SHA-256", bytes)).toString("hex");
}

function isJsonObject(bytes: Buffer): boolean {
  try {
    return JSON.parse(String(bytes)) instanceof Object;
  } catch {
    return false;
  }
}
