/** What every field must satisfy. A new entry of `FIELDS` is tested here with no further code. */
import { describe, expect, it } from "vitest";
import { FIELDS } from "../../../src/core/fields/index.js";
import { differentiated, partialFourier } from "../../../src/core/fourier/spectrum.js";
import { largeLSeries } from "../../../src/core/mode-sum/large-l-series.js";
import { multipoleAtParticle, splitTerm } from "../../../src/core/mode-sum/multipole.js";
import { Crossing } from "../../../src/core/modes/exact-jumps.js";
import { frequencyModes } from "../../../src/core/modes/frequency-modes.js";
import { ENTRY, modeWeights } from "../../../src/core/modes/greens-function.js";
import { homogeneousSolutions } from "../../../src/core/modes/homogeneous.js";
import { angularFactor, parityOf } from "../../../src/core/modes/master-function.js";
import { crossingTimes } from "../../../src/core/modes/mode.js";
import { numberOf } from "../../../src/core/numerics/algebra.js";
import {
  distances,
  elementAt,
  modulus,
  multiply,
  phasor,
  scale,
  subtract,
} from "../../../src/core/numerics/complex.js";
import { largest, largestModulus } from "../../../src/core/numerics/largest.js";
import { orbitOf } from "../../../src/core/orbit/orbit.js";
import { particleAt } from "../../../src/core/orbit/particle.js";
import { type SourceTerms, sphereAt } from "../../../src/core/radial/problem.js";
import { referenceSweep } from "../../../src/core/radial/reference-sweep.js";
import { heightAt, tortoiseAt } from "../../../src/core/spacetime/tortoise.js";
import { reconstructMode } from "../../../src/services/drivers/mode-completion.js";
import { modeSpectrum } from "../../../src/services/drivers/mode-spectrum.js";
import { directContext } from "../../support/context.js";

const PASS = { energy: 1.1, rMin: 4 };
const BOUND = { p: 8, e: 0.3 };
/** An eighth-order first derivative. */
const STENCIL = [1 / 280, -4 / 105, 1 / 5, -4 / 5, 0, 4 / 5, -1 / 5, 4 / 105, -1 / 280];
const distance = (a, b) => modulus(subtract(a, b));

const masters = FIELDS.flatMap((field) =>
  field.masters.map((master) => ({
    field: field.name,
    lowestL: field.lowestL,
    parity: master.parity,
    master,
  })),
);

describe.each(FIELDS)("the large-l series of $name", (field) => {
  it.each([
    [{ velocity: 0.3, impactParameter: 40 }, 90],
    [{ p: 30, e: 0.2 }, 28],
  ])("is what real multipoles tend to on %j at r = %f", (pair, r) => {
    const anomalies = [orbitOf(pair).atRadius(r).anomaly];
    const series = largeLSeries({ field, orbit: pair, anomalies, order: 12 });
    const ls = [16, 22];
    const multipoles = ls.map((l) =>
      multipoleAtParticle({ field, orbit: pair, l, anomalies, method: "auto", tolerance: 1e-13 }),
    );
    for (const side of field.sides) {
      series[side][0].forEach((factors, component) => {
        const term = (order: number, l: number) => factors[order + 1] * (l + 0.5) ** -order;
        for (let odd = 1; odd < 12; odd += 2)
          expect(Math.abs(term(odd, 10))).toBeLessThan(1e-12 * Math.abs(factors[1]));
        ls.forEach((l, i) => {
          // After each order, what is left is the next one, and so falls like its power of l.
          const { conservative, noise } = splitTerm(field, multipoles[i], 0, side, component);
          const slack = 10 * noise + Math.abs(term(12, l));
          let rest = conservative - term(-1, l) - term(0, l);
          for (let order = 2; order <= 6; order += 2) {
            expect(Math.abs(rest - term(order, l))).toBeLessThan(
              Math.abs(term(order + 2, l)) + 2 * Math.abs(term(order + 4, l)) + slack,
            );
            rest -= term(order, l);
          }
          expect(Math.abs(rest - term(8, l) - term(10, l) - term(12, l))).toBeLessThan(slack);
          expect(slack).toBeLessThan(1e-3 * Math.abs(term(2, l)));
        });
      });
    }
  });
});

