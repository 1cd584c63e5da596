/** A legend above a table, which names each column on a line or in an entry of its own. */
import { meaningOf } from "./column-names.js";
import type { Heading } from "./sheet.js";

const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];
const ORDINAL_COLUMN = new RegExp(`\\b(${ORDINALS.join("|")}|\\d(?:st|nd|rd|th)) col(?:umn)?\\b`, "gi");
/** "column 2", "[2]", "$2", "2:" and "2)" anywhere; "2." and a bare "2" at the start of a line. */
const NUMBER =
  /(?:\bcol(?:umn)?[\s.#_]{0,3}|(?<![^\s,;])[[($])(\d\d?)\b[\])]?|(?<![^\s,;])(\d\d?) ?[:=)]|^(\d\d?)\.?(?=\s)/gi;
const PUNCTUATION = /^[\s:=,;>–-]+|[\s:=,;(>–-]{1,9}$/g;

export interface Legend {
  /** Its line nearest to the data. */
  heading: Heading;
  /** One for each column, and empty where it gives none. */
  names: string[];
}

export function findLegend(headings: Heading[], width: number): Legend | undefined {
  return [numbered(headings, width), ...headings.map((_, nearest) => listed(headings, nearest, width))].find(
    (legend) => legend && new Set(legend.names.map(meaningOf).filter(Boolean)).size >= 2,
  );
}

function numbered(headings: Heading[], width: number): Legend | undefined {
  const entries = headings.flatMap((heading) =>
    entriesOf(bare(heading)).flatMap((entry) => (entry.number <= width ? [{ ...entry, heading }] : [])),
  );
  if (entries.length === 0) return undefined;
  const first = entries.some(({ number }) => number === 0) ? 0 : 1;
  const names = Array.from(
    { length: width },
    (_, index) => entries.find(({ number }) => number === index + first)?.name ?? "",
  );
  return { heading: entries[0].heading, names };
}

/** A name follows its number, unless nothing does: "omega: column 1". */
function entriesOf(line: string): { number: number; name: string }[] {
  const text = line.replace(
    ORDINAL_COLUMN,
    (_, word: string) => `column ${parseInt(word) || ORDINALS.indexOf(word.toLowerCase()) + 1}`,
  );
  const marks = [...text.matchAll(NUMBER)];
  const pieces = [undefined, ...marks].map((mark, i) =>
    text.slice(mark ? mark.index + mark[0].length : 0, marks[i]?.index).replace(PUNCTUATION, ""),
  );
  const shift = pieces.at(-1) === "" ? 0 : 1;
  return marks.map((mark, i) => ({ number: Number(mark[1] ?? mark[2] ?? mark[3]), name: pieces[i + shift] }));
}

/** As many lines in a row as there are columns, each with another meaning. */
function listed(headings: Heading[], nearest: number, width: number): Legend | undefined {
  const names = headings
    .slice(nearest, nearest + width)
    .map(bare)
    .reverse();
  const meanings = new Set(names.map(meaningOf));
  const isLegend = meanings.size === width && meanings.has("omega") && !meanings.has(undefined);
  return isLegend ? { heading: headings[nearest], names } : undefined;
}

function bare({ text }: Heading): string {
  return text.replace(/^[\s#%!/*"-]+/, "").trim();
}
