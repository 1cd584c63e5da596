import type { Context } from "../../runtime/context.js";

/** The context of a part of a request, whose progress goes to `report`. */
export function reportingTo(report: (fraction: number) => void, context: Context): Context {
  const tally = { asked: 0, done: 0 };
  const blocks: Context["blocks"] = (name, inputs, onBlock) => {
    tally.asked += inputs.length;
    return context.blocks(name, inputs, onBlock ?? (() => report(++tally.done / tally.asked)));
  };
  return {
    blocks,
    progress: report,
    run: (name, input) => context.run(name, input),
    remember: (key, compute) => context.remember(key, compute),
    findSpectrum: (id) => context.findSpectrum(id),
    explain: (error) => context.explain(error),
    get capacity() {
      return context.capacity;
    },
    workLimit: context.workLimit,
  };
}

/** For work that runs beside a longer sum, which alone reports progress. */
export function withoutProgress(context: Context): Context {
  return reportingTo(() => {}, context);
}
