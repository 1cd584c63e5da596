import { expect, it } from "vitest";
import { computations } from "../../src/services/computations.js";
import { runAwkwardCase, runCleanCase } from "../support/awkward-signals.js";
import { directContext } from "../support/context.js";
import { type Outcome, runCase, summary } from "../support/error-bars.js";
import { GRAVITY_KINDS } from "../support/gravity-modes.js";

it("has error estimates that cover the errors of random modes and tables, and stay near them", async () => {
  const outcomes: Outcome[] = [];
  for (let seed = 0; seed < 60; seed++) outcomes.push(await runCase(seed));
  expect(outcomes.filter(({ covered }) => !covered)).toEqual([]);
  expect(summary(outcomes).median).toBeLessThan(100);
});

it("has error estimates that cover the errors of gravity's modes at the particle", async () => {
  // Seed 126 is a fast pass at m = 0, where what the source's fades leak adds up at the crossing.
  for (const seed of [...Array(20).keys(), 126])
    expect(await runCase(seed, GRAVITY_KINDS)).toMatchObject({ covered: true });
});

it("meets the tolerance where a burst of radiation dwarfs the mode at the particle", async () => {
  const orbit = { velocity: 0.9, impactParameter: 6 };
  const mode = { field: "gravity", orbit, l: 3, m: 0, r: 400, quantity: "drStar" } as const;
  const request = { mode, side: "outer", leg: "inbound", tolerance: 1e-9 } as const;
  expect((await computations.reconstructAuto(request, directContext())).warnings).toEqual([]);
});

it("covers spectra that break its assumptions, or names the cause", async () => {
  for (let seed = 0; seed < 60; seed++)
    expect((await runAwkwardCase(seed)).verdict, `seed ${seed}`).not.toBe("wrong");
});

it("covers clean spectra, and doubts none of their jumps", async () => {
  // In the last six, jumps lie close enough to bias each other's times or to imitate a singular point.
  for (const seed of [...Array(12).keys(), 43, 44, 47, 56, 60, 95])
    expect(await runCleanCase(seed), `seed ${seed}`).toMatchObject({ covered: true, doubts: [] });
});
