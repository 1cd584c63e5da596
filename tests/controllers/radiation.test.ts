import { describe, expect, it } from "vitest";
import { testCases } from "../support/cases.js";
import { asker } from "../support/physics.js";
import { useService } from "../support/service.js";
import { SLOW_WAVE_CASES } from "../support/wave-sweep.js";

const service = useService();
const ask = asker(() => service.url);
const orbit = { velocity: 0.3, impactParameter: 40 };
const csvOf = async (path, request) =>
  (await service.post(path, request).accept("text/csv")).text
    .trim()
    .split("\n")
    .map((row) => row.split(","));

describe("reference values", () => {
  testCases(service, "radiation.json", /velocity/);
  testCases(service, "at-particle.json");
  testCases(service, "waves.json", (name) => !SLOW_WAVE_CASES.test(name));
});

describe("/modes/at-particle", () => {
  it.each([
    ["a pass's inbound leg", { energy: 1.1, rMin: 4 }, -20],
    ["a bound orbit three periods on", { p: 10, e: 0.3 }, 1234],
    ["a circle", { p: 8, e: 0 }, 100],
  ])("agrees with one mode's reconstruction on %s", async (_, orbit, t) => {
    const all = await ask("/modes/at-particle", { orbit, field: "gravity", t: [t], lMax: 2 });
    expect(all.warnings).toEqual([]);
    const [{ outer, errorEstimate }] = all.points;
    const mode = { orbit, field: "gravity", l: 2, m: 1, r: all.r[0], quantity: "dt" };
    const one = await ask("/reconstruct/auto", { mode, t: [t], side: "outer" });
    const miss = Math.hypot(outer.dt.re[1] - one.value.re[0], outer.dt.im[1] - one.value.im[0]);
    expect(miss).toBeLessThan(errorEstimate[1] + one.errorEstimate[0]);
    expect(miss).toBeLessThan(1e-9);
  });

  it("raises its cut-off when the first one misses the tolerance", async () => {
    const orbit = { velocity: 0.522, impactParameter: 8.655 };
    const request = { orbit, field: "gravity", r: [60.6], lMax: 2, tolerance: 1.4e-4 };
    expect((await ask("/modes/at-particle", request)).warnings).toEqual([]);
  });

  it("has a row of CSV for each point and mode", async () => {
    const [header, ...rows] = await csvOf("/modes/at-particle", {
      orbit: { p: 8, e: 0 },
      t: [0, 5],
      lMax: 2,
    });
    expect(header.slice(0, 7)).toEqual(["t", "r", "phi", "l", "m", "inner.psi.re", "inner.psi.im"]);
    expect(rows.map((row) => [row[0], row[3], row[4]].join(""))).toEqual([
      "000",
      "011",
      "020",
      "022",
      "500",
      "511",
      "520",
      "522",
    ]);
  });

  it("warns of a tolerance that it cannot meet", async () => {
    const { warnings } = await ask("/modes/at-particle", {
      orbit: { p: 8, e: 0 },
      t: [0],
      lMax: 1,
      tolerance: 1e-17,
    });
    expect(warnings).toEqual([{ code: "tolerance-not-met", message: expect.stringMatching(/rounding/) }]);
  });

  it.each([
    [{ field: "gravity", lMax: 1 }, "out-of-range"],
    [{ t: { from: 0, to: 1000, step: 1 }, lMax: 40 }, "answer-too-large"],
    [{ orbit: { p: 10, e: 0.999 }, lMax: 100 }, "too-many-frequencies"],
    [{ orbit: { p: 10, e: 0.9 }, lMax: 300 }, "too-much-work"],
  ])("refuses %j", async (fields, code) => {
    const { status, body } = await service.post("/modes/at-particle", { orbit, t: [0], ...fields });
    expect([status, body.code, body.field]).toEqual([422, code, "lMax"]);
  });
});

describe("/waveform", () => {
  it("has two columns of CSV for each mode, in the order of l and m", async () => {
    const [header, ...rows] = await csvOf("/waveform", { orbit: { p: 8, e: 0 }, u: [0, 5, 9], lMax: 2 });
    expect(header.slice(0, 4)).toEqual(["u", "h_2_-2.re", "h_2_-2.im", "h_2_-1.re"]);
    expect([header.length, rows.length]).toEqual([11, 3]);
  });

  it("warns when rounding shifts the phase of a late time", async () => {
    const { warnings } = await ask("/waveform", { orbit: { p: 8, e: 0.1 }, u: [1e14], lMax: 2 });
    expect(warnings).toEqual([{ code: "tolerance-not-met", message: expect.stringMatching(/periods/) }]);
  });

  it.each([
    [{}, "modes", /lMax, or a direction/],
    [{ theta: 1 }, "phi", /give both/],
    [{ theta: 4, phi: 0 }, "theta", /from 0 to 3.14/],
    [{ lMax: 1 }, "lMax", /2 or more/],
    [{ modes: [{ l: 1, m: 1 }] }, "modes[0].l", /2 or more/],
    [{ modes: [{ l: 2, m: 3 }] }, "modes[0].m", /from -2 to 2/],
    [{ modes: [{ l: 2, m: 2 }], lMax: 3 }, "lMax", /only one/],
    [{ lMax: 20, u: { from: 0, to: 1e5, step: 1 } }, "lMax", /fewer/],
    [{ lMax: 2, orbit: { p: 10, e: 0.9999 } }, "orbit", /less eccentric/],
  ])("refuses %j and names the cure", async (fields, field, cure) => {
    const { status, body } = await service.post("/waveform", { orbit, u: [0], ...fields });
    expect([status, body.field, body.detail]).toEqual([422, field, expect.stringMatching(cure)]);
  });
});
