import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { packageFile } from "../../src/runtime/package.js";

export const CLI = packageFile("dist/cli.js");
/** Only catches hangs. */
const PATIENCE_MS = 300_000;

/** Waits until `probe` gives something truthy, and returns that. */
export async function until<T>(probe: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await delay(25)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${probe}`);
}

/** The value of one line of `/metrics`, such as `gegenforce_cache_hits_total{cache="disk"}`. */
export async function metric(url: string, name: string) {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split("\n");
  return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
}

export class Child {
  output = "";
  readonly exited: Promise<number | null>;
  private readonly process;
  private running = true;

  constructor([program, ...args]: string[], env: object = {}) {
    this.process = spawn(program, args, { env: { ...process.env, ...env } });
    for (const stream of [this.process.stdout, this.process.stderr])
      stream.on("data", (text) => (this.output += text));
    this.process.on("error", (error) => (this.output += error.message));
    this.exited = new Promise<number | null>((resolve) => this.process.on("close", resolve)).finally(
      () => (this.running = false),
    );
  }

  get pid() {
    return this.process.pid!;
  }

  prints(pattern: RegExp) {
    return until(() => {
      const match = pattern.exec(this.output);
      if (!match && !this.running) throw new Error(`Ended without printing ${pattern}:\n${this.output}`);
      return match;
    });
  }

  signal(signal: NodeJS.Signals) {
    this.process.kill(signal);
  }

  /** Resolves to the exit code. */
  stop(signal: NodeJS.Signals = "SIGTERM") {
    this.signal(signal);
    return this.exited;
  }
}

/** Real processes on loopback and their folders, all of which `clear` removes. */
export class Lab {
  private readonly children: Child[] = [];
  private readonly folders: string[] = [];

  folder() {
    this.folders.push(mkdtempSync(join(tmpdir(), "gegenforce-")));
    return this.folders.at(-1)!;
  }

  /** A copy of the built package, whose code a test may change. */
  installation() {
    const root = this.folder();
    for (const part of ["dist", "openapi", "package.json"])
      cpSync(packageFile(part), join(root, part), { recursive: true });
    symlinkSync(packageFile("node_modules"), join(root, "node_modules"));
    return { cli: join(root, "dist/cli.js"), file: (path: string) => join(root, "dist", path) };
  }

  run(command: string[], env?: object) {
    this.children.push(new Child(command, env));
    return this.children.at(-1)!;
  }

  /** `ulimit` takes the arguments of the shell's command of that name. */
  async serve(flags: string[] = [], { dataDir = this.folder(), ulimit = "", env = {}, cli = CLI } = {}) {
    const limited = ulimit ? ["bash", "-c", `ulimit ${ulimit} && exec "$@"`, "bash"] : [];
    const child = this.run(
      [...limited, process.execPath, cli, "serve", "--port", "0", "--data-dir", dataDir, ...flags],
      env,
    );
    const [, url] = await child.prints(/listening on (http:[^"]+)/);
    return Object.assign(child, { url, dataDir });
  }

  async worker(redis: string, { threads = 1, cli = CLI } = {}) {
    const child = this.run([process.execPath, cli, "worker", "--redis", redis, "--threads", String(threads)]);
    await child.prints(/connected to Redis/);
    return child;
  }

  /** A Redis that keeps nothing across a restart. */
  async redis(port?: number, flags: string[] = []) {
    port ??= await freePort();
    const child = this.run([
      "redis-server",
      "--bind",
      "127.0.0.1",
      "--port",
      String(port),
      "--save",
      "",
      "--dir",
      this.folder(),
      ...flags,
    ]);
    await child.prints(/Ready to accept connections/);
    return Object.assign(child, { port, url: `redis://127.0.0.1:${port}` });
  }

  async clear() {
    await Promise.all(this.children.splice(0).map((child) => child.stop("SIGKILL")));
    for (const folder of this.folders.splice(0)) rmSync(folder, { recursive: true, force: true });
  }
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
