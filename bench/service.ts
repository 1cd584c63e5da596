/** A fresh service on loopback, with empty caches, and requests to it that are timed. */
import { existsSync, readFileSync } from "node:fs";
import { Lab } from "../tests/support/processes.js";

export interface Timed<Answer> {
  answer: Answer;
  /** From sending the request to the answer's last byte. */
  seconds: number;
  /** Of the service, since it started. */
  peakBytes?: number;
}

export type Post = <Answer>(path: string, request: object) => Promise<Timed<Answer>>;

export async function withService<Result>(
  threads: number,
  use: (post: Post) => Promise<Result>,
  cli?: string,
): Promise<Result> {
  const lab = new Lab();
  try {
    const service = await lab.serve(["--threads", String(threads)], { cli });
    const [, pid] = await service.prints(/"pid":(\d+)/);
    return await use(async (path, request) => {
      const start = performance.now();
      const response = await fetch(service.url + path, { method: "POST", body: JSON.stringify(request) });
      const text = await response.text();
      const seconds = (performance.now() - start) / 1000;
      if (!response.ok) throw new Error(`${path} answered ${response.status}: ${text}`);
      return { answer: JSON.parse(text), seconds, peakBytes: peakBytes(pid) };
    });
  } finally {
    await lab.clear();
  }
}

function peakBytes(pid: string): number | undefined {
  const status = `/proc/${pid}/status`;
  return existsSync(status)
    ? 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))?.[1])
    : undefined;
}
