import { availableParallelism } from "node:os";
import envPaths from "env-paths";
import { MEBIBYTE, MEMORY_BYTES } from "./memory.js";

export { MEBIBYTE };

/** The flags of `gegenforce serve`. `flags.ts` describes each. */
export interface Settings {
  port: number;
  host: string;
  threads: number;
  maxWork: number;
  maxQueue: number;
  maxJobs: number;
  dataDir: string;
  memoryCache: number;
  diskCache: number;
  maxUploads: number;
  keepJobs: number;
  logLevel: string;
  allowHosts: string[];
  redis?: string;
  token?: string;
}

export const DEFAULTS: Settings = {
  port: 8080,
  host: "127.0.0.1",
  threads: availableParallelism(),
  maxWork: 7200,
  maxQueue: 256,
  maxJobs: 4,
  dataDir: envPaths("gegenforce", { suffix: "" }).data,
  memoryCache: Math.min(512, Math.ceil(MEMORY_BYTES / 16 / MEBIBYTE)),
  diskCache: 2048,
  maxUploads: 4096,
  keepJobs: 1000,
  logLevel: "info",
  allowHosts: [],
};