describe.each(masters)("$field, $parity parity", ({ field, lowestL, master }) => {
  /** The lowest multipole, and some others, each with an m of this parity. */
  const multipoles = [
    [lowestL, 0],
    [2, 1],
    [5, -4],
    [4, 2],
  ].map(([l, m]) => ({ l, m: parityOf(l, m) === master.parity ? m : m + 1 }));

  it.each([0, 0.02, -0.7, 9])(
    "has homogeneous solutions with a constant Wronskian and unit amplitude at ω = %f",
    (omega) => {
      const heights = [1e-20, 1e-3, 1, 30, 1e4, 2 ** 44];
      for (const l of [lowestL, 7, 60]) {
        const [pair] = homogeneousSolutions({ master, l, omegas: [omega], heights, digits: 16 });
        heights.forEach((_, i) => {
          const wronskian = subtract(
            multiply(elementAt(pair.in.psi, i), elementAt(pair.up.slope, i)),
            multiply(elementAt(pair.up.psi, i), elementAt(pair.in.slope, i)),
          );
          const factor = 2 ** (pair.in.exponent[i] + pair.up.exponent[i] - pair.wronskianExponent);
          expect(distance(scale(wronskian, factor), pair.wronskian)).toBeLessThan(
            1e-11 * modulus(pair.wronskian),
          );
        });
        if (omega === 0) continue;
        const atHorizon = scale(elementAt(pair.in.psi, 0), 2 ** pair.in.exponent[0]);
        expect(distance(atHorizon, phasor(-omega * tortoiseAt(heights[0])))).toBeLessThan(1e-11);
        expect(modulus(elementAt(pair.up.psi, 5)) * 2 ** pair.up.exponent[5]).toBeCloseTo(1, 11);
      }
    },
  );

  it.each([...multipoles, { l: 40, m: master.parity === "even" ? 30 : 31 }])(
    "solves its equation with its source for ($l,$m)",
    ({ l, m }) => {
      const orbit = orbitOf(PASS);
      const [r, omega] = [9, 0.1 * (l + 2)];
      const step = 0.05 / (l + 4);
      const samples = STENCIL.map((_, i) => {
        const sphere = sphereAt(orbit, heightAt(tortoiseAt(r - 2) + (i - 4) * step));
        const block = {
          master,
          orbit: PASS,
          l,
          m,
          sphere,
          omega: [omega],
          digits: 16,
          radiating: false,
        } as const;
        const [mode, twin] = [undefined, referenceSweep].map(
          (sweeper) => frequencyModes({ ...block, omega: [omega] }, sweeper).fields.retarded,
        );
        expect(Math.hypot(mode[0] - twin[0], mode[1] - twin[1])).toBeLessThan(2 * mode[ENTRY.psiNoise]);
        // A point source adds up over both crossings to (1/π|w|) Re(its strength × e^(iωt)).
        const point = orbit.at(sphere.anomaly!);
        const { A0, A1, A2, B } = master.source(l, particleAt(orbit, point)) as SourceTerms;
        const unit =
          (numberOf(master.coupling(l)) * angularFactor(master, l, m) * (1 - 2 / point.r)) /
          (Math.PI * point.ur);
        const { re: cos, im: sin } = phasor(omega * point.t - m * point.phi);
        const H = unit * B * cos;
        const jump = H / (1 - (point.ur / PASS.energy) ** 2);
        return { mode, G: -unit * ((A0 - m * m * A2) * cos - m * A1 * sin), H, jump };
      });
      const slopeOf = (value) => STENCIL.reduce((total, c, i) => total + (c * value(samples[i])) / step, 0);
      const { mode, G } = samples[4];
      const potential = numberOf(master.potential(l, 1 / r));
      const size = Math.abs(G) + (omega ** 2 + potential) * Math.hypot(mode[0], mode[1]);
      for (const part of [0, 1]) {
        // The slope that is returned leaves out the delta function [Ψ] δ(x − x_p).
        const wholeSlope = (sample) => sample.mode[ENTRY.slope + part] + (part === 0 ? sample.jump : 0);
        const source = part === 0 ? G + slopeOf((sample) => sample.H) : 0;
        expect(Math.abs(slopeOf((sample) => sample.mode[part]) - wholeSlope(samples[4]))).toBeLessThan(
          1e-9 * size,
        );
        expect(Math.abs(slopeOf(wholeSlope) + (omega ** 2 - potential) * mode[part] - source)).toBeLessThan(
          1e-9 * size,
        );
      }
    },
  );

  // On a bound orbit both sides have extended homogeneous solutions. Their difference, differentiated term by
  // term, gives the jumps with no use of the series at the worldline.
  it.each(multipoles.map((own, i) => ({ ...own, r: [8, 7, 10, 8 / 1.3][i] })))(
    "has jumps that match its extended solutions for ($l,$m) at r = $r",
    async ({ l, m, r }) => {
      const orbit = orbitOf(BOUND);
      const jumps = new Crossing(master, orbit, l, orbit.atRadius(r)).jumps(
        Math.abs(m),
        modeWeights(master, l, m),
      );
      const context = directContext();
      for (const [quantity, pair] of [
        ["psi", jumps.psi],
        ["drStar", jumps.slope],
      ] as const) {
        const mode = { field, orbit: BOUND, l, m, height: r - 2, quantity };
        let sides = await Promise.all(
          (["inner", "outer"] as const).map((part) =>
            modeSpectrum({ mode, part, omegaMax: 1.3, reach: 0, digits: 16 }, context),
          ),
        );
        for (let k = 0; k <= 6; k++, sides = sides.map(differentiated)) {
          pair.forEach((jump, leg) => {
            const [inner, outer] = sides.map((spectrum) =>
              elementAt(partialFourier(spectrum, [jump.time]), 0),
            );
            const laterLessEarlier = leg === 0 ? subtract(outer, inner) : subtract(inner, outer);
            expect(distance(laterLessEarlier, scale(elementAt(jump, k), jump.rate ** k))).toBeLessThan(1e-12);
          });
        }
      }
    },
  );

  it.each([
    [PASS, "psi", "inner"],
    [PASS, "dt", "outer"],
    [BOUND, "drStar", "outer"],
  ] as const)("agrees with the time-domain solver on %j for %s", async (orbit, quantity, side) => {
    const mode = { field, orbit, ...multipoles[1], height: 5, quantity };
    const request = { mode, times: [...crossingTimes(mode), 3, 40], side };
    const completed = await reconstructMode(request, 1e-10, directContext());
    const evolved = await directContext().run("evolveMode", { ...request, tolerance: 1e-6 });
    distances(completed.value, evolved.value).forEach((miss, i) =>
      expect(miss).toBeLessThan(evolved.errorEstimate[i] + completed.errorEstimate[i]),
    );
    expect(largest(evolved.errorEstimate)).toBeLessThan(1e-5 * largestModulus(completed.value));
  });
});
