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

const COLUMNS = ["Work", "Time", "Memory", "Against", "Ratio", "Agreement"];

export const HEADER = [COLUMNS, COLUMNS.map(() => "---")].map(markdown).join("\n");

export function agrees({ agreement }: Line): boolean {
  return !agreement || agreement.difference <= agreement.allowed;
}

export function format(line: Line): string {
  const { work, seconds, peakBytes, against } = line;
  const speedUp = speedUpOf(line);
  return markdown([
    work,
    duration(seconds),
    memory(peakBytes),
    against
      ? `${against.name}: ${[duration(against.seconds), memory(against.peakBytes)].filter(Boolean).join(", ")}`
      : "",
    against ? (speedUp >= 1 ? `${rounded(speedUp)}× faster` : `${rounded(1 / speedUp)}× slower`) : "",
    agreementCell(line),
  ]);
}

/** The line that follows the table, or nothing if every target is met. */
export function missedTargets(lines: Line[]): string {
  const missed = lines.flatMap((line) => missedBy(line).map((goal) => `${line.work} (${goal})`));
  return missed.length > 0 ? `Missed targets: ${missed.join("; ")}.` : "";
}

function missedBy(line: Line): string[] {
  const { seconds, peakBytes, target } = line;
  const speedUp = speedUpOf(line);
  const goals: [string, boolean][] = [];
  if (target.speedUp) goals.push([`${target.speedUp}× faster`, speedUp >= target.speedUp]);
  if (target.slowDown) goals.push([`at most ${target.slowDown}× slower`, 1 / speedUp <= target.slowDown]);
  if (target.seconds) goals.push([duration(target.seconds), seconds <= target.seconds]);
  if (target.bytes && peakBytes) goals.push([memory(target.bytes), peakBytes <= target.bytes]);
  return goals.filter(([, holds]) => !holds).map(([goal]) => goal);
}

function speedUpOf({ seconds, against }: Line): number {
  return (against?.seconds ?? NaN) / seconds;
}

function agreementCell(line: Line): string {
  if (!line.agreement) return "";
  const { difference, estimated } = line.agreement;
  if (difference === 0) return "same bits";
  const size = difference.toExponential(0) + (estimated ? " (estimate)" : "");
  return agrees(line) ? size : `${size}: **answers differ**`;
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
