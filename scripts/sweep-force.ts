/**
 * Holds the estimates of the mode sums against much tighter runs, on seeded random orbits and tolerances.
 * scripts/with-service.sh npx tsx scripts/sweep-force.ts [force] [redshift] [angle] [gravity] [table] [waves] [fast-waves]
 */
import { largest } from "../src/core/numerics/largest.js";
import { againstTable, type Comparison, isCovered, isTelling, SWEEPS } from "../tests/support/force-sweep.js";
import { gravityTable } from "../tests/support/gravity.js";
import { asker } from "../tests/support/physics.js";
import { Random } from "../tests/support/signals.js";
import { fastPass, WAVE_SWEEPS } from "../tests/support/wave-sweep.js";
import { header, row } from "./markdown.js";

/** The slow tests use the seeds below this. */
const FIRST_SEED = 100;

type Draw = (random: Random, index: number) => Promise<{ request: object; comparisons: Comparison[] }>;

const ask = asker(() => process.env.GEGENFORCE_URL ?? "http://127.0.0.1:8080");
const drawsOf = (title: string, count: number): [string, number, Draw] => [
  title,
  count,
  (random) => SWEEPS[title](ask, random),
];
type Row = [title: string, count: number, draw: Draw];
const ROWS: Record<string, () => Row[]> = {
  force: () => [drawsOf("/self-force", 100)],
  redshift: () => [drawsOf("/redshift", 12)],
  angle: () => [drawsOf("/scattering-angle", 8)],
  gravity: () => [drawsOf("/scattering-angle, gravity", 6)],
  table: () => [
    [
      "The same, on the table's orbits",
      gravityTable().length,
      (random, i) => againstTable(ask, random, gravityTable()[i]),
    ],
  ],
  waves: () =>
    Object.entries(WAVE_SWEEPS).map(([title, sweep]) => [title, 16, (random) => sweep(ask, random)]),
  "fast-waves": () =>
    Object.entries(WAVE_SWEEPS).map(([title, sweep]) => [title, 6, (random) => sweep(ask, random, fastPass)]),
};

header(
  "Route",
  "Requests",
  "Numbers",
  "Covered",
  "Estimate/error: least",
  "median",
  "median of each request's largest",
);
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ROWS);
for (const [title, count, draw] of names.flatMap((name) => ROWS[name]())) {
  const all: Comparison[] = [];
  // An estimate is one bound for several numbers, so its excess is judged on the worst of each request.
  const ratios: number[] = [];
  for (let index = 0; index < count; index++) {
    const { request, comparisons } = await draw(new Random(FIRST_SEED + index), index);
    // Where the tighter run is itself too uncertain to judge, the two must still agree within both estimates.
    const holds = (one: Comparison): boolean =>
      isTelling(one) ? isCovered(one) : one.difference <= one.estimate + one.doubt;
    if (!comparisons.every(holds)) {
      console.error(
        "Not covered:",
        title,
        JSON.stringify({ request, comparisons: comparisons.filter((one) => !holds(one)) }),
      );
      process.exitCode = 1;
    }
    const telling = comparisons.filter(isTelling);
    all.push(...telling);
    if (telling.length > 0)
      ratios.push(
        largest(telling.map((one) => one.estimate)) / largest(telling.map((one) => one.difference)),
      );
  }
  const each = all.map(({ estimate, difference }) => estimate / difference).sort((a, b) => a - b);
  const figures = [each[0], each[each.length >> 1], ratios.sort((a, b) => a - b)[ratios.length >> 1]];
  row(
    title,
    count,
    all.length,
    all.filter(isCovered).length,
    ...figures.map((x) => Number(x.toPrecision(2))),
  );
}
