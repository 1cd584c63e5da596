import type { Table } from "../../src/core/fourier/table/table.js";
import type { Context } from "../../src/runtime/context.js";
import { createLog } from "../../src/runtime/log.js";
import { explain } from "../../src/runtime/problem.js";
import { DEFAULTS } from "../../src/runtime/settings.js";
import { tasks } from "../../src/tasks/index.js";

/** A `Context` that calls tasks on this thread, straight from the source. Its caches last as long as it does. */
export function directContext(
  options: { spectra?: Record<string, Table>; workLimit?: number } = {},
): Context {
  const cache = new Map<string, any>();
  // Cloning does to the data what the passage between threads would.
  const call = (name: string, input: unknown) =>
    structuredClone((tasks as any)[name](structuredClone(input)));
  function cached(key: unknown, compute: () => any) {
    const text = JSON.stringify(key);
    if (!cache.has(text)) cache.set(text, compute());
    return cache.get(text);
  }
  return {
    workLimit: options.workLimit ?? DEFAULTS.maxWork,
    capacity: 0,
    run: async (name, input) => call(name, input),
    blocks: async (name, inputs, onBlock) =>
      inputs.map((input, index) => {
        const output = cached([name, input], () => call(name, input));
        onBlock?.(index);
        return output;
      }),
    remember: async (key, compute) => cached({ key }, compute),
    explain: (error) => explain(error, createLog("silent")),
    progress: () => {},
    findSpectrum: async (id) => options.spectra?.[id],
  };
}
