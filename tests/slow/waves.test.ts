import { describe, expect, it } from "vitest";
import { testCases } from "../support/cases.js";
import { type Comparison, isCovered, isTelling } from "../support/force-sweep.js";
import { asker } from "../support/physics.js";
import { relativeError } from "../support/precise.js";
import { useService } from "../support/service.js";
import { Random } from "../support/signals.js";
import { SLOW_WAVE_CASES, WAVE_SWEEPS } from "../support/wave-sweep.js";

const service = useService();
const ask = asker(() => service.url);

describe("reference values", () => {
  testCases(service, "radiation.json", /rMin/);
  testCases(service, "waves.json", SLOW_WAVE_CASES);
});

it.each(Object.keys(WAVE_SWEEPS))(
  "has estimates on %s that cover its errors, and not by far",
  async (title) => {
    const all: Comparison[] = [];
    for (let seed = 0; seed < 4; seed++)
      all.push(...(await WAVE_SWEEPS[title](ask, new Random(seed))).comparisons);
    const telling = all.filter(isTelling);
    expect(telling.filter((comparison) => !isCovered(comparison))).toEqual([]);
    expect(Math.min(...telling.map(({ estimate, difference }) => estimate / difference))).toBeLessThan(100);
  },
);

it("keeps the digits that it claims in a weak field, where the amplitudes cancel", async () => {
  const scaled: number[] = [];
  for (const impactParameter of [2500, 5000, 1e4, 2e4]) {
    const orbit = { velocity: 0.5, impactParameter };
    const { energy, warnings } = await ask("/radiation", { orbit, field: "gravity", tolerance: 1e-9 });
    if (impactParameter <= 1e4) expect(warnings).toEqual([]);
    scaled.push((energy.infinity * impactParameter ** 3) / Math.PI);
  }
  // Richardson's extrapolation in 1/b, against Herrmann, Parra-Martinez, Ruf and Zeng (2021).
  const limit = (64 * scaled[3] - 56 * scaled[2] + 14 * scaled[1] - scaled[0]) / 21;
  expect(relativeError(limit, 1.88037337086)).toBeLessThan(3e-8);
});
