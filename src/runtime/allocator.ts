/** Makes the C library give large arrays back to the system when they are freed. */
import { MEBIBYTE } from "./memory.js";

/** From glibc's malloc.h. */
const [M_TRIM_THRESHOLD, M_MMAP_THRESHOLD] = [-1, -3];

/**
 * Left alone, glibc comes to serve arrays of up to 32 MiB from heaps that rarely shrink, and one long table then costs
 * the process 500 MiB for good. Fixing the thresholds ends that. Node has no call for it, so this needs an FFI.
 */
export async function returnFreedArrays(): Promise<void> {
  if (process.platform !== "linux") return;
  try {
    const { default: koffi } = await import("koffi");
    const mallopt = koffi.load("libc.so.6").func("int mallopt(int, int)");
    mallopt(M_MMAP_THRESHOLD, MEBIBYTE);
    mallopt(M_TRIM_THRESHOLD, 16 * MEBIBYTE);
  } catch {
    // Another C library, which has no such habit, or an installation without optional packages.
  }
}
