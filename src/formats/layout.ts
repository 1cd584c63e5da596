/** Decides which column holds what: by the `columns` option, by name, or by position when that is safe. */
import type { TableOptions } from "../api/table-format.js";
import { Refusal, type Warning } from "../core/refusal.js";
import { meaningOf, mentionsImaginaryFirst, mentionsPolarForm, type Role } from "./column-names.js";
import { type Column, type Header, surveyColumns } from "./header.js";
import { fileRefusal, place, quoted, type Row, type Sheet } from "./sheet.js";
import { frequencyWarnings } from "./units.js";

/** Fewer rows than this can be ordered or evenly spaced by chance. */
const ROWS_FOR_A_PATTERN = 8;
/** Steps that differ by less than this share count as even, which allows for ω printed with few digits. */
const EVEN_STEP_TOLERANCE = 0.01;

const CARTESIAN: Role[] = ["omega", "re", "im"];
const POLAR: Role[] = ["omega", "modulus", "phase"];

export interface Layout {
  columns: Column[];
  /** ω and the two parts of the value; or ω and a complex value. */
  chosen: Column[];
  roles: Role[];
  header?: Header;
  warnings: Warning[];
}

export function findLayout(sheet: Sheet, sample: Row[], options: TableOptions): Layout {
  const { columns, header } = surveyColumns(sheet, sample);
  const layout = (chosen: Column[], warnings: Warning[]): Layout => {
    const roles = rolesOf(chosen, options);
    return {
      columns,
      chosen,
      roles,
      header,
      warnings: [...warnings, ...frequencyWarnings(chosen[0], sheet, options)],
    };
  };
  if (options.columns !== undefined) return layout(chooseByOption(columns, options.columns), []);

  const warnings = header ? linesPassedOver(sheet, header) : [];
  const named = chooseByName(columns, options);
  if (named) return layout(named, warnings);

  const chosen = chooseByPosition(columns, options);
  const roles = chosen ? rolesOf(chosen, options) : [];
  const doubt = chosen ? doubtAbout(chosen, roles, columns, sheet) : describeMisfit(columns, sample.length);
  if (!chosen || doubt) {
    const names = header ? ` under the names ${quoted(header.cells.join(", "))}` : "";
    throw fileRefusal(
      "ambiguous-layout",
      `The layout of the file is unclear from ${place(sheet, sample[0].line)}${names}: ${doubt}. ` +
        "Name the columns omega, re and im, or give their numbers in that order, as in ?columns=1,2,3 " +
        "(?columns=1,2 for omega and a whole value; add ?phase=radians or degrees for a modulus and a phase).",
    );
  }
  return layout(chosen, [...warnings, ...assumptionWarning(chosen, roles)]);
}

function rolesOf(chosen: Column[], { phase }: TableOptions): Role[] {
  if (chosen.length === 2) {
    if (!phase) return ["omega", "value"];
    throw new Refusal(
      "bad-columns",
      "phase",
      "phase is given, but the value is in one column; leave phase out, or give three columns.",
    );
  }
  const isPolar = phase || meaningOf(chosen[2].name ?? "") === "phase";
  return isPolar ? POLAR : CARTESIAN;
}

function chooseByOption(columns: Column[], option: string): Column[] {
  const chosen = option.split(",").map((entry) => {
    const wanted = entry.trim().toLowerCase();
    const matches = columns.filter(({ name, index }) =>
      /^\d+$/.test(wanted) ? index + 1 === Number(wanted) : name?.toLowerCase() === wanted,
    );
    if (matches.length === 1) return matches[0];
    throw new Refusal(
      "bad-columns",
      "columns",
      `columns has ${quoted(entry)}, which names ${matches.length} columns of the file; ` +
        `give a name from its header, or a number from 1 to ${columns.length}.`,
    );
  });
  if ([2, 3].includes(chosen.length) && new Set(chosen).size === chosen.length) return chosen;
  throw new Refusal(
    "bad-columns",
    "columns",
    `columns is ${quoted(option)}; give three different columns (omega, re, im) or two (omega, value).`,
  );
}

function chooseByName(columns: Column[], { phase }: TableOptions): Column[] | undefined {
  const complete = (roles: Role[]): Column[] | undefined => {
    const found = roles.map((role) => named(columns, role));
    return found.every((column) => column !== undefined) ? found : undefined;
  };
  const whole = complete(["omega", "value"]) ?? complete(["omega", "modulus"]);
  // A real column called psi may be half of a pair whose other half has no name.
  const isWhole =
    whole &&
    (whole[1].looksComplex || (numeric(columns).length === 2 && whole[1] === named(columns, "value")));
  if (phase) return complete(POLAR);
  return complete(CARTESIAN) ?? (isWhole ? whole : complete(POLAR));
}

/** The one column with this role. A name that is the role itself wins over longer ones. */
function named(columns: Column[], role: Role): Column | undefined {
  const matches = columns.filter(({ name }) => meaningOf(name ?? "") === role);
  const exact = matches.filter(({ name }) => name?.toLowerCase() === role);
  return [matches, exact].find(({ length }) => length === 1)?.[0];
}

function numeric(columns: Column[]): Column[] {
  return columns.filter(({ numbers }) => numbers.length > 0);
}

