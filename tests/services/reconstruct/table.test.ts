import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import type { SpectrumRequest } from "../../../src/api/signal.js";
import { readTable } from "../../../src/formats/read-table.js";
import { computations } from "../../../src/services/computations.js";
import { directContext } from "../../support/context.js";
import {
  evenGrid,
  type Exponential,
  kink,
  Random,
  spectrumOf,
  step,
  valueOf,
  withNoise,
} from "../../support/signals.js";

const { table: sample } = readTable({
  bytes: readFileSync(new URL("../../fixtures/samples/mode-10-0.dat", import.meta.url)),
});
const context = directContext({ spectra: { sample } });
const grid = evenGrid(-30, 30, 0.04);

const auto = (spectrum: SpectrumRequest, t?: number[], side: "after" | "before" = "after") =>
  computations.reconstructAuto({ spectrum, t, side, tolerance: 1 }, context);
const codes = ({ warnings }: { warnings: { code: string }[] }) => warnings.map(({ code }) => code);

/** Checks that the estimates cover the errors, and returns the answer with the largest of each. */
async function held(
  parts: Exponential[],
  spectrum: SpectrumRequest,
  t: number[],
  side: "after" | "before" = "after",
) {
  const answer = await auto(spectrum, t, side);
  const errors = t.map((time, i) => {
    const { re, im } = valueOf(parts, time, side, spectrum.derivative);
    return Math.hypot(answer.value.re[i] - re, answer.value.im[i] - im);
  });
  errors.forEach((error, i) => expect(answer.errorEstimate[i]).toBeGreaterThanOrEqual(error));
  return { ...answer, error: Math.max(...errors), estimate: Math.max(...answer.errorEstimate) };
}

describe("jump completion of a table", () => {
  const parts = [...step(-2, 1.5), ...kink(3, -1, 1.2)];
  const clean = { ...spectrumOf(parts, grid), jumps: [-2, 3] };
  const times = [-4, -2, -1.99, 0, 3, 5];

  it.each([0, 1, 2])("gives derivative %d on both sides of a step and a kink", async (derivative) => {
    for (const side of ["after", "before"] as const) {
      const answer = await held(parts, { ...clean, derivative }, times, side);
      expect(answer.estimate).toBeLessThan(1e-9 * 30 ** derivative);
      expect(codes(answer)).toEqual([]);
    }
  });

  it.each([1e-9, 1e-6, 1e-3])("stays near a noise of %d, and shows it", async (noise) => {
    const { error, estimate } = await held(parts, withNoise(clean, new Random(1), noise), times);
    expect(error).toBeLessThan(10 * noise);
    expect(estimate).toBeLessThan(100 * error);
  });

  it("takes steps that vary tenfold, in any order", async () => {
    const omega = evenGrid(-1, 1, 0.001).map((x) => (30 * Math.sinh(3 * x)) / Math.sinh(3));
    const answer = await held(parts, { ...spectrumOf(parts, omega.toReversed()), jumps: [3, -2] }, times);
    expect(answer.estimate).toBeLessThan(1e-8);
  });

  it("is as good for a signal shifted by many times 2π/step", async () => {
    const shifted = [...step(9998, 1.5), ...kink(10003, -1, 1.2)];
    const answer = await held(shifted, { ...spectrumOf(shifted, grid), jumps: [9998, 10003] }, [9998, 10001]);
    expect(answer.estimate).toBeLessThan(1e-8);
    expect(codes(answer)).toEqual([]);
  });

  it("counts the uncertainty of a found jump's time in the value there", async () => {
    const { value, errorEstimate } = await auto({ id: "sample", real: true });
    const error = Math.abs(value.re[0] + 0.13112082733374328);
    expect(error).toBeLessThan(errorEstimate[0]);
    expect(errorEstimate[0]).toBeLessThan(1e-8);
  });

  it("reads a real signal from ω ≥ 0, with or without a row at zero", async () => {
    for (const first of [0, 0.02]) {
      const half = spectrumOf(parts, evenGrid(first, 30, 0.04));
      expect((await held(parts, { ...half, real: true, jumps: [-2, 3] }, times)).estimate).toBeLessThan(1e-9);
    }
  });

  it("shows the error of a low spline degree", async () => {
    const { error, estimate } = await held(parts, { ...clean, splineDegree: 3 }, times);
    expect(error).toBeGreaterThan(1e-9);
    expect(estimate).toBeLessThan(10 * error);
  });

  it("covers the error that a gap in the rows causes", async () => {
    const gapped = spectrumOf(
      parts,
      grid.filter((omega) => Math.abs(omega) > 0.5),
    );
    expect((await held(parts, { ...gapped, jumps: [-2, 3] }, times)).error).toBeGreaterThan(1e-7);
  });

  it("warns at a time that the step cannot tell from the signal's own", async () => {
    const t = [(2 * Math.PI) / 0.04];
    expect(codes(await held(parts, clean, t))).toContain("coarse-step");
    expect(codes(await computations.reconstructDirect({ spectrum: clean, t }, context))).toEqual([
      "coarse-step",
    ]);
  });

  it("warns of a missing jump, and of a rounded time", async () => {
    expect(codes(await held(parts, { ...clean, jumps: [-2] }, times))).toContain("poor-jump-fit");
    expect(codes(await held(parts, { ...clean, jumps: [-2, 3.0001] }, [0, 4]))).toContain("jumps-misplaced");
  });
});

