/** The fewest terms from which their fall can be read. */
const LEAST_TERMS = 4;

/**
 * A bound on the rest of a sum over l whose positive terms fall exponentially, as those of radiation do: twice the
 * geometric series that continues them, at the slower rate of the even and the odd ones. The factor covers a rate
 * that is still slowing, and a fall like l⁻².
 */
export function geometricRemainder(sizes: number[]): number {
  const [fourth, third, second, last] = sizes.slice(-LEAST_TERMS);
  // Terms that have not begun to fall may go on for several times as many multipoles again.
  const ratio = Math.min(
    Math.sqrt(Math.max(last / third || 0, second / fourth || 0)),
    1 - 1 / (4 * sizes.length),
  );
  return (2 * Math.max(last, ratio * second) * ratio) / (1 - ratio);
}
