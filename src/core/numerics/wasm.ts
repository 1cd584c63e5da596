/** The compiled SIMD kernel and its scratch memory: the only file in the core that reads from disk. */
import { readFileSync } from "node:fs";

/** Frequencies that the kernel handles at once. Lists are padded to a multiple of it. */
export const LANES = 8;

interface Exports {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  scratchStart(): number;
  fourierSum(...addresses: number[]): void;
  phasors(...addresses: number[]): void;
  addSeriesProduct(total: number, a: number, b: number, length: number, factor: number): void;
  addSeriesMultiple(total: number, a: number, length: number, factor: number, step: number): void;
  describeMesh(...addresses: number[]): void;
  sweepBatch(...addresses: number[]): void;
}

// Node's type definitions leave this global to the browser's library.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

const PAGE_BYTES = 65536;
/** WebAssembly memory cannot shrink, so an instance that grew past this is replaced: within a task, and after one. */
const KEPT_BYTES = { busy: 128 * 2 ** 20, idle: 16 * 2 ** 20 };

/** The most that one sweep's tables may take. The runtime lowers it where memory is short. */
export const kernelLimit = { bytes: 6e8 };

let compiled: object | undefined;
let instance: Exports | undefined;

/** Arrays laid out in the kernel's memory. They stay valid until the next call of `reserve`. */
export interface Reservation {
  kernel: Exports;
  arrays: Float64Array[];
}

/** Uninitialised arrays of the given lengths. An array's `byteOffset` is its address. */
export function reserve(lengths: number[]): Reservation {
  // This path is the same from src/ and from dist/.
  compiled ??= new WebAssembly.Module(readFileSync(new URL("../../../dist/kernel.wasm", import.meta.url)));
  if (!instance || instance.memory.buffer.byteLength > KEPT_BYTES.busy) {
    instance = new WebAssembly.Instance(compiled).exports;
  }
  const kernel = instance;
  let end = kernel.scratchStart();
  const addresses = lengths.map((length) => {
    const address = Math.ceil(end / 64) * 64;
    end = address + 8 * length;
    return address;
  });
  const missing = end - kernel.memory.buffer.byteLength;
  if (missing > 0) kernel.memory.grow(Math.ceil(missing / PAGE_BYTES));
  const arrays = lengths.map((length, i) => new Float64Array(kernel.memory.buffer, addresses[i], length));
  return { kernel, arrays };
}

/** Lets go of a large instance, and tells whether there was one. */
export function releaseKernel(): boolean {
  const isLarge = instance !== undefined && instance.memory.buffer.byteLength > KEPT_BYTES.idle;
  if (isLarge) instance = undefined;
  return isLarge;
}

export function padded(length: number): number {
  return Math.ceil(length / LANES) * LANES;
}
