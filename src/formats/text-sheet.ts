/** Text tables: finds the separator, and where the titles end and the data begin. */
import type { Separator, TableOptions } from "../api/table-format.js";
import { splitCells } from "./cells.js";
import { meaningOf } from "./column-names.js";
import { isFailedNumber, isNumber, SPREADSHEET_ERROR } from "./numbers.js";
import { fileRefusal, SAMPLE_ROWS, take, type Heading, type Row, type Sheet } from "./sheet.js";

/** Lines above the data that are searched for column names. */
const HEADING_LINES = 60;
/** Characters in a line. Real tables stay far below, and the bound keeps the search for a layout cheap. */
const LONGEST_LINE = 20_000;

const COMMENT_MARK = /^\s*(?:[#%!]+|\/\/|```|\(\*)/;
/** After a mark with no space, only lower case counts: #N/A is a cell. */
const TRAILING_COMMENT = /\s(?:#[a-z\s]|[%!]\s).*$/;
/** Mathematica's export as "List" writes each row in braces. */
const BRACED_ROW = /^\{([^{}]*)\}$/;
/** Spreadsheets write an empty row as bare separators, and DOS ends a file with Ctrl-Z. */
// eslint-disable-next-line no-control-regex
const BLANK = /^[\s,;|"\x1a]*$/;

interface Line {
  line: number;
  text: string;
  isComment: boolean;
}

export function textSheet(text: string, options: TableOptions): Sheet {
  const skipped = options.skipLines ?? 0;
  const sample = take(contentLines(text, skipped), SAMPLE_ROWS);
  const separator = options.separator ?? findSeparator(sample);
  const firstDataLine = findFirstDataLine(
    sample,
    separator,
    options.skipLines !== undefined && sample[0]?.line === skipped + 1,
  );
  return {
    format: "text",
    separator,
    headings: headingsAbove(firstDataLine, lines(text, skipped), separator),
    *rows(): Iterable<Row> {
      for (const content of contentLines(text, firstDataLine - 1)) {
        yield { line: content.line, cells: splitCells(content.text, separator) };
      }
    },
  };
}

/** The lines that are not blank, after the first `skipped`. */
function* lines(file: string, skipped: number): Iterable<Line> {
  const ends = /\r\n?|\n/g;
  for (let line = 1, start = 0; start < file.length; line++) {
    const end = ends.exec(file);
    // Joined files carry a byte-order mark at each joint.
    const text = file.slice(file[start] === "\ufeff" ? start + 1 : start, end?.index);
    start = end ? ends.lastIndex : file.length;
    if (line <= skipped || BLANK.test(text)) continue;
    if (text.length > LONGEST_LINE) {
      throw fileRefusal(
        "line-too-long",
        `The file has ${text.length} characters on line ${line}; write one row for each frequency.`,
      );
    }
    const isComment = COMMENT_MARK.test(text) && !SPREADSHEET_ERROR.test(text.trimStart());
    yield {
      line,
      text: isComment ? text : text.replace(TRAILING_COMMENT, "").replace(BRACED_ROW, "$1"),
      isComment,
    };
  }
}

function* contentLines(file: string, skipped: number): Iterable<Line> {
  for (const line of lines(file, skipped)) if (!line.isComment) yield line;
}

function findSeparator(sample: Line[]): Separator {
  const separators = ["semicolon", "tab", "pipe", "comma", "whitespace"] as const;
  const trials = separators.map((separator) => ({ separator, rows: numericRows(sample, separator) }));
  const most = Math.max(...trials.map(({ rows }) => rows.length));
  const { separator, rows } = trials.find((trial) => trial.rows.length > most / 2) ?? trials[3];
  // Tabs that line columns up come in runs of any length.
  if (separator === "tab" && rows.some((cells) => cells.length !== rows[0].length)) return "whitespace";
  // "0,25 1,5" has two numbers between commas too, but leaves cells that are none.
  if (separator === "comma" && numericShare(trials[4].rows) > numericShare(rows)) return "whitespace";
  return separator;
}

function numericRows(sample: Line[], separator: Separator): string[][] {
  return sample.map(({ text }) => splitCells(text, separator)).filter((cells) => countNumbers(cells) >= 2);
}

function countNumbers(cells: string[]): number {
  return cells.filter(isNumber).length;
}

function numericShare(rows: string[][]): number {
  return rows.reduce((sum, cells) => sum + countNumbers(cells) / cells.length, 0);
}

/** A damaged first row must count as data, so that it is refused and not passed over as a title. */
function findFirstDataLine(sample: Line[], separator: Separator, startsAtTop: boolean): number {
  const typical = numericRows(sample, separator)
    .at(-1)
    ?.filter((cell) => cell !== "");
  const rows = sample.map(({ text }) => splitCells(text, separator));
  const start = typical ? endOfHeader(rows, typical, startsAtTop) : rows.length;
  const first = typical && sample.find((_, index) => index >= start && resembles(rows[index], typical));
  if (first) return first.line;
  const cause =
    sample.length === 0
      ? "The file has no rows of data"
      : `The file has no row with two numbers or more, from line ${sample[0].line} to line ${sample.at(-1)?.line}`;
  throw fileRefusal("no-data", `${cause}; give one row for each frequency, with omega, re and im.`);
}

/** The count of rows up to a header that is beyond doubt, above which all is title; or 0. */
function endOfHeader(rows: string[][], typical: string[], startsAtTop: boolean): number {
  const top = rows.findIndex((cells) => resembles(cells, typical));
  if (top >= 0 && !startsAtTop && isNumbering(rows[top], rows.slice(top + 1))) return top + 1;

  const header = rows.slice(0, HEADING_LINES).findIndex((cells) => {
    const meanings = cells.map(meaningOf);
    return (
      meanings.includes("omega") &&
      (["re", "phase", "value"] as const).some((part) => meanings.includes(part))
    );
  });
  const isWholeRow = (cells: string[]): boolean => countNumbers(cells) >= countNumbers(typical);
  return rows.slice(0, header + 1).some(isWholeRow) ? 0 : header + 1;
}

/** pandas numbers the columns that have no names from 0, after an empty cell for its index. Others count from 1. */
function isNumbering(row: string[], below: string[][]): boolean {
  const cells = row.filter((cell) => cell !== "");
  const counts = (from: number): boolean => cells.every((cell, index) => cell === String(from + index));
  const fractional = below.filter((others) => others.some((cell) => /\d[.,ej]|\.\d/i.test(cell)));
  return cells.length > 1 && (counts(0) || counts(1)) && fractional.length > below.length / 2;
}

function resembles(row: string[], typical: string[]): boolean {
  const cells = row.filter((cell) => cell !== "");
  const numbers = countNumbers(cells);
  const failed = cells.filter(isFailedNumber).length;
  if (numbers + failed === cells.length) return numbers > 0 || cells.some((cell) => /\w/.test(cell));
  if (numbers === 0) return false;
  const hasOneBadCell = cells.length === typical.length && numbers + failed >= countNumbers(typical) - 1;
  return hasOneBadCell || numbers + failed > cells.length / 2;
}

function headingsAbove(firstDataLine: number, all: Iterable<Line>, separator: Separator): Heading[] {
  const above: Line[] = [];
  for (const line of all) {
    if (line.line >= firstDataLine) break;
    if (above.push(line) > HEADING_LINES) above.shift();
  }
  return above.reverse().map(({ line, text, isComment }) => {
    const names = isComment ? text.replace(COMMENT_MARK, "").replace(/\*\)\s*$/, "") : text;
    return { line, text, isComment, splittings: splittings(names, separator) };
  });
}

/** A header is often typed by hand, with another separator than the rows have. */
function splittings(text: string, separator: Separator): string[][] {
  const names = text.replace(/^\s*(?:columns?|cols|fields)\s*[:=]/i, "");
  // Units and numbering are no columns: "1: omega [1/M]".
  const words = names.replace(/\s(?:\[[^\][]*\]|\([^()]*\))|(?<!\S)\d+\s?[:=]\s?/g, " ");
  return [
    splitCells(text, separator),
    splitCells(names, "comma"),
    names.trim().split(/\s{2,}|\t/),
    splitCells(words, "whitespace"),
    splitCells(words.replace(/\b(re|im|real|imag)\s+/gi, "$1_"), "whitespace"),
  ];
}
