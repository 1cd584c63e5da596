/**
 * Prints gravity's tables in docs/validation.md.
 * scripts/with-service.sh npx tsx scripts/validate-gravity.ts [redshift] [series] [capture] [settings]
 */
import { angleSlopes, stencilsFor } from "../src/core/angle/action.js";
import { passPanels } from "../src/core/angle/panels.js";
import { GRAVITY } from "../src/core/fields/gravity/gravity.js";
import type { OrbitPanel } from "../src/core/mode-sum/orbit-integral.js";
import { criticalAngularMomentum } from "../src/core/orbit/elements.js";
import { Orbit } from "../src/core/orbit/orbit.js";
import { angleFromAction } from "../src/services/drivers/angles.js";
import { directContext } from "../tests/support/context.js";
import {
  distantDissipation,
  gravityPostMinkowskian,
  gravityTable,
  remainderPower,
} from "../tests/support/gravity.js";
import { asker } from "../tests/support/physics.js";
import { brief, header, row } from "./markdown.js";

const ask = asker(() => process.env.GEGENFORCE_URL ?? "http://127.0.0.1:8080");

async function redshift(): Promise<void> {
  header("p", "e", "Source", "Published", "Ours", "Our estimate");
  for (const [p, e, source, published] of [
    [6, 0, "Dolan et al. (2015)", -0.29602750929001453],
    [10, 0, "Dolan et al. (2015)", -0.12912227439204946],
    [20, 0.2, "series of Munna and Evans (2022)", -0.0534085436],
    [50, 0.3, "series of Munna and Evans (2022)", -0.018902272089],
  ] as const) {
    const { correction, errorEstimate } = (await ask("/redshift", { orbit: { p, e }, tolerance: 1e-10 }))
      .redshift;
    row(p, e, source, Number(published.toFixed(12)), correction.toFixed(12), brief(errorEstimate));
  }
}

/** From the committed table. */
async function series(): Promise<void> {
  header(
    "v",
    "δχ_J after order 2",
    "after 3",
    "after 4",
    "δχ_diss over its leading term at b = 100",
    "400",
    "1000",
    "extrapolated",
  );
  for (const v of [0.2, 0.5, 0.7]) {
    const rows = gravityTable().filter(({ velocity }) => velocity === v);
    const powers = [2, 3, 4].map((order) => remainderPower(rows, order).power.toFixed(2));
    const ratios = rows
      .filter(({ impactParameter }) => [100, 400, 1000].includes(impactParameter))
      .map(({ impactParameter, dissipative }) =>
        (dissipative / gravityPostMinkowskian(v, impactParameter).dissipative).toFixed(3),
      );
    row(v, ...powers, ...ratios, distantDissipation(rows).toFixed(4));
  }
}

function nearCapture(velocity: number, margin: number): Orbit {
  const k = velocity ** 2 / (1 - velocity ** 2);
  return new Orbit({ velocity, impactParameter: ((1 + margin) * criticalAngularMomentum(k)) / Math.sqrt(k) });
}

/** δL_c = ¼ h_uu r²/L − ½ (E² − 1)/Ω, from the periapsis of a pass that whirls for so long that it is on the circle. */
async function criticalShift(velocity: number): Promise<number> {
  const orbit = nearCapture(velocity, 1e-10);
  const { huu } = await ask("/redshift", { orbit: orbit.pair, t: [0], tolerance: 1e-6 });
  const { rMin, angularMomentum, k } = orbit.elements;
  return (huu[0] * rMin ** 2) / (4 * angularMomentum) - (k * rMin ** 1.5) / 2;
}

async function capture(): Promise<void> {
  header("Quantity", "Value");
  for (const margin of [1e-2, 1e-3, 1e-4, 1e-5]) {
    const orbit = nearCapture(0.2, margin);
    const angle = await ask("/scattering-angle", { orbit: orbit.pair, field: "gravity", tolerance: 1e-4 });
    const slope = angleSlopes(orbit).byAngularMomentum;
    row(
      `−δχ_J/(∂χ/∂L) at v = 0.2, b/b_c − 1 = ${brief(margin)}`,
      `${(-angle.conservativeAtFixedJ / slope).toFixed(5)} ± ${brief(-angle.errorEstimate / slope)}`,
    );
  }
  for (const velocity of [0.2, 0.01, 0.001])
    row(`δL_c at v = ${velocity}`, (await criticalShift(velocity)).toFixed(5));
}

async function settings(): Promise<void> {
  header("Setting", "δχ_J", "Change", "Estimate");
  const [orbit, tolerance] = [new Orbit({ velocity: 0.5, impactParameter: 20 }), 1e-6];
  const context = directContext();
  const upTo = (r: number): OrbitPanel[] => passPanels(orbit, tolerance, r, false);
  const [stencil, wider] = stencilsFor(tolerance);
  const variants = {
    "As chosen": {},
    "Twice the step in L": { stencils: [{ ...stencil, step: 2 * stencil.step }] },
    [`Four orbits, ${Math.round(wider.step / stencil.step)} times the step`]: { stencils: [wider] },
    "Two more nodes in each rule": {
      panels: upTo(1e4).map((panel) => ({ ...panel, nodes: panel.nodes + 2 })),
    },
    "Outer radius 16 times as far": { panels: upTo(16e4) },
  };
  let chosen: number | undefined;
  for (const [name, variant] of Object.entries(variants)) {
    const angle = await angleFromAction(GRAVITY, orbit, tolerance, context, variant);
    chosen ??= angle.conservativeAtFixedJ;
    row(
      name,
      angle.conservativeAtFixedJ.toFixed(9),
      brief(angle.conservativeAtFixedJ - chosen),
      brief(angle.error),
    );
  }
}

const wanted = process.argv.slice(2);
for (const [name, table] of Object.entries({ redshift, series, capture, settings })) {
  if (wanted.length === 0 || wanted.includes(name)) await table();
}
