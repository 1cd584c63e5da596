/** The hot loops, in AssemblyScript with one frequency per SIMD lane. The caller lays out all memory. */
export { fourierSum, phasors } from "./fourier";
export { addSeriesMultiple, addSeriesProduct } from "./series";
export { describeMesh, sweepBatch } from "./sweep";

/** The first address that the kernel's own tables leave free. */
export function scratchStart(): usize {
  return __heap_base;
}
