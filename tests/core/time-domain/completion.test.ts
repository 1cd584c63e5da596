import { expect, it } from "vitest";
import { orbitOf } from "../../../src/core/orbit/orbit.js";
import { compareWithCompletion } from "../../support/time-domain.js";

it.each([
  ["inner", "dt", { velocity: 0.5, impactParameter: 20 }, 5, -3],
  ["outer", "drStar", { velocity: 0.5, impactParameter: 20 }, 1, 1],
  ["inner", "drStar", { p: 12, e: 0.6 }, 4, 2],
  ["outer", "dt", { p: 12, e: 0.6 }, 0, 0],
] as const)(
  "agrees with jump completion on the %s side for %s on %j, l = %d, m = %d",
  async (side, quantity, orbit, l, m) => {
    const crossing = orbitOf(orbit).atRadius(25).t;
    const mode = { field: "scalar", orbit, l, m, height: 23, quantity };
    const { margin, warnings } = await compareWithCompletion({
      mode,
      times: [crossing, 5, -crossing],
      side,
      tolerance: 1e-5,
    });
    expect(margin).toBeGreaterThan(1);
    expect(warnings).toEqual([]);
  },
);
