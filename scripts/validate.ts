/**
 * Prints the tables of docs/validation.md.
 * scripts/with-service.sh npx tsx scripts/validate.ts [circular] [angles] [balance] [methods] [eccentricity]
 */
import {
  asker,
  compareForces,
  eccentricWork,
  postMinkowskian,
  scatteringWork,
} from "../tests/support/physics.js";
import { relativeError } from "../tests/support/precise.js";
import { brief, header, row } from "./markdown.js";

const ask = asker(() => process.env.GEGENFORCE_URL ?? "http://127.0.0.1:8080");

async function circular(): Promise<void> {
  header("r", "Component", "Published", "Ours", "Our estimate");
  const published = [
    { p: 6, Ft: "3.60907254e-4", Fr: "1.677283e-4" },
    { p: 10, Ft: "3.75022727e-5", Fr: "1.378448e-5" },
    { p: 14, Ft: "9.236726607e-6", Fr: "2.7200835e-6" },
  ];
  for (const { p, ...values } of published) {
    const { total, errorEstimate } = await ask("/self-force", {
      orbit: { p, e: 0 },
      t: [0],
      tolerance: 1e-9,
    });
    for (const [name, value] of Object.entries(values)) {
      row(p, name.replace("F", "F_"), value, total[name][0].toExponential(9), brief(errorEstimate[name][0]));
    }
  }
}

async function angles(): Promise<void> {
  header("Orbit", "Source", "Conservative", "Ours", "Dissipative", "Ours", "Our estimate");
  const fast = (impactParameter: number): object => ({ orbit: { velocity: 0.5, impactParameter } });
  const reference = { orbit: { energy: 1.1, rMin: 4 } };
  const cases = [
    [
      "E = 1.1, rMin = 4",
      "separate program",
      reference,
      { conservative: -1.5955148, dissipative: 2.7699447 },
    ],
    [
      "the same, cut at r = 50",
      "Whittall and Barack (2023)",
      { ...reference, rMax: 50 },
      { conservative: -1.5032, dissipative: 2.7035 },
    ],
    [
      "v = 0.5, b = 14",
      "plot in Long et al. (2024)",
      fast(14),
      { conservative: -0.018605, dissipative: 0.013895 },
    ],
    [
      "v = 0.5, b = 20",
      "separate program",
      fast(20),
      { conservative: -0.005573924, dissipative: 0.002880261 },
    ],
    ["v = 0.5, b = 100", "post-Minkowskian series", fast(100), postMinkowskian(0.5, 100)],
    ["v = 0.5, b = 1000", "post-Minkowskian series", fast(1000), postMinkowskian(0.5, 1000)],
  ] as const;
  for (const [orbit, source, request, known] of cases) {
    const ours = await ask("/scattering-angle", { ...request, tolerance: 1e-6 });
    const cells = (["conservative", "dissipative"] as const).flatMap((part) => [known[part], ours[part]]);
    row(
      orbit,
      source,
      ...cells.map((value) => Number(value.toPrecision(6)).toExponential()),
      brief(ours.errorEstimate),
    );
  }
}

async function balance(): Promise<void> {
  header("Orbit", "Quantity", "From the force", "Radiated", "Difference");
  const compare = (orbit: string, quantity: string, work: number, radiated: number): void =>
    row(
      orbit,
      quantity,
      work.toExponential(8),
      radiated.toExponential(8),
      brief(relativeError(work, radiated)),
    );
  const orbit = { velocity: 0.5, impactParameter: 20 };
  const { energy } = await ask("/radiation", { orbit, tolerance: 1e-8 });
  compare("v = 0.5, b = 20", "energy", await scatteringWork(ask, orbit), energy.total);
  const work = await eccentricWork(ask);
  const fluxes = await ask("/radiation", { orbit: work.orbit });
  compare("p = 10, e = 0.9", "energy flux", work.energy, fluxes.energyFlux.total);
  compare("p = 10, e = 0.9", "angular momentum flux", work.angularMomentum, fluxes.angularMomentumFlux.total);
}

async function methods(): Promise<void> {
  header("r", "EHS: error", "estimate", "Gegenbauer: error", "estimate");
  for (const r of [20, 64, 1000]) {
    const request = { orbit: { velocity: 0.5, impactParameter: 20 }, r: [r] };
    const reference = await ask("/self-force", { ...request, tolerance: 1e-6 });
    const cells: string[] = [];
    for (const method of ["ehs", "gegenbauer"]) {
      const all = compareForces(await ask("/self-force", { ...request, method }), reference);
      cells.push(
        ...(["difference", "estimate"] as const).map((key) => brief(Math.max(...all.map((one) => one[key])))),
      );
    }
    row(r, ...cells);
  }
}

async function eccentricity(): Promise<void> {
  header("e", "Inner EHS", "Outer EHS", "Jump completion", "The reference's own estimate");
  for (const e of [0.1, 0.3, 0.5, 0.7, 0.9]) {
    const mode = { orbit: { p: 10, e }, l: 20, m: 0, r: 10 / (1 - e * e) };
    const exact = await ask("/reconstruct/time-domain", { mode, tolerance: 1e-11 });
    const size = Math.abs(exact.value.re[0]);
    const errorOf = async (path: string, side: string): Promise<string> =>
      brief(Math.abs((await ask(path, { mode, side })).value.re[0] - exact.value.re[0]) / size);
    const extended = [await errorOf("/reconstruct/ehs", "inner"), await errorOf("/reconstruct/ehs", "outer")];
    row(e, ...extended, await errorOf("/reconstruct/auto", "inner"), brief(exact.errorEstimate[0] / size));
  }
}

const wanted = process.argv.slice(2);
for (const [name, table] of Object.entries({ circular, angles, balance, methods, eccentricity })) {
  if (wanted.length === 0 || wanted.includes(name)) await table();
}
