/** The rows of a file as numbers, in the order of the file. */
import { checkpoint } from "../core/checkpoint.js";
import { Refusal } from "../core/refusal.js";
import type { CellReader } from "./cell-reader.js";
import { filledWidth } from "./cells.js";
import { isModeLabel, meaningOf } from "./column-names.js";
import type { Layout } from "./layout.js";
import { fileRefusal, place, quoted, type Row, type Sheet } from "./sheet.js";

export const MOST_TABLE_ROWS = 2_000_000;
const ROWS_PER_CHECKPOINT = 4096;
/** Bounds the work on a file that turns into text. */
const MOST_TITLES = 10_000;

export interface Entries {
  line: number[];
  omega: number[];
  /** The modulus and the phase, if the file has those. */
  re: number[];
  im: number[];
  /** Such as "l=2,m=1", from the columns that tell modes apart. Empty without those. */
  label: string[];
  /** Lines of text among the rows, by the entry that follows. Each is a fault, unless a new spectrum starts there. */
  titles: Map<number, Refusal>;
}

export function readEntries(sheet: Sheet, layout: Layout, reader: CellReader): Entries {
  const entries: Entries = { line: [], omega: [], re: [], im: [], label: [], titles: new Map() };
  const { chosen, roles, columns } = layout;
  const header = layout.header?.cells;
  const labels = columns.filter((column) => !chosen.includes(column) && isModeLabel(column.name ?? ""));
  let titles = 0;
  for (const row of sheet.rows()) {
    const { line, cells } = row;
    // Files that were joined end to end repeat their header.
    if (header?.length === cells.length && header.every((name, index) => name === cells[index])) continue;
    const isRemark = sheet.format === "text" && chosen.every(({ index }) => cells[index] === "");
    if (isRemark) continue;
    try {
      checkWidth(sheet, row, columns.length);
      const [omega, value, imaginary] = chosen.map(({ index }, order) =>
        reader.read(cells[index] ?? "", roles[order], line),
      );
      // Adding zero turns −0 into 0, so that equal tables have equal bytes.
      entries.omega.push(omega.re + 0);
      entries.re.push(value.re + 0);
      entries.im.push((imaginary ? imaginary.re : value.im) + 0);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (!isTitle(cells) || ++titles > MOST_TITLES) throw [...entries.titles.values(), error][0];
      if (!entries.titles.has(entries.line.length)) entries.titles.set(entries.line.length, error);
      continue;
    }
    if (labels.length > 0)
      entries.label.push(labels.map(({ name, index }) => `${name}=${labelValue(cells[index] ?? "")}`).join());
    const count = entries.line.push(line);
    if (count % ROWS_PER_CHECKPOINT === 0) checkpoint();
    if (count > MOST_TABLE_ROWS) throw tooManyRows();
  }
  return entries;
}

export function tooManyRows(): Error {
  return fileRefusal(
    "too-many-rows",
    `The file has more than ${MOST_TABLE_ROWS} rows, the limit; thin it out.`,
  );
}

/** Such as "l = 3, m = 1" or "Mode 2". Not a ruined row, nor a header that may order the columns differently. */
function isTitle(cells: string[]): boolean {
  const namesMode = isModeLabel(/^\p{L}*/u.exec(cells[0])![0]);
  return namesMode && !cells.some((cell) => meaningOf(cell) === "re");
}

function labelValue(cell: string): string {
  return cell !== "" && Number.isFinite(Number(cell)) ? String(Number(cell)) : cell;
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
