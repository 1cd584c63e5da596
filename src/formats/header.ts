/** Finds the line that names the columns, and what the first rows show of each column. */
import { filledWidth } from "./cells.js";
import { isCyclicFrequency, meaningOf } from "./column-names.js";
import { findLegend } from "./legend.js";
import { isComplexSpelling, parseWithEitherMark } from "./numbers.js";
import type { Heading, Row, Sheet } from "./sheet.js";

export interface Column {
  index: number;
  name?: string;
  /** The name with any unit that follows it in brackets. */
  label?: string;
  isEmpty: boolean;
  /** The real parts of its numbers in the sample. Empty for a column of text. */
  numbers: number[];
  /** Some number is spelled as a complex one. NumPy spells even ω so. */
  looksComplex: boolean;
  /** Some number has an imaginary part other than zero. */
  isComplex: boolean;
}

export interface Header {
  heading: Heading;
  cells: string[];
}

export interface HeaderSurvey {
  columns: Column[];
  header?: Header;
}

export function surveyColumns(sheet: Sheet, sample: Row[]): HeaderSurvey {
  const width = commonest(sample.map(({ cells }) => filledWidth(cells)));
  const unnamed = Array.from({ length: width }, (_, index) => describeColumn(sample, index));
  const candidates = sheet.headings.flatMap((heading) =>
    heading.splittings.flatMap((cells, order) => {
      const keepsPlaces = order === 0 && sheet.separator !== "whitespace";
      const names = alignNames(cells.slice(0, filledWidth(cells)), unnamed, keepsPlaces);
      // "l = 10" has as many words as a row, and is no header.
      if (!names || names.includes("=")) return [];
      return [{ heading, cells, names, score: scoreOf(names) }];
    }),
  );
  const legend = findLegend(sheet.headings, width);
  if (legend) candidates.push({ ...legend, cells: legend.names, score: scoreOf(legend.names) });
  const bestScore = Math.max(...candidates.map(({ score }) => score));
  // A comment is a header only if it says so in words that we know.
  const best = candidates.find(
    ({ score, heading }) => score === bestScore && (score > 0 || !heading.isComment),
  );
  if (!best) return { columns: unnamed };
  const columns = best.names.map((name, index) => ({
    ...(unnamed[index] ?? describeColumn(sample, index)),
    name: name || undefined,
    label: name ? name + unitAfter(name, best.heading.text) : undefined,
  }));
  return { columns, header: best };
}

/** The count of different things that the names are known to mean. */
function scoreOf(names: string[]): number {
  const meanings = names.map(
    (name, index) => meaningOf(name) ?? (index === 0 && isCyclicFrequency(name) ? "omega" : undefined),
  );
  return new Set(meanings.filter((meaning) => meaning !== undefined)).size;
}

function unitAfter(name: string, text: string): string {
  return /^\s(?:\[[^\][]*\]|\([^()]*\))/.exec(text.split(name).at(1) ?? "")?.[0] ?? "";
}

/** A name for each column, or undefined when the names do not fit the rows. */
function alignNames(names: string[], columns: Column[], keepsPlaces: boolean): string[] | undefined {
  if (keepsPlaces && columns.slice(names.length).every(({ numbers }) => numbers.length === 0)) {
    return Array.from({ length: Math.max(names.length, columns.length) }, (_, index) => names[index] ?? "");
  }
  const filled = columns.filter(({ isEmpty }) => !isEmpty);
  if (names.length !== filled.length) return undefined;
  const byIndex = new Map(filled.map(({ index }, order) => [index, names[order]]));
  return columns.map(({ index }) => byIndex.get(index) ?? "");
}

function describeColumn(sample: Row[], index: number): Column {
  const cells = sample.map((row) => row.cells[index] ?? "");
  const values = cells.map(parseWithEitherMark).filter((value) => value !== undefined);
  return {
    index,
    isEmpty: cells.every((cell) => cell === ""),
    numbers: values.map(({ re }) => re),
    looksComplex: cells.some(isComplexSpelling),
    isComplex: values.some(({ im }) => im !== 0),
  };
}

/** Of equally common widths the largest, since a value is more often lost than added. */
function commonest(widths: number[]): number {
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}