describe("finding the jumps of a table", () => {
  it("finds a step and a kink, away from t = 0", async () => {
    const parts = [...kink(41.3, 2), ...step(45.1, -1)];
    const answer = await held(parts, spectrumOf(parts, grid), [41.3, 43, 45.1], "before");
    expect(answer.jumps).toEqual([41.3, 45.1]);
    expect(answer.estimate).toBeLessThan(1e-9);
  });

  it("finds the crossings of a mode, and takes the last by default", async () => {
    const { jumps, t, value } = await auto({ id: "sample", real: true, derivative: 1 });
    expect(jumps).toEqual([expect.closeTo(-12.973864716182561, 8), expect.closeTo(12.973864716182561, 8)]);
    expect(t).toEqual([jumps[1]]);
    expect(value.re[0]).toBeCloseTo(0.037332554274168435, 10);
  });

  const gaussian = (width: number) => ({
    omega: grid,
    re: grid.map((w) => Math.exp(-0.5 * (w / width) ** 2)),
    im: grid.map(() => 0),
  });

  it("finds none in a smooth signal, and needs none", async () => {
    const answer = await auto(gaussian(2), [0]);
    expect([answer.jumps, codes(answer)]).toEqual([[], []]);
    expect(answer.value.re[0]).toBeCloseTo(2 * Math.sqrt(2 * Math.PI), 12);
  });

  it("says why it finds none in a spectrum that ends too soon, and covers the error", async () => {
    const answer = await auto(gaussian(9), [0]);
    expect([answer.jumps, codes(answer)]).toEqual([[], ["jumps-not-found"]]);
    expect(answer.errorEstimate[0]).toBeGreaterThan(
      Math.abs(answer.value.re[0] - 9 * Math.sqrt(2 * Math.PI)),
    );
    const polynomial = await computations.reconstructGegenbauer(
      { spectrum: gaussian(9), interval: [-1, 1] },
      context,
    );
    expect(codes(polynomial)).toContain("no-trusted-reference");
  });
});

describe("a table that breaks the assumptions", () => {
  const half = evenGrid(0, 20, 0.1);
  const real = (parts: Exponential[]) => ({ ...spectrumOf(parts, half), real: true });

  it("loses nothing to zeros after its last frequency, even with the cut-off among them", async () => {
    const table = real(step(0));
    const padded = (part: number[]) => part.map((value, j) => (j > 150 ? 0 : value));
    const spectrum = { ...table, re: padded(table.re), im: padded(table.im), jumps: [0] };
    const answer = await computations.reconstructAuto({ spectrum, omegaMax: 20, tolerance: 1 }, context);
    expect([answer.parameters.omegaMax, codes(answer)]).toEqual([15, ["padding-dropped"]]);
    expect(answer.value.re[0]).toBeCloseTo(1, 7);
  });

  it("counts the whole jump at a time on an unknown side of it, and nowhere else", async () => {
    const spectrum = withNoise(real(step(1)), new Random(3), 1e-3);
    const answer = await held(step(1), spectrum, [0.9999, 1.5]);
    expect(codes(answer)).toContain("side-in-doubt");
    expect(answer.errorEstimate[1]).toBeLessThan(0.02);
    expect((await auto(spectrum)).errorEstimate[0]).toBeLessThan(0.05);
  });

  it("is refused for a pulse that it does not resolve, except by a polynomial", async () => {
    const pulse = {
      omega: half,
      re: half.map((w) => Math.exp(-1e-4 * w * w)),
      im: half.map(() => 0),
      real: true,
    };
    await expect(auto({ ...pulse, jumps: [0] })).rejects.toMatchObject({ code: "not-a-jump" });
    await expect(auto({ ...pulse, jumps: [] }, [0])).rejects.toMatchObject({ code: "not-a-jump" });
    const request = { spectrum: { ...pulse, jumps: [0] }, width: 1, degree: 4, lambda: 2 };
    expect(codes(await computations.reconstructGegenbauer(request, context))).toContain("not-a-jump");
  });

  it("is known for complex even where its value at ω = 0 is real", async () => {
    const wave = kink(0).map((part) => ({ ...part, rate: { re: 1, im: part.side === "after" ? 1 : -1 } }));
    expect(real(wave).im[0]).toBeCloseTo(0, 15);
    expect(codes(await auto({ ...real(wave), jumps: [0] }, [2]))).toContain("not-real");
  });
});

describe("a faulty table", () => {
  const rows = (omega: number[]) => ({ omega, re: omega.map((_, j) => j), im: omega.map(() => 0) });
  it.each([
    ["only ω ≥ 0 and no real", rows([0, 1, 2, 3, 4]), "spectrum.real"],
    ["real and negative ω", { ...rows([-1, 0, 1, 2]), real: true }, "spectrum.real"],
    ["two values at one ω", rows([-2, -1, 1, 1, 2]), "spectrum.omega"],
    ["three rows", rows([-1, 0, 1]), "spectrum"],
    ["lists of different lengths", { ...rows([-2, -1, 1, 2]), im: [0] }, "spectrum.im"],
    ["a spline degree above its rows", { ...rows([-2, -1, 1, 2]), splineDegree: 7 }, "spectrum.splineDegree"],
    ["an unknown id", { id: "nothing" }, "spectrum.id"],
  ])("is refused for %s", async (_, spectrum, field) => {
    await expect(auto(spectrum, [0])).rejects.toMatchObject({ name: "Refusal", field });
  });
});
