import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { observed } from "../../../src/core/checkpoint.js";
import type { Mode, Side } from "../../../src/core/modes/mode.js";
import type { Evolution } from "../../../src/core/time-domain/evolve.js";
import { orbitOf } from "../../../src/core/orbit/orbit.js";
import { reconstructionTasks } from "../../../src/tasks/reconstruction.js";

const { evolutionSeconds, evolveMode } = reconstructionTasks;
const REFERENCE = { energy: 1.1, rMin: 4 };
const ECCENTRIC = { p: 10, e: 0.3 };

function evolve(
  mode: Omit<Mode, "height" | "field"> & { r: number },
  times: number[],
  tolerance: number,
  side: Side = "inner",
) {
  return evolveMode({ mode: { field: "scalar", ...mode, height: mode.r - 2 }, times, side, tolerance });
}

function errorAt({ value }: Evolution, i: number, re: number, im = 0) {
  return Math.hypot(value.re[i] - re, value.im[i] - im);
}

describe("the reference values", () => {
  const cases = ["auto", "bound"].flatMap((file) =>
    JSON.parse(readFileSync(new URL(`../../fixtures/cases/${file}.json`, import.meta.url), "utf8")),
  );

  it.each([
    ["time-domain evolution", 1e-7],
    ["(10,0), r* = 50: drStar, outer", 1e-5],
    ["monopole: psi, inner", 1e-6],
    ["(2,2), inbound: dt, inner", 1e-5],
    ["(20,20) at periapsis: drStar, outer", 1e-4],
    ["(15,5) at r = 1000: psi, inner", 1e-4],
    ["(10,0) far out on p = 10, e = 0.9: dt, inner", 1e-5],
  ])("lie within the estimate, which meets the tolerance: %s", (name, tolerance) => {
    const { request, checks } = cases.find((one) => one.name === name);
    const { mode, t, leg, side } = request;
    const [{ near, scale = Math.hypot(near.re[0], near.im[0]), uncertainty }] = checks;
    const times = t ?? [(leg === "inbound" ? -1 : 1) * orbitOf(mode.orbit).atRadius(mode.r).t];
    const result = evolve(mode, times, tolerance, side);
    expect(result.warnings).toEqual([]);
    result.errorEstimate.forEach((estimate, i) => {
      expect(errorAt(result, i, near.re[i], near.im[i])).toBeLessThan(estimate + uncertainty * scale);
      expect(estimate).toBeLessThan(tolerance * scale);
    });
  });
});

describe("a static mode of a circular orbit", () => {
  const legendre = {
    0: { y: Math.sqrt(1 / (4 * Math.PI)), p: () => 1, q: (x) => Math.atanh(1 / x) },
    2: {
      y: -Math.sqrt(5 / (16 * Math.PI)),
      p: (x) => 1.5 * x * x - 0.5,
      q: (x) => (1.5 * x * x - 0.5) * Math.atanh(1 / x) - 1.5 * x,
    },
  };

  it.each([
    [0, 2 + 1e-9],
    [0, 1e6],
    [2, 5],
    [2, 10],
    [2, 30],
  ])("is r P_l Q_l for l = %d at r = %d", (l, r) => {
    const { y, p, q } = legendre[l];
    const exact =
      4 * Math.PI * y * Math.sqrt(1 - 3 / 10) * r * p(Math.min(r, 10) - 1) * q(Math.max(r, 10) - 1);
    const result = evolve({ orbit: { p: 10, e: 0 }, l, m: 0, r, quantity: "psi" }, [17], 1e-7);
    expect(errorAt(result, 0, exact)).toBeLessThan(result.errorEstimate[0]);
    expect(result.errorEstimate[0]).toBeLessThan(2e-7 * Math.abs(exact));
  });
});

describe("the side", () => {
  it.each([
    ["at the periapsis of a scattering orbit", REFERENCE, "rMin", 0],
    ["at periapsis, seven periods on", ECCENTRIC, "rMin", 7],
    ["at apoapsis", ECCENTRIC, "rMax", -0.5],
    ["at any time on a circular orbit", { p: 8, e: 0 }, "rMin", 0.3],
  ])("gives the jump of the source %s", (_, pair, radius, periods) => {
    const orbit = orbitOf(pair);
    const [r, t] = [orbit[radius], periods && periods * orbit.period];
    const mode = { field: "scalar", orbit: pair, l: 2, m: 2, r, quantity: "drStar" as const };
    const [inner, outer] = (["inner", "outer"] as const).map((side) => evolve(mode, [t], 1e-4, side));
    const jump = (-Math.sqrt(7.5 * Math.PI) * (1 - 2 / r)) / (r * orbit.elements.energy);
    const phase = -2 * orbit.atTime(t).phi;
    const expected = [inner.value.re[0] + jump * Math.cos(phase), inner.value.im[0] + jump * Math.sin(phase)];
    expect(errorAt(outer, 0, expected[0], expected[1])).toBeLessThan(
      inner.errorEstimate[0] + outer.errorEstimate[0],
    );
  });
});

describe("evolveMode", () => {
  const mode = { field: "scalar", orbit: ECCENTRIC, l: 1, m: 1, r: 9, quantity: "psi" as const };

  it("answers in the order of the times, and turns the mode by its phase in each of a million periods", () => {
    const { period, end } = orbitOf(ECCENTRIC);
    const result = evolve(mode, [40 + 1e6 * period, -100, 40], 1e-4);
    const [re, im, phase] = [result.value.re[2], result.value.im[2], -2e6 * end.phi];
    const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
    expect(errorAt(result, 0, re * cos - im * sin, re * sin + im * cos)).toBeLessThan(1e-7);
    expect(errorAt(result, 1, re, im)).toBeGreaterThan(0.1);
  });

  it("gives the conjugate for −m, times (−1)^m", () => {
    const { value } = evolve(mode, [3], 1e-3);
    expect(errorAt(evolve({ ...mode, m: -1 }, [3], 1e-3), 0, -value.re[0], value.im[0])).toBeLessThan(1e-12);
  });

  it("gives exactly zero for odd l + m", () => {
    expect(evolve({ ...mode, m: 0 }, [3], 1e-7)).toMatchObject({
      value: { re: Float64Array.of(0) },
      warnings: [],
    });
  });

  it("warns when the rounding of a time spoils the tolerance", () => {
    const { warnings } = evolve(mode, [1e15], 1e-3);
    expect(warnings).toEqual([
      { code: "tolerance-not-met", message: expect.stringMatching(/time this large/) },
    ]);
  });

  it("reports progress that only grows, and stops when a checkpoint throws", () => {
    const seen: number[] = [];
    const observe = (fraction?: number) => {
      if (fraction !== undefined && seen.push(fraction) === 10) throw new Error("cancelled");
    };
    expect(() => observed(observe, () => evolve(mode, [3], 1e-7))).toThrow("cancelled");
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  });
});

it("expects more work for a higher m, a farther sphere and a tighter tolerance", () => {
  const seconds = (m: number, height: number, tolerance: number) =>
    evolutionSeconds({
      mode: { field: "scalar", orbit: REFERENCE, l: 20, m, height, quantity: "psi" },
      times: [3 * height],
      side: "inner",
      tolerance,
    });
  const base = seconds(0, 10, 1e-5);
  expect(Math.min(seconds(20, 10, 1e-5), seconds(0, 1e6, 1e-5), seconds(0, 10, 1e-9))).toBeGreaterThan(base);
});
