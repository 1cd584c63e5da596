/** What a user of the Python package waits for: the first answer, and a survey. */
import { execFileSync } from "node:child_process";
import type { ScatteringAngleAnswer, ScatteringAngleRequest } from "../src/api/physics.js";
import { createEngine, type Engine } from "../src/engine.js";
import { packageFile } from "../src/runtime/package.js";
import { largest, pythonWith } from "./jobs.js";
import { steps } from "./paper.js";
import type { Row } from "./report.js";

const THREADS = 2;

const FIRST_GEODESIC = `
import json, os, socket, time
os.environ.pop("GEGENFORCE_URL", None)
start = time.perf_counter()
from gegenforce import Client, local
# Whatever else runs on this machine, nothing answers at this default address.
deaf = socket.socket()
deaf.bind(("127.0.0.1", 0))
local.DEFAULT_URL = f"http://127.0.0.1:{deaf.getsockname()[1]}"
orbit = Client().geodesic(orbit={"p": 10, "e": 0}).orbit
print(json.dumps({"seconds": time.perf_counter() - start, "omegaPhi": orbit.omega_phi}))
`;

export const firstGeodesic: Row = () => {
  const python = pythonWith("--editable", packageFile("clients/python"));
  const { seconds, omegaPhi } = JSON.parse(String(execFileSync(python, ["-c", FIRST_GEODESIC])));
  return [
    {
      work: "Python's first geodesic, with the import and the start of its own service",
      seconds,
      // Kepler's third law holds on a circle.
      agreement: { difference: Math.abs(omegaPhi * 10 ** 1.5 - 1), allowed: 1e-14 },
      target: { seconds: 2 },
    },
  ];
};

/** The costs of these passes differ several times over, and fall along the list. */
const ANGLES: ScatteringAngleRequest[] = steps(0, 19, 1).map((i) => ({
  orbit: { velocity: 0.6 - 0.02 * i, impactParameter: 20 + 5 * i },
  field: "gravity",
  tolerance: 1e-3,
}));

/** On an engine with empty caches. */
async function timed<Value>(
  use: (engine: Engine) => Promise<Value>,
): Promise<{ value: Value; seconds: number }> {
  const engine = await createEngine({ threads: THREADS });
  const start = performance.now();
  try {
    return { value: await use(engine), seconds: (performance.now() - start) / 1000 };
  } finally {
    await engine.close();
  }
}

export const batch: Row = async () => {
  const singly = await timed(async (engine) => {
    const answers: ScatteringAngleAnswer[] = [];
    for (const request of ANGLES) answers.push(await engine.compute("/scattering-angle", request));
    return answers;
  });
  const reports: { seconds: number; fraction: number }[] = [];
  const together = await timed((engine) => {
    const start = performance.now();
    const onProgress = (fraction: number): void =>
      void reports.push({ seconds: (performance.now() - start) / 1000, fraction });
    return engine.compute("/batch", { path: "/scattering-angle", requests: ANGLES }, { onProgress });
  });
  const halfway = reports.findLast(({ seconds }) => seconds <= together.seconds / 2)?.fraction ?? 0;
  const differences = together.value.results.map(({ answer }, i) =>
    Math.abs((answer?.total ?? NaN) / singly.value[i].total - 1),
  );
  return [
    {
      work: `A batch of ${ANGLES.length} of gravity's angles, to 1e-3 (progress at half the time: ${halfway.toFixed(2)})`,
      seconds: together.seconds,
      against: { name: "one by one", seconds: singly.seconds },
      agreement: { difference: largest(differences), allowed: 0 },
      target: { slowDown: 1 },
    },
  ];
};
