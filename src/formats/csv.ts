/** Any answer as one CSV table. `docs/files.md` says which table that is for each route. */
import { withModesAsColumns } from "./mode-tables.js";

type Scalar = number | string | boolean;

/** Lists under these names describe how an answer was made. They are never its table. */
const ASIDES = new Set(["parameters", "orbit", "interval", "jumps", "coefficients", "multipoles"]);
/** The first of these lists that an answer has is the axis of its table. */
const AXES = ["t", "omega", "omegaMax", "r", "lambda", "width"];

interface Field<T> {
  path: string[];
  value: T;
}

export interface CsvColumn {
  name: string;
  cells: Scalar[];
}

/** A header row and then rows at full precision, with dotted names for nested fields. */
export function answerToCsv(answer: object): string {
  return columnsToCsv(csvColumns(answer));
}

export function csvColumns(answer: object): CsvColumn[] {
  const fields = flatten(withModesAsColumns(answer), []);
  const lists = fields.filter((field): field is Field<Scalar[]> => Array.isArray(field.value));
  const table = mainTable(lists.filter(({ path }) => !path.some((name) => ASIDES.has(name))));
  const columns = table.length > 0 ? table : fields.flatMap(asSingleRow);
  return columns.map(({ path, value }) => ({ name: path.join("."), cells: value }));
}

/** The fields that are not lists, as a table of one row. */
export function singleValues(data: object): CsvColumn[] {
  return flatten(data, []).flatMap(({ path, value }) =>
    Array.isArray(value) ? [] : [{ name: path.join("."), cells: [value] }],
  );
}

export function columnsToCsv(columns: CsvColumn[]): string {
  const header = columns.map(({ name }) => cell(name));
  const rows = (columns[0]?.cells ?? []).map((_, row) =>
    columns.map(({ cells }) => cell(cells[row])).join(","),
  );
  return [header.join(","), ...rows, ""].join("\n");
}

/** Scalars and lists of scalars. Lists of objects, such as the warnings, fit no table. */
function flatten(value: unknown, path: string[]): Field<Scalar | Scalar[]>[] {
  if (value === undefined || value === null) return [];
  if (typeof value !== "object") return [{ path, value: value as Scalar }];
  if (!Array.isArray(value)) {
    return Object.entries(value).flatMap(([name, inner]) => flatten(inner, [...path, name]));
  }
  const items = value as unknown[];
  return items.length > 0 && items.every((item) => typeof item !== "object")
    ? [{ path, value: items as Scalar[] }]
    : [];
}

/** The lists that run along the answer's axis, or else along its longest list. */
function mainTable(lists: Field<Scalar[]>[]): Field<Scalar[]>[] {
  const axes = AXES.flatMap((axis) => lists.filter(({ path }) => path.at(-1) === axis));
  const leader = axes.at(0) ?? lists.toSorted((a, b) => b.value.length - a.value.length).at(0);
  if (!leader) return [];
  const group = leader.path.slice(0, -1);
  return lists.filter(
    ({ path, value }) =>
      value.length === leader.value.length && group.every((name, depth) => path[depth] === name),
  );
}

function asSingleRow({ path, value }: Field<Scalar | Scalar[]>): Field<Scalar[]>[] {
  if (!Array.isArray(value)) return [{ path, value: [value] }];
  return value.map((item, index) => ({ path: [...path, String(index)], value: [item] }));
}

function cell(value: Scalar): string {
  // As 0 and 1, so that numpy.loadtxt reads the column.
  if (typeof value !== "string") return String(Number(value));
  // A spreadsheet would run text that starts like a formula.
  const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
