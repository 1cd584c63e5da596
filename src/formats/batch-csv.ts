/** A batch as one table: each answer's own rows, beside its inputs and the values that it has only one of. */
import type { Warning } from "../core/refusal.js";
import { columnsToCsv, type CsvColumn, csvColumns, singleValues } from "./csv.js";

/** More than any route has fields. A refused request may hold any number, and each would be a column. */
const MOST_INPUTS = 64;

interface Entry {
  request: object;
  answer?: { warnings?: Warning[] };
  problem?: { code: string; detail: string };
}

export function batchToCsv(results: Entry[]): string {
  const answeredFirst = results.toSorted((a, b) => Number(!a.answer) - Number(!b.answer));
  const inputs = namesOf(answeredFirst.map(({ request }) => singleValues({ request }))).slice(0, MOST_INPUTS);
  const tables = results.map(({ answer }) => (answer ? csvColumns(answer) : []));
  const values = results.map(({ answer }) => singleValues(answer ?? {}));
  const remarks = results.map(remarksOn);
  const names = new Set(["index", ...inputs, ...namesOf(tables), ...namesOf(values), ...namesOf(remarks)]);
  const parts = results.map(({ request }, index) => ({
    rows: tables[index][0]?.cells.length ?? 1,
    table: byName(tables[index]),
    constants: byName([...singleValues({ index, request }), ...values[index], ...remarks[index]]),
  }));
  return columnsToCsv(
    [...names].map((name) => ({
      name,
      cells: parts.flatMap(
        ({ rows, table, constants }) =>
          table.get(name) ?? Array.from({ length: rows }, () => constants.get(name)?.[0] ?? ""),
      ),
    })),
  );
}

function remarksOn({ answer, problem }: Entry): CsvColumn[] {
  const warnings = [...new Set(answer?.warnings?.map(({ code }) => code))].join(" ") || undefined;
  return singleValues({ warnings, problem: { code: problem?.code, detail: problem?.detail } });
}

function namesOf(tables: CsvColumn[][]): string[] {
  return [...new Set(tables.flat().map(({ name }) => name))];
}

function byName(columns: CsvColumn[]): Map<string, CsvColumn["cells"]> {
  return new Map(columns.map(({ name, cells }) => [name, cells]));
}
