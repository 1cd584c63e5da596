import { setMaxListeners } from "node:events";
import type { Logger } from "pino";
import type { ProblemDocument } from "../api/problem.js";
import type { Table } from "../core/fourier/table/table.js";
import type { Context } from "./context.js";
import { fingerprint, type MemoryCache } from "./memory-cache.js";
import type { Metrics } from "./metrics.js";
import { Cancelled, explain } from "./problem.js";
import { Account, type Scheduler } from "./scheduler.js";
import type { BlockStore } from "./storage/block-store.js";
import type { SpectrumStore } from "./storage/spectra.js";
import type { BlockName, TaskInput, TaskName, TaskOutput } from "../tasks/index.js";
import { nextTurn } from "./turns.js";

/** Longest run of cache hits before the event loop gets a turn. */
const TURN_MS = 5;

/** What all requests share. */
export interface Resources {
  scheduler: Scheduler;
  memory: MemoryCache;
  disk: BlockStore;
  spectra: SpectrumStore;
  metrics: Metrics;
  numericsVersion: string;
  workLimit: number;
  log: Logger;
}

/** The `Context` of one request or job. */
export class RequestContext implements Context {
  readonly workLimit: number;
  /** Resolves at the first call of `blocks`, by when a service has made its checks. */
  readonly askedForBlocks: Promise<void>;
  /** Blocks that it has got, from the caches or computed. */
  finishedBlocks = 0;
  private noteBlocks!: () => void;
  private readonly account = new Account();
  private readonly closing = new AbortController();
  /** Blocks asked for so far, and how many of them are done, with fractions for those under way. */
  private readonly tally = { asked: 0, done: 0 };
  private serviceReportsProgress = false;

  constructor(
    private readonly resources: Resources,
    private readonly onProgress: (fraction: number) => void = () => {},
  ) {
    this.workLimit = resources.workLimit;
    this.askedForBlocks = new Promise((resolve) => (this.noteBlocks = resolve));
    setMaxListeners(0, this.closing.signal);
  }

  get capacity(): number {
    return this.resources.scheduler.capacity;
  }

  get isShort(): boolean {
    return this.account.isShort(performance.now());
  }

  async run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    this.closing.signal.throwIfAborted();
    const onProgress = (fraction: number): void => this.inferProgress(fraction);
    const output = await this.resources.scheduler.submit(this.account, { name, input, onProgress });
    return output as TaskOutput<Name>;
  }

  async blocks<Name extends BlockName>(
    name: Name,
    inputs: TaskInput<Name>[],
    onBlock?: (index: number) => void,
  ): Promise<TaskOutput<Name>[]> {
    this.noteBlocks();
    if (onBlock) this.serviceReportsProgress = true;
    this.tally.asked += inputs.length;
    const outputs = new Array<TaskOutput<Name>>(inputs.length);
    const failures: unknown[] = [];
    let open = 0;
    let wake = (): void => {};
    let turnEnds = performance.now() + TURN_MS;
    const oneEnds = (): Promise<void> => new Promise((resolve) => (wake = resolve));

    // Only enough blocks to keep every worker fed are open at a time, however many are asked for.
    for (let index = 0; index < inputs.length && failures.length === 0; index++) {
      open++;
      void this.block(name, inputs[index])
        .then((output) => {
          outputs[index] = output as TaskOutput<Name>;
          onBlock?.(index);
        })
        .catch((error: unknown) => failures.push(error))
        .finally(() => {
          open--;
          wake();
        });
      while (open > 2 * this.resources.scheduler.capacity && failures.length === 0) await oneEnds();
      if (performance.now() < turnEnds) continue;
      await nextTurn();
      turnEnds = performance.now() + TURN_MS;
    }
    while (open > 0 && failures.length === 0) await oneEnds();
    if (failures.length > 0) throw failures[0];
    return outputs;
  }

  async remember<T extends object>(key: unknown, compute: () => Promise<T>): Promise<T> {
    this.closing.signal.throwIfAborted();
    const name = fingerprint(["remembered", key]);
    return (this.fromMemory(name) as T) ?? this.unlessClosed(this.resources.memory.remember(name, compute));
  }

  progress(fraction: number): void {
    this.serviceReportsProgress = true;
    this.onProgress(fraction);
  }

  async findSpectrum(id: string): Promise<Table | undefined> {
    this.closing.signal.throwIfAborted();
    return this.resources.spectra.find(id);
  }

  explain(error: unknown): ProblemDocument {
    return explain(error, this.resources.log);
  }

  /** Stops whatever the request still has under way. */
  close(): void {
    this.closing.abort(new Cancelled());
    this.resources.scheduler.withdraw(this.account);
  }

  private async block(name: BlockName, input: unknown): Promise<unknown> {
    const { scheduler, memory, disk, metrics, numericsVersion } = this.resources;
    const key = fingerprint([numericsVersion, name, input]);
    let counted = 0;
    const onProgress = (fraction: number): void => {
      this.tally.done += fraction - counted;
      counted = fraction;
      this.inferProgress(this.tally.done / this.tally.asked);
    };
    let output: unknown = this.fromMemory(key);
    // Another request may finish the block while a damaged copy is being read.
    if (!output && disk.has(key)) output = (await this.fromDisk(key)) ?? this.fromMemory(key);
    this.closing.signal.throwIfAborted();
    output ??= await scheduler.submit(this.account, {
      name,
      input,
      key,
      onProgress,
      onComputed: (value, place) => {
        metrics.blocksComputed.inc({ place });
        memory.set(key, value as object);
        disk.put(key, value);
      },
    });
    this.finishedBlocks++;
    onProgress(1);
    return output;
  }

  private fromMemory(key: string): object | undefined {
    const value = this.resources.memory.get(key);
    if (value) this.resources.metrics.cacheHits.inc({ cache: "memory" });
    return value;
  }

  private async fromDisk(key: string): Promise<object | undefined> {
    const { disk, memory, metrics } = this.resources;
    const value = await disk.get(key);
    if (!value) return undefined;
    metrics.cacheHits.inc({ cache: "disk" });
    memory.set(key, value);
    return value;
  }

  private inferProgress(fraction: number): void {
    if (!this.serviceReportsProgress) this.onProgress(fraction);
  }

  /** A wait for another request's work must end when this request does. */
  private unlessClosed<T>(promise: Promise<T>): Promise<T> {
    const { signal } = this.closing;
    return new Promise((resolve, reject) => {
      const abandon = (): void => reject(new Cancelled());
      signal.addEventListener("abort", abandon);
      void promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abandon));
    });
  }
}
