/** Checks a user's spectrum, inline or uploaded, and gives its interpolant. */
import type { SpectrumRequest } from "../../api/signal.js";
import { spanOf } from "../../core/fourier/interval.js";
import type { PreparedTable, tableReach } from "../../core/fourier/table/prepared-table.js";
import { nodesForPhase } from "../../core/fourier/table/table-spectrum.js";
import type { Table } from "../../core/fourier/table/table.js";
import { Refusal } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { fingerprint } from "../../runtime/memory-cache.js";
import { expandGrid } from "../request/grid.js";
import { BYTES_PER, checkMemory, LIMITS } from "../request/limits.js";
import { checkRule, type Marks } from "./signal.js";

/** A cut-off this little beyond the last row, as a share of it, is that row. */
const CUTOFF_SLACK = 1e-12;

export interface TableSource extends PreparedTable {
  /** Names the interpolant in the cache. */
  key: unknown;
}

/** The request's highest cut-off and its times are checked first, since a long table takes seconds to interpolate. */
export async function tableSource(
  request: SpectrumRequest,
  jumps: number[],
  { omegaMax, times = [] }: Marks,
  context: Context,
): Promise<TableSource> {
  const { id, real = false, splineDegree } = request;
  const table = id === undefined ? inlineTable(request) : await uploadedTable(id, request, context);
  checkMemory(table.omega.length * (real ? 2 : 1) * BYTES_PER.tableRow, "spectrum", "thin its rows");
  const rows = id ?? [table.omega, table.re, table.im].map(fingerprint);
  const reach = await context.remember({ reach: rows, real }, () =>
    context.run("tableReach", { table, real }),
  );
  if (omegaMax !== undefined) checkCutoff(omegaMax, reach);
  if (times.length > 0) {
    const [first, last] = spanOf([...times, ...jumps]);
    checkRule(context, nodesForPhase(Math.min(omegaMax ?? Infinity, reach.covered), (last - first) / 2), 0);
  }
  const expectedCentre = jumps.length ? (jumps[0] + jumps[jumps.length - 1]) / 2 : 0;
  const options = { real, splineDegree, expectedCentre };
  const key = { interpolant: rows, ...options };
  const prepared = await context.remember(key, () => context.run("prepareTable", { table, ...options }));
  return { ...prepared, key };
}

function checkCutoff(omegaMax: number, { given, covered }: ReturnType<typeof tableReach>): void {
  if (omegaMax <= given * (1 + CUTOFF_SLACK)) return;
  throw new Refusal(
    "cutoff-beyond-data",
    "omegaMax",
    `omegaMax is ${omegaMax}, beyond the spectrum, which covers |ω| up to ${covered}; give at most that, or leave it out.`,
  );
}

function inlineTable({ omega, re, im }: SpectrumRequest): Table {
  if (!omega || !re || !im) {
    const field = `spectrum.${!omega ? "omega" : !re ? "re" : "im"}`;
    throw new Refusal(
      "missing-field",
      field,
      `${field} is missing; give omega, re and im, or the id of an upload.`,
    );
  }
  const frequencies = expandGrid(omega, "spectrum.omega", LIMITS.tableRows);
  for (const [name, { length }] of Object.entries({ re, im })) {
    if (length === frequencies.length) continue;
    throw new Refusal(
      "wrong-length",
      `spectrum.${name}`,
      `spectrum.${name} has ${length} values, but spectrum.omega has ${frequencies.length}; give one for each frequency.`,
    );
  }
  return { omega: new Float64Array(frequencies), re: new Float64Array(re), im: new Float64Array(im) };
}

async function uploadedTable(
  id: string,
  { omega, re, im }: SpectrumRequest,
  context: Context,
): Promise<Table> {
  const field = "spectrum.id";
  if (omega || re || im) {
    throw new Refusal(
      "bad-spectrum",
      field,
      `${field} comes with values of its own; give the id, or omega, re and im.`,
    );
  }
  const table = await context.findSpectrum(id);
  if (table) return table;
  throw new Refusal(
    "unknown-spectrum",
    field,
    `${field} names no stored spectrum; upload the table with POST /spectra, and use the id that it returns.`,
  );
}
