import type { HomogeneousAnswer, HomogeneousRequest, HomogeneousSolution } from "../api/modes.js";
import { masterWith } from "../core/fields/index.js";
import type { ScaledSolution } from "../core/modes/homogeneous.js";
import { radialProblem } from "../core/modes/master-function.js";
import { decimalScale } from "../core/numerics/decimal-scale.js";
import { LANES } from "../core/numerics/wasm.js";
import { solveSeconds } from "../core/radial/cost.js";
import { Refusal } from "../core/refusal.js";
import { HORIZON } from "../core/spacetime/schwarzschild.js";
import { tortoiseAt } from "../core/spacetime/tortoise.js";
import type { Context } from "../runtime/context.js";
import { checkFrequency, phaseWarnings } from "./modes.js";
import { resolveField } from "./request/field.js";
import { expandGrid } from "./request/grid.js";
import { checkWork } from "./request/limits.js";
import { checkMultipole, radiusField, resolveHeight } from "./request/orbit.js";

/** Radii in one block. Each block crosses the whole range of r again, so they are large. */
const RADII_PER_BLOCK = 8192;

export async function homogeneous(request: HomogeneousRequest, context: Context): Promise<HomogeneousAnswer> {
  const { l, omega } = request;
  const field = resolveField(request.field);
  checkMultipole(field, l, 0);
  if (request.parity === undefined && field.masters.length > 1) {
    throw new Refusal(
      "missing-field",
      "parity",
      `parity is missing, and ${field.name} has an equation for each; give "even" or "odd".`,
    );
  }
  checkFrequency(omega);
  const [name, grid] = radiusField(request);
  const radii = expandGrid(grid, name);
  const heights = radii.map((value) => resolveHeight(name, value));
  const equation = { field: field.name, parity: request.parity ?? "even" };
  const inputs = Array.from({ length: Math.ceil(heights.length / RADII_PER_BLOCK) }, (_, block) => ({
    ...equation,
    l,
    omegas: [omega],
    heights: heights.slice(block * RADII_PER_BLOCK, (block + 1) * RADII_PER_BLOCK),
    digits: 16 as const,
  }));
  const spheres = heights.map((height) => ({ height }));
  const problem = radialProblem(masterWith(equation), { l, spheres, digits: 16 });
  checkWork(context, LANES * solveSeconds(problem, Math.abs(omega)), name, "ask for fewer radii");
  const pairs = (await context.blocks("homogeneousSolutions", inputs)).map(([pair]) => pair);

  const { wronskian, wronskianExponent } = pairs[0];
  const { factor, log10Scale } = decimalScale(Math.hypot(wronskian.re, wronskian.im), wronskianExponent);
  const rStar = name === "rStar" ? radii : heights.map(tortoiseAt);
  return {
    r: heights.map((height) => height + HORIZON),
    rStar,
    in: describe(pairs.map((pair) => pair.in)),
    up: describe(pairs.map((pair) => pair.up)),
    wronskian: { re: factor(wronskian.re), im: factor(wronskian.im), log10Scale },
    warnings: phaseWarnings(
      Math.abs(omega) * rStar.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
    ),
  };
}

function describe(parts: ScaledSolution[]): HomogeneousSolution {
  const answer: HomogeneousSolution = {
    psi: { re: [], im: [] },
    dpsiDrStar: { re: [], im: [] },
    log10Scale: [],
  };
  for (const { psi, slope, exponent } of parts) {
    exponent.forEach((power, i) => {
      const { factor, log10Scale } = decimalScale(Math.hypot(psi.re[i], psi.im[i]), power);
      answer.psi.re.push(factor(psi.re[i]));
      answer.psi.im.push(factor(psi.im[i]));
      answer.dpsiDrStar.re.push(factor(slope.re[i]));
      answer.dpsiDrStar.im.push(factor(slope.im[i]));
      answer.log10Scale.push(log10Scale);
    });
  }
  return answer;
}
