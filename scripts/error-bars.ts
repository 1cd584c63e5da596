/**
 * Holds the error estimates of /reconstruct/auto against the true errors of seeded random cases.
 * After a build: npx tsx scripts/error-bars.ts [count = 400] [first seed = 0] [gravity]
 */
import { type Outcome, runCase, summary } from "../tests/support/error-bars.js";
import { GRAVITY_KINDS } from "../tests/support/gravity-modes.js";

const [count = 400, first = 0] = process.argv.slice(2).map(Number);
const kinds = process.argv[4] === "gravity" ? GRAVITY_KINDS : undefined;
const outcomes: Outcome[] = [];
for (let seed = first; seed < first + count; seed++) {
  const outcome = await runCase(seed, kinds);
  if (!outcome.covered) console.error("Not covered:", JSON.stringify(outcome));
  outcomes.push(outcome);
}

console.log("| Cases | Count | Covered | Estimate/error: least | median | 90th percentile |");
console.log("| --- | --- | --- | --- | --- | --- |");
for (const kind of [...new Set(outcomes.map(({ kind }) => kind)), "all"]) {
  const own = outcomes.filter((outcome) => kind === "all" || outcome.kind === kind);
  const { coverage, least, median, ninetieth } = summary(own);
  const ratios = [least, median, ninetieth].map((ratio) => Number(ratio.toPrecision(2)));
  console.log(`| ${[kind, own.length, `${(100 * coverage).toFixed(1)}%`, ...ratios].join(" | ")} |`);
}
const { coverage, median } = summary(outcomes);
// Gravity's cases are all modes, whose estimates are wider than those of tables.
process.exitCode = coverage >= 0.99 && median <= (kinds ? 300 : 100) ? 0 : 1;
