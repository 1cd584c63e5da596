/** Prints the table of docs/performance.md. It fails if two answers differ, but not if a target is missed. */
import { availableParallelism, cpus } from "node:os";
import { Argument, Command } from "commander";
import { batch, firstGeodesic } from "./client-rows.js";
import { amplitudes, homogeneous, kernel, sourced } from "./core-rows.js";
import { angle, boundForce, force, gravityAngle, progress, redshift, threads } from "./physics-rows.js";
import { agrees, format, HEADER, type Line, missedTargets, type Row } from "./report.js";
import { gegenbauer, scaling, spectrum } from "./service-rows.js";
import { fluxes, radiation, strain, waveform } from "./wave-rows.js";

const ROWS: Record<string, Row> = {
  homogeneous,
  sourced,
  amplitudes,
  kernel,
  threads,
  spectrum,
  gegenbauer,
  scaling,
  force,
  angle,
  "bound-force": boundForce,
  fluxes,
  strain,
  radiation,
  waveform,
  "first-geodesic": firstGeodesic,
  batch,
  "gravity-angle": gravityAngle,
  redshift,
  progress,
};

const program = new Command("npm run bench --")
  .addArgument(new Argument("[rows...]", "rows to run, or all").choices(Object.keys(ROWS)))
  .option("--patience <seconds>", "how long a short job is repeated for; the best run counts", "2")
  .parse();
const patience = Number(program.opts().patience);
if (!(patience >= 0 && patience < Infinity)) program.error("error: --patience must be a number of seconds.");

console.log(
  `${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node.js ${process.version}\n\n${HEADER}`,
);
const lines: Line[] = [];
for (const name of program.args.length > 0 ? program.args : Object.keys(ROWS)) {
  for (const line of await ROWS[name](patience)) {
    console.log(format(line));
    lines.push(line);
    if (!agrees(line)) process.exitCode = 1;
  }
}
const missed = missedTargets(lines);
if (missed) console.log(`\n${missed}`);
