/** A user's file as a table of ω, re and im. `docs/files.md` lists what is understood. */
import type { PhaseUnit, ReadAs, TableOptions } from "../api/table-format.js";
import type { Table } from "../core/fourier/table/table.js";
import { largest } from "../core/numerics/largest.js";
import type { Warning } from "../core/refusal.js";
import { CellReader } from "./cell-reader.js";
import { decode } from "./decode.js";
import { type Entries, MOST_TABLE_ROWS, readEntries, tooManyRows } from "./entries.js";
import { checkFirstRow } from "./first-row.js";
import { jsonSheet, looksLikeJson } from "./json-sheet.js";
import { findLayout } from "./layout.js";
import { selectSpectrum } from "./several-spectra.js";
import { fileRefusal, place, SAMPLE_ROWS, type Sheet, take } from "./sheet.js";
import { textSheet } from "./text-sheet.js";
import { phaseUnit } from "./units.js";
import { findWolframList, wolframSheet } from "./wolfram-sheet.js";

export interface TableFile {
  bytes: Uint8Array;
  options?: TableOptions;
}

export interface TableReading {
  table: Table;
  readAs: ReadAs;
  warnings: Warning[];
}

export function readTable({ bytes, options = {} }: TableFile): TableReading {
  const { text, encoding } = decode(bytes);
  const sheet = openSheet(text, options);
  const sample = take(sheet.rows(), SAMPLE_ROWS);
  if (sample.length === 0) throw noData();
  if (sheet.format === "text" && countNumericLines(text, sample[0].line) > MOST_TABLE_ROWS)
    throw tooManyRows();
  const layout = findLayout(sheet, sample, options);
  const reader = new CellReader(sheet, options.decimal);
  const entries = readEntries(sheet, layout, reader);
  if (entries.line.length === 0) throw [...entries.titles.values(), noData()][0];
  const decimal = reader.decimalMark();
  const { roles } = layout;
  if (sheet.format === "text" && options.skipLines !== entries.line[0] - 1) checkFirstRow(entries);
  if (options.frequency === "cycles") entries.omega = entries.omega.map(angular);
  if (roles.includes("phase"))
    fromPolar(entries, phaseUnit(layout.chosen, sheet, options, largest(entries.im)));
  const rows = selectSpectrum(sheet, entries, options.select);
  const sorted = rows.some((row, rank) => entries.omega[row] < entries.omega[rows[rank - 1]]);
  const table = toTable(sheet, entries, rows);
  return {
    table,
    readAs: {
      format: sheet.format,
      encoding,
      separator: sheet.separator,
      decimal,
      columns: layout.chosen.map(({ index, name }, order) => {
        const [role, place] = [roles[order], { number: index + 1, name }];
        return role === "modulus" || role === "phase"
          ? { role: "value", polar: role, ...place }
          : { role, ...place };
      }),
      headerLine: layout.header?.heading.line,
      firstDataLine: sheet.format === "json" ? undefined : sample[0].line,
      repeatedRows: rows.length - table.omega.length,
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

function angular(cycles: number): number {
  const omega = 2 * Math.PI * cycles;
  if (Number.isFinite(omega)) return omega;
  throw fileRefusal(
    "not-finite",
    `The file has the frequency ${cycles}, which overflows times 2π; rescale it.`,
  );
}

/** In place: A and φ become the parts of A e^(iφ). */
function fromPolar({ re, im }: Entries, unit: PhaseUnit): void {
  re.forEach((modulus, row) => {
    const phase = unit === "degrees" ? (im[row] / 180) * Math.PI : im[row];
    [re[row], im[row]] = [modulus * Math.cos(phase) + 0, modulus * Math.sin(phase) + 0];
  });
}

/** Sorts by ω and drops exact repeats. */
function toTable(sheet: Sheet, { line, omega, re, im }: Entries, rows: number[]): Table {
  const order = rows.toSorted((a, b) => omega[a] - omega[b]);
  const kept = order.filter((index, rank) => {
    const previous = order[rank - 1];
    if (rank === 0 || omega[index] !== omega[previous]) return true;
    if (re[index] === re[previous] && im[index] === im[previous]) return false;
    throw fileRefusal(
      "conflicting-rows",
      `The file has different values for omega = ${omega[index]} on ${place(sheet, line[previous])} and ` +
        `${place(sheet, line[index])}; keep one of them, or write omega with more digits. If they belong to different modes, add columns l and m.`,
    );
  });
  const pick = (column: number[]): Float64Array => new Float64Array(kept.map((index) => column[index]));
  return { omega: pick(omega), re: pick(re), im: pick(im) };
}
