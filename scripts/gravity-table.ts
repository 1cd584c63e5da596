/**
 * Writes the table of gravity's angle and radiation, as CSV on standard output.
 * scripts/with-service.sh npx tsx scripts/gravity-table.ts [speeds…] > docs/data/gravity-angles.csv
 */
import type { ScatteringAngleAnswer } from "../src/api/physics.js";
import { TOLERANCE_SHARES } from "../src/core/angle/action.js";
import { criticalAngularMomentum } from "../src/core/orbit/elements.js";
import { asker } from "../tests/support/physics.js";

const SPEEDS = [0.2, 0.5, 0.7];
/** The close passes are given as multiples of the critical impact parameter. */
const NEAR_CAPTURE = [1.01, 1.1, 1.4];
const DISTANT = [35, 50, 100, 200, 400, 1000];
/** Close and fast passes cost the most, and distant ones need the digits to show the post-Minkowskian orders. */
const TOLERANCES = { slow: { near: 1e-4, distant: 1e-7 }, fast: { near: 1e-3, distant: 1e-6 } };

const ask = asker(() => process.env.GEGENFORCE_URL ?? "http://127.0.0.1:8080");

async function rowOf(velocity: number, impactParameter: number): Promise<Record<string, number | string>> {
  const tolerance =
    TOLERANCES[velocity > 0.6 ? "fast" : "slow"][DISTANT.includes(impactParameter) ? "distant" : "near"];
  const request = { orbit: { velocity, impactParameter }, field: "gravity" };
  const { warnings, ...angle }: ScatteringAngleAnswer = await ask("/scattering-angle", {
    ...request,
    tolerance,
  });
  // The angle has asked for this tolerance, so the radiation comes from the cache.
  const radiated = await ask("/radiation", { ...request, tolerance: TOLERANCE_SHARES.losses * tolerance });
  const amounts = ["energy", "angularMomentum"].flatMap((name) =>
    ["infinity", "horizon", "errorEstimate"].map((part) => [`${name}.${part}`, radiated[name][part]]),
  );
  const codes = [...warnings, ...radiated.warnings].map(({ code }) => code).join(" ");
  return { velocity, impactParameter, ...angle, ...Object.fromEntries(amounts), warnings: codes };
}

let first = true;
for (const velocity of process.argv.length > 2 ? process.argv.slice(2).map(Number) : SPEEDS) {
  const k = velocity ** 2 / (1 - velocity ** 2);
  const critical = criticalAngularMomentum(k) / Math.sqrt(k);
  for (const b of [...NEAR_CAPTURE.map((ratio) => Number((ratio * critical).toFixed(3))), ...DISTANT]) {
    const row = await rowOf(velocity, b);
    if (first) console.log(Object.keys(row).join());
    console.log(Object.values(row).join());
    first = false;
  }
}