function chooseByPosition(columns: Column[], { phase }: TableOptions): Column[] | undefined {
  // pandas writes its index first, as the only column without a name.
  const isIndex = ({ index, name, numbers }: Column): boolean =>
    index === 0 &&
    !name &&
    columns.slice(1).every((other) => other.name) &&
    numbers.every((value, row) => value === row);
  const all = numeric(columns);
  const found = all.length > 2 && isIndex(all[0]) ? all.slice(1) : all;
  if (found.length === 2) {
    const [omega, value] = found[0].isComplex ? found.toReversed() : found;
    return value.looksComplex ? [omega, value] : undefined;
  }
  if (found.length !== 3 || found.some(({ isComplex }) => isComplex)) return undefined;
  // Two known names settle the third column.
  const known = (phase || named(found, "phase") ? POLAR : CARTESIAN).map((role) => named(found, role));
  const rest = found.filter((column) => !known.includes(column));
  return rest.length === 1 ? known.map((column) => column ?? rest[0]) : found;
}

function describeMisfit(columns: Column[], rowCount: number): string {
  const { length } = numeric(columns);
  const count = (role: Role): number => columns.filter(({ name }) => meaningOf(name ?? "") === role).length;
  const spectra = Math.max(count("re"), count("phase"), columns.filter(({ isComplex }) => isComplex).length);
  if (spectra > 1)
    return `it holds ${spectra} spectra side by side, such as different modes, of which one must be picked`;
  if (length > 3 && rowCount <= 3) return `it has ${length} columns but few rows, and may need transposing`;
  if (length === 2) return "it has two columns of real numbers, so the imaginary part seems to be missing";
  return `it has ${length} column${length === 1 ? "" : "s"} of numbers, where omega, re and im are expected`;
}

/** Why columns chosen by position may be the wrong ones. */
function doubtAbout(chosen: Column[], roles: Role[], columns: Column[], sheet: Sheet): string | undefined {
  for (const [order, { name = "", index }] of chosen.entries()) {
    const meaning = meaningOf(name) ?? roles[order];
    if (meaning !== roles[order])
      return `column ${index + 1}, ${quoted(name)}, does not seem to be ${roles[order]}`;
  }
  const indices = chosen.map(({ index }) => index);
  const gap = columns
    .slice(Math.min(...indices), Math.max(...indices))
    .find((column) => !column.isEmpty && !chosen.includes(column));
  if (gap) return `column ${gap.index + 1} holds no numbers`;

  const hasNamedPart = chosen.slice(1).some(({ name }) => meaningOf(name ?? ""));
  const title = sheet.headings.find(({ text }) => mentionsImaginaryFirst(text));
  if (title && chosen.length === 3 && !hasNamedPart) return `${quoted(title.text)} puts im before re`;
  const polar = sheet.headings.find(({ text }) => mentionsPolarForm(text));
  if (polar && roles === CARTESIAN && !hasNamedPart)
    return `${quoted(polar.text)} speaks of a modulus and a phase`;

  const [omega] = chosen;
  // A stray first row has its own refusal.
  const own = Math.max(regularity(omega.numbers), regularity(omega.numbers.slice(1)));
  const rival = chosen.find(({ numbers }) => regularity(numbers) > own);
  if (rival && !meaningOf(omega.name ?? "")) {
    return `column ${rival.index + 1} looks more like omega than column ${omega.index + 1} does`;
  }
  return undefined;
}

/** How much a column looks like frequencies: 2 if evenly spaced in any order, 1 if in order, else 0. */
function regularity(numbers: number[]): number {
  const distinct = [...new Set(numbers)];
  if (distinct.length < ROWS_FOR_A_PATTERN) return 0;
  const steps = (list: number[]): number[] => list.slice(1).map((value, index) => value - list[index]);
  const gaps = steps(distinct.toSorted((a, b) => a - b));
  if (Math.max(...gaps) <= Math.min(...gaps) * (1 + EVEN_STEP_TOLERANCE)) return 2;
  return new Set(steps(distinct).map(Math.sign)).size === 1 ? 1 : 0;
}

function assumptionWarning(chosen: Column[], roles: Role[]): Warning[] {
  const guesses = chosen.flatMap(({ name }, order) =>
    name && !meaningOf(name) ? [`${quoted(name)} as ${roles[order]}`] : [],
  );
  const cure = /^\d+$/.test(chosen[0].name ?? "")
    ? "If those numbers are a row of data, set skipLines to the count of lines above them"
    : "If that is wrong, set columns";
  const messages = guesses.length
    ? [`Unknown column names were read by position: ${guesses.join(", ")}. ${cure}.`]
    : [];
  if (roles === CARTESIAN && looksPolar(chosen))
    messages.push(
      "The columns were read as re and im, but look like a modulus and a phase. If they are, add ?phase=radians or degrees.",
    );
  return messages.map((message) => ({ code: "columns-assumed", message }));
}

/** A spectrum's two parts fall off together, while a phase stays large beside a modulus that is never negative. */
function looksPolar([, first, second]: Column[]): boolean {
  const dwarfed = first.numbers.filter(
    (value, row) => Math.abs(second.numbers[row]) > Math.max(1, 5 * value),
  );
  return (
    first.numbers.length >= ROWS_FOR_A_PATTERN &&
    first.numbers.every((value) => value > 0) &&
    dwarfed.length > first.numbers.length / 4
  );
}

/** Lines between the header and the data are usually units, but could be a ruined row. */
function linesPassedOver(sheet: Sheet, header: Header): Warning[] {
  return sheet.headings
    .slice(0, sheet.headings.indexOf(header.heading))
    .filter(({ isComment, text }) => !isComment && /[\p{L}\d]/u.test(text))
    .map(({ line, text }) => ({
      code: "line-skipped",
      message: `Line ${line}, ${quoted(text)}, stands between the header and the data and was not read.`,
    }));
}
