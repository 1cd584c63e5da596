/** The benchmark's table. */

export interface Line {
  work: string;
  seconds: number;
  /** Unknown for a service on a system without /proc. */
  peakBytes?: number;
  /** What it is compared with. */
  against?: { name: string; seconds: number; peakBytes?: number };
  /** How far the answer is from an independent one, relative to its size, and how far it may be. */
  agreement?: { difference: number; allowed: number; estimated?: boolean };
  target: { speedUp?: number; slowDown?: number; seconds?: number; bytes?: number };
}

/** A named part of the benchmark. `patience` is how long a short job is repeated for, in seconds. */
export type Row = (patience: number) => Line[] | Promise<Line[]>;

const COLUMNS = ["Work", "Time", "Memory", "Against", "Ratio", "Agreement", "Target", "Met"];

export const HEADER = [COLUMNS, COLUMNS.map(() => "---")].map(markdown).join("\n");

export function agrees({ agreement }: Line): boolean {
  return !agreement || agreement.difference <= agreement.allowed;
}

export function format(line: Line): string {
  const { work, seconds, peakBytes, against, agreement, target } = line;
  const speedUp = (against?.seconds ?? NaN) / seconds;
  const goals: [string, boolean][] = [];
  if (target.speedUp) goals.push([`${target.speedUp}× faster`, speedUp >= target.speedUp]);
  if (target.slowDown) goals.push([`at most ${target.slowDown}× slower`, 1 / speedUp <= target.slowDown]);
  if (target.seconds) goals.push([duration(target.seconds), seconds <= target.seconds]);
  if (target.bytes && peakBytes) goals.push([memory(target.bytes), peakBytes <= target.bytes]);
  const met = goals.length === 0 ? "" : goals.every(([, holds]) => holds) ? "yes" : "**no**";
  return markdown([
    work,
    duration(seconds),
    memory(peakBytes),
    against
      ? `${against.name}: ${[duration(against.seconds), memory(against.peakBytes)].filter(Boolean).join(", ")}`
      : "",
    against ? (speedUp >= 1 ? `${rounded(speedUp)}× faster` : `${rounded(1 / speedUp)}× slower`) : "",
    !agreement
      ? ""
      : agreement.difference === 0
        ? "same bits"
        : agreement.difference.toExponential(0) + (agreement.estimated ? " (estimate)" : ""),
    goals.map(([goal]) => goal).join(", "),
    agrees(line) ? met : "**answers differ**",
  ]);
}

function markdown(cells: string[]): string {
  return `| ${cells.join(" | ")} |`;
}

function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

function duration(seconds: number): string {
  return seconds < 1 ? `${rounded(1000 * seconds)} ms` : `${rounded(seconds)} s`;
}

function memory(bytes?: number): string {
  return bytes ? `${Math.round(bytes / 1e6)} MB` : "";
}
