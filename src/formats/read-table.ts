/** A user's file as a table of ω, re and im. `docs/files.md` lists what is understood. */
import type { ReadAs, TableOptions } from "../api/table-format.js";
import { checkpoint } from "../core/checkpoint.js";
import type { Table } from "../core/fourier/table/table.js";
import type { Warning } from "../core/refusal.js";
import { CellReader } from "./cell-reader.js";
import { filledWidth } from "./cells.js";
import { decode } from "./decode.js";
import { jsonSheet, looksLikeJson } from "./json-sheet.js";
import { findLayout, rolesOf, type Layout } from "./layout.js";
import { fileRefusal, place, quoted, SAMPLE_ROWS, take, type Row, type Sheet } from "./sheet.js";
import { textSheet } from "./text-sheet.js";
import { findWolframList, wolframSheet } from "./wolfram-sheet.js";

export const MOST_TABLE_ROWS = 2_000_000;
const ROWS_PER_CHECKPOINT = 4096;

export interface TableFile {
  bytes: Uint8Array;
  options?: TableOptions;
}

export interface TableReading {
  table: Table;
  readAs: ReadAs;
  warnings: Warning[];
}

/** The rows in the order of the file. */
interface Entries {
  line: number[];
  omega: number[];
  re: number[];
  im: number[];
}

export function readTable({ bytes, options = {} }: TableFile): TableReading {
  const { text, encoding } = decode(bytes);
  const sheet = openSheet(text, options);
  const sample = take(sheet.rows(), SAMPLE_ROWS);
  if (sample.length === 0) throw noData();
  if (sheet.format === "text" && countNumericLines(text, sample[0].line) > MOST_TABLE_ROWS)
    throw tooManyRows();
  const layout = findLayout(sheet, sample, options.columns);
  const reader = new CellReader(sheet, options.decimal);
  const entries = readEntries(sheet, layout, reader);
  if (entries.line.length === 0) throw noData();
  const decimal = reader.decimalMark();
  const sorted = entries.omega.some((omega, index) => index > 0 && omega < entries.omega[index - 1]);
  const table = toTable(sheet, entries);
  const roles = rolesOf(layout.chosen);
  return {
    table,
    readAs: {
      format: sheet.format,
      encoding,
      separator: sheet.separator,
      decimal,
      columns: layout.chosen.map(({ index, name }, order) => ({
        role: roles[order],
        number: index + 1,
        name,
      })),
      headerLine: layout.header?.heading.line,
      firstDataLine: sheet.format === "json" ? undefined : sample[0].line,
      repeatedRows: entries.omega.length - table.omega.length,
      sorted,
    },
    warnings: layout.warnings,
  };
}

/** Lines from `firstLine` on that start like a number. Counting them is far quicker than reading them. */
function countNumericLines(text: string, firstLine: number): number {
  const numeric = /[ \t"(]*[-+]?\.?\d/y;
  let count = 0;
  for (let line = 1, start = 0; line === 1 || start > 0; line++, start = text.indexOf("\n", start) + 1) {
    numeric.lastIndex = start;
    if (line >= firstLine && numeric.test(text)) count++;
  }
  return count;
}

function tooManyRows(): Error {
  return fileRefusal(
    "too-many-rows",
    `The file has more than ${MOST_TABLE_ROWS} rows, the limit; thin it out.`,
  );
}

function noData(): Error {
  return fileRefusal("no-data", "The file has no rows of data; give omega, re and im for each frequency.");
}

function openSheet(file: string, options: TableOptions): Sheet {
  // Text copied from a chat or a README comes inside a code fence.
  const text = file.startsWith("```") ? file.replace(/^```.*/gm, "") : file;
  if (looksLikeJson(text)) return jsonSheet(text);
  const listStart = findWolframList(text);
  return listStart === undefined ? textSheet(text, options) : wolframSheet(text, listStart);
}

function readEntries(sheet: Sheet, layout: Layout, reader: CellReader): Entries {
  const entries: Entries = { line: [], omega: [], re: [], im: [] };
  const roles = rolesOf(layout.chosen);
  const header = layout.header?.cells;
  for (const row of sheet.rows()) {
    const { line, cells } = row;
    // Files that were joined end to end repeat their header.
    if (header?.length === cells.length && header.every((name, index) => name === cells[index])) continue;
    const isRemark = sheet.format === "text" && layout.chosen.every(({ index }) => cells[index] === "");
    if (isRemark) continue;
    checkWidth(sheet, row, layout.width);
    const [omega, value, imaginary] = layout.chosen.map(({ index }, order) =>
      reader.read(cells[index] ?? "", roles[order], line),
    );
    // Adding zero turns −0 into 0, so that equal tables have equal bytes.
    entries.omega.push(omega.re + 0);
    entries.re.push(value.re + 0);
    entries.im.push((imaginary ? imaginary.re : value.im) + 0);
    const count = entries.line.push(line);
    if (count % ROWS_PER_CHECKPOINT === 0) checkpoint();
    if (count > MOST_TABLE_ROWS) throw tooManyRows();
  }
  return entries;
}

function checkWidth(sheet: Sheet, { line, cells }: Row, width: number): void {
  const found = filledWidth(cells);
  // Between spaces a lost cell leaves no trace, and moves the rest into the wrong columns.
  const hasLostCell = found < width && sheet.separator === "whitespace";
  if (found <= width && !hasLostCell) return;
  throw fileRefusal(
    hasLostCell ? "missing-value" : "extra-value",
    `The file has ${found} value${found === 1 ? "" : "s"} on ${place(sheet, line)}, ${quoted(cells.join(" "))}, where other rows have ` +
      `${width}; correct or delete the row, or pass over a title with ?skipLines.`,
  );
}

/** Sorts by ω and drops exact repeats. */
function toTable(sheet: Sheet, { line, omega, re, im }: Entries): Table {
  const order = omega.map((_, index) => index).sort((a, b) => omega[a] - omega[b]);
  const kept = order.filter((index, rank) => {
    const previous = order[rank - 1];
    if (rank === 0 || omega[index] !== omega[previous]) return true;
    if (re[index] === re[previous] && im[index] === im[previous]) return false;
    throw fileRefusal(
      "conflicting-rows",
      `The file has different values for omega = ${omega[index]} on ${place(sheet, line[previous])} and ` +
        `${place(sheet, line[index])}; keep one of them, or write omega with more digits.`,
    );
  });
  const pick = (column: number[]): Float64Array => new Float64Array(kept.map((index) => column[index]));
  return { omega: pick(omega), re: pick(re), im: pick(im) };
}
