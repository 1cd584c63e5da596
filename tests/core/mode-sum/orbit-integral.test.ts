import { expect, it } from "vitest";
import { farRemainder } from "../../../src/core/angle/panels.js";
import { gaussRuleError, integralOf } from "../../../src/core/mode-sum/orbit-integral.js";
import { panelErrorOverGoal, refinementFor } from "../../../src/core/mode-sum/refinement.js";
import { gaussLegendre } from "../../../src/core/numerics/gauss-legendre.js";

const panel = (fields = {}) => ({
  edges: [0, 1, 2],
  nodes: 9,
  conservative: 0,
  dissipative: 0,
  sumError: 0,
  noise: 0,
  quadratureErrors: [0, 0],
  limited: false,
  coarse: false,
  canBeQuieter: false,
  ...fields,
});

it.each([9, 12, 15])("bounds the error of a Gauss rule of %i nodes, without gross excess", (count) => {
  const { nodes, weights } = gaussLegendre(count);
  for (const [f, exact] of [
    [(x) => 1 / (1.5 - x), Math.log(5)],
    [(x) => 1 / (1 + 2 * x * x), Math.SQRT2 * Math.atan(Math.SQRT2)],
  ] as const) {
    const weighted = Array.from(nodes, (x, i) => weights[i] * f(x));
    const missed = Math.abs(weighted.reduce((a, b) => a + b) - exact);
    expect(gaussRuleError(weighted)).toBeGreaterThan(missed);
    expect(gaussRuleError(weighted)).toBeLessThan(missed ** 0.65);
  }
});

it("sees a faint oscillation that a rule does not resolve, under a smooth integrand", () => {
  const { nodes, weights } = gaussLegendre(12);
  const weighted = Array.from(nodes, (x, i) => weights[i] * (Math.exp(x) + 1e-6 * Math.cos(40 * x + 1)));
  const exact = 2 * Math.sinh(1) + (1e-6 * (Math.sin(41) + Math.sin(39))) / 40;
  expect(gaussRuleError(weighted)).toBeGreaterThan(Math.abs(weighted.reduce((a, b) => a + b) - exact) / 2);
});

it("cuts only the rules that are rough, and not those that show noise", () => {
  const panels = [
    panel({ quadratureErrors: [1e-9, 1e-6] }),
    panel({ quadratureErrors: [1e-3, 0], sumError: 2e-3, noise: 2e-3 }),
  ];
  expect(refinementFor(panels, 0, 1e-6).changes).toEqual([
    { edges: [0, 1, 1.5, 2], quieter: false },
    undefined,
  ]);
  expect(refinementFor(panels, 0, 1).changes).toEqual([undefined, undefined]);
});

it("samples again only the noisiest panels, and only if the noise is over its share", () => {
  const panels = [1, 2, 10, 12].map((noise) => panel({ noise, sumError: noise, canBeQuieter: true }));
  const quieter = (own, allowed) => refinementFor(own, 0, allowed).changes.map((change) => !!change?.quieter);
  expect(quieter(panels, 30)).toEqual([false, false, true, true]);
  expect(quieter(panels, 60)).toEqual([false, false, false, false]);
  const spent = [panels[0], panels[1], { ...panels[2], coarse: true }, { ...panels[3], canBeQuieter: false }];
  expect(quieter(spent, 30)).toEqual([false, false, false, false]);
});

it("makes room for the noise of fine modes, where coarse ones must give way", () => {
  const noisy = panel({ noise: 0.6, sumError: 0.6 });
  const { sumGoals } = refinementFor([panel(), noisy], 0, 1);
  expect(sumGoals[0].rest + sumGoals[1].rest).toBeLessThan(1 - noisy.noise);
  expect(panelErrorOverGoal(noisy, sumGoals[1]).error).toBeLessThan(1);
  expect(panelErrorOverGoal({ ...noisy, coarse: true }, sumGoals[1]).noise).toBeGreaterThan(1);
});

it("reaches further only if the remainder matters beside what cannot be improved", () => {
  expect(refinementFor([panel(), panel()], 1e-6, 1e-6).reachFurther).toBe(true);
  expect(refinementFor([panel({ sumError: 1e-3, limited: true }), panel()], 1e-6, 1e-6).reachFurther).toBe(
    false,
  );
});

it.each([4, 5, 6])("extrapolates from %i far panels to infinity, within its estimate", (count) => {
  // What lies beyond r. The last term is not among those that the extrapolation removes.
  const beyond = (r: number) => 1 / r + (5 - 3 * Math.log(r)) / r ** 2 + 20 / r ** 3;
  const radii = Array.from({ length: count }, (_, i) => 5 * Math.exp(1.4 * i));
  const panels = radii.map((r, i) =>
    panel({ conservative: (i === 0 ? 1 : beyond(radii[i - 1])) - beyond(r) }),
  );
  const remainder = farRemainder(panels);
  const { conservative, error } = integralOf(panels, remainder);
  expect(Math.abs(conservative - 1)).toBeLessThan(error);
  expect(error).toBeLessThan(remainder.conservative / 3 ** (count - 3));
});

it("adds a rule's roughness in full, unless the panel's noise explains it", () => {
  const rough = panel({ sumError: 4, noise: 4, quadratureErrors: [3, 10] });
  expect(integralOf([rough])).toMatchObject({ noise: 5, error: 15 });
});
