import { expect, it } from "vitest";
import { farRemainder } from "../../../src/core/angle/panels.js";
import { gaussRuleError, integralOf } from "../../../src/core/mode-sum/orbit-integral.js";
import { refinementFor } from "../../../src/core/mode-sum/refinement.js";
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
  expect(refinementFor(panels, 0, 1e-6).newEdges).toEqual([[0, 1, 1.5, 2], undefined]);
  expect(refinementFor(panels, 0, 1).newEdges).toEqual([undefined, undefined]);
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
