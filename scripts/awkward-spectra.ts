/**
 * Holds /reconstruct/auto against seeded spectra that break its assumptions, one or two at a time, and a fifth as many clean ones.
 * After a build: npx tsx scripts/awkward-spectra.ts [count = 500] [first seed = 0]
 */
import { runAwkwardCase, runCleanCase } from "../tests/support/awkward-signals.js";

const VERDICTS = ["covered", "refused", "warned", "wrong"] as const;
const [count = 500, first = 0] = process.argv.slice(2).map(Number);
const outcomes: Awaited<ReturnType<typeof runAwkwardCase>>[] = [];
for (let seed = first; seed < first + count; seed++) {
  const outcome = await runAwkwardCase(seed);
  if (outcome.verdict === "wrong") console.error("Wrong:", JSON.stringify({ seed, ...outcome }));
  outcomes.push(outcome);
}

console.log(`| Fault | Count | ${VERDICTS.join(" | ")} |\n${"| --- ".repeat(VERDICTS.length + 2)}|`);
for (const fault of [...new Set(outcomes.map(({ faults }) => faults[0])), "all"]) {
  const own = outcomes.filter(({ faults }) => fault === "all" || faults.includes(fault));
  const counts = VERDICTS.map((name) => own.filter(({ verdict }) => verdict === name).length);
  console.log(`| ${[fault, own.length, ...counts].join(" | ")} |`);
}

const clean: Awaited<ReturnType<typeof runCleanCase>>[] = [];
for (let seed = first; seed < first + count / 5; seed++) clean.push(await runCleanCase(seed));
const median = clean.map(({ estimate }) => estimate).sort((a, b) => a - b)[clean.length >> 1];
console.log(
  `\nOf ${clean.length} clean spectra, ${clean.filter(({ covered }) => covered).length} are covered and ` +
    `${clean.filter(({ doubts }) => doubts.length > 0).length} are doubted. The median estimate is ${median.toExponential(0)}.`,
);
process.exitCode = outcomes.filter(({ verdict }) => verdict === "wrong").length <= count / 100 ? 0 : 1;
