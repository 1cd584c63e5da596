/** The mode sums over HTTP, each from a cold start. */
import { readFileSync } from "node:fs";
import type { ScatteringAngleAnswer, SelfForceAnswer } from "../src/api/physics.js";
import type { RedshiftAnswer } from "../src/api/redshift.js";
import { angleSize } from "../src/core/angle/panels.js";
import { createEngine } from "../src/engine.js";
import { compareForces } from "../tests/support/physics.js";
import { FIRST_RELEASE, firstReleaseCli } from "./first-release.js";
import { largest } from "./jobs.js";
import { PAPER, steps } from "./paper.js";
import type { Line, Row } from "./report.js";
import { type Timed, withService } from "./service.js";

const THREADS = 2;
const FAST_PASS = { velocity: 0.5, impactParameter: 20 };
const FORCE_AT_50_RADII = {
  orbit: PAPER.orbit,
  r: steps(0, 49, 1).map((i) => PAPER.orbit.rMin * (1000 / PAPER.orbit.rMin) ** (i / 49)),
  tolerance: 1e-4,
};

function cold<Answer>(
  path: string,
  request: object,
  threads = THREADS,
  cli?: string,
): Promise<Timed<Answer>> {
  return withService(threads, (post) => post<Answer>(path, request), cli);
}

/** The same request to this checkout and to the first release. Each may be off by the tolerance. */
async function againstRelease<Answer>(
  work: string,
  path: string,
  request: { tolerance: number },
  speedUp: number,
  difference: (ours: Answer, theirs: Answer) => number,
): Promise<Line[]> {
  const theirs = await cold<Answer>(path, request, THREADS, firstReleaseCli());
  const ours = await cold<Answer>(path, request);
  return [
    {
      work,
      ...ours,
      against: { name: FIRST_RELEASE, ...theirs },
      agreement: { difference: difference(ours.answer, theirs.answer), allowed: 2 * request.tolerance },
      target: { speedUp, bytes: 5e8 },
    },
  ];
}

function forceDifference(ours: SelfForceAnswer, theirs: SelfForceAnswer): number {
  return largest(compareForces(ours, theirs).map(({ difference }) => difference));
}

function angleDifference(ours: ScatteringAngleAnswer, theirs: Pick<ScatteringAngleAnswer, "total">): number {
  return Math.abs(ours.total - theirs.total) / angleSize(ours);
}

export const force: Row = () =>
  againstRelease(
    "The force at 50 radii to r = 1000, to 1e-4",
    "/self-force",
    FORCE_AT_50_RADII,
    5,
    forceDifference,
  );

export const boundForce: Row = () => {
  const [p, e] = [9, 0.7];
  const request = {
    orbit: { p, e },
    r: steps(0, 5, 1).map((i) => p / (1 + e * Math.cos((Math.PI * i) / 5))),
    tolerance: 1e-5,
  };
  return againstRelease(
    "The force at 6 radii of p = 9, e = 0.7, to 1e-5",
    "/self-force",
    request,
    3,
    forceDifference,
  );
};

export const angle: Row = () => {
  const request = { orbit: FAST_PASS, tolerance: 1e-5 };
  return againstRelease(
    "The scalar's angle at v = 0.5, b = 20, to 1e-5",
    "/scattering-angle",
    request,
    5,
    angleDifference,
  );
};

/** Gravity's angle on an orbit, as another program computed it. */
function referenceAngle(orbit: object): { total: number } {
  const cases: { request: { orbit: object }; checks: { at: string; near: number }[] }[] = JSON.parse(
    readFileSync(new URL("../tests/fixtures/cases/gravity-angle.json", import.meta.url), "utf8"),
  );
  const checks = cases.flatMap((one) =>
    JSON.stringify(one.request.orbit) === JSON.stringify(orbit) ? one.checks : [],
  );
  return { total: checks.find(({ at }) => at === "total")!.near };
}

async function gravityAngleLine(
  work: string,
  orbit: object,
  tolerance: number,
  seconds: number,
): Promise<Line> {
  const timed = await cold<ScatteringAngleAnswer>("/scattering-angle", {
    orbit,
    field: "gravity",
    tolerance,
  });
  const agreement = { difference: angleDifference(timed.answer, referenceAngle(orbit)), allowed: tolerance };
  return { work, ...timed, agreement, target: { seconds, bytes: 1e9 } };
}

export const gravityAngle: Row = async () => {
  const scalar = await cold("/scattering-angle", { orbit: FAST_PASS, tolerance: 1e-6 });
  const fast = await gravityAngleLine("Gravity's angle at v = 0.5, b = 20, to 1e-6", FAST_PASS, 1e-6, 30);
  return [
    { ...fast, against: { name: "the scalar's", ...scalar }, target: { ...fast.target, slowDown: 6 } },
    await gravityAngleLine("Gravity's angle at E = 1.1, rMin = 4, to 1e-4", PAPER.orbit, 1e-4, 60),
  ];
};

export const redshift: Row = async () => {
  const timed = await cold<RedshiftAnswer>("/redshift", { orbit: { p: 10, e: 0.3 }, tolerance: 1e-8 });
  const { correction, errorEstimate } = timed.answer.redshift!;
  const agreement = { difference: Math.abs(errorEstimate / correction), allowed: 1e-8, estimated: true };
  return [
    {
      work: "The redshift at p = 10, e = 0.3, to 1e-8",
      ...timed,
      agreement,
      target: { seconds: 5, bytes: 1e9 },
    },
  ];
};

/** Two processes at once show what the machine's two cores can gain at best. */
export const threads: Row = async () => {
  const request = { orbit: FAST_PASS, tolerance: 1e-8 };
  const on = (count: number): Promise<Timed<ScatteringAngleAnswer>> =>
    cold("/scattering-angle", request, count);
  const [one, two] = [await on(1), await on(2)];
  const together = await Promise.all([on(1), on(1)]);
  const gain = (2 * one.seconds) / Math.max(...together.map(({ seconds }) => seconds));
  return [
    {
      work: `Two threads on that angle to 1e-8 (two processes gain ${gain.toFixed(2)})`,
      ...two,
      against: { name: "one thread", ...one },
      agreement: { difference: angleDifference(one.answer, two.answer), allowed: 0 },
      target: { speedUp: Math.min(1.7, Number((0.95 * gain).toFixed(2))) },
    },
  ];
};

export const progress: Row = async () => {
  const lines: Line[] = [];
  for (const [work, path, request] of [
    ["the force at 50 radii", "/self-force", FORCE_AT_50_RADII],
    ["the scalar's angle to 1e-7", "/scattering-angle", { orbit: FAST_PASS, tolerance: 1e-7 }],
    ["gravity's angle to 1e-4", "/scattering-angle", { orbit: FAST_PASS, field: "gravity", tolerance: 1e-4 }],
  ] as const) {
    const engine = await createEngine({ threads: THREADS });
    const start = performance.now();
    const reports: { at: number; fraction: number }[] = [];
    const onProgress = (fraction: number): void =>
      void reports.push({ at: performance.now() - start, fraction });
    await engine.compute(path, request, { onProgress });
    const elapsed = performance.now() - start;
    await engine.close();
    const halfway = largest(reports.filter(({ at }) => at <= elapsed / 2).map(({ fraction }) => fraction));
    lines.push({
      work: `Progress at half the time of ${work}: ${halfway.toFixed(2)}`,
      seconds: elapsed / 1000,
      target: {},
    });
  }
  return lines;
};
