/** Gravity's modes against the values of scripts/precise_gravity.py. */
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { homogeneous } from "../../../src/services/homogeneous.js";
import { modes } from "../../../src/services/modes.js";
import { directContext } from "../../support/context.js";

const precise: Record<"homogeneous" | "modes", any[]> = JSON.parse(
  readFileSync(new URL("../../fixtures/precise/gravity.json", import.meta.url), "utf8"),
);

describe("gravity at 50 digits", () => {
  it.each(precise.homogeneous)("has the solutions of $request", async (expected) => {
    const { request } = expected;
    const answer = await homogeneous({ ...request, field: "gravity" }, directContext());
    for (const kind of ["in", "up"] as const) {
      const { psi, dpsiDrStar, log10Scale } = answer[kind];
      request.r.forEach((r, i) => {
        const length = r / (request.l + Math.abs(request.omega) * r);
        const weighted = (row: number[]) => row.map((x, k) => (k < 2 ? x : length * x));
        const ours = weighted([psi.re[i], psi.im[i], dpsiDrStar.re[i], dpsiDrStar.im[i]]);
        const theirs = weighted(expected[kind][i]).map((x) => x / 10 ** log10Scale[i]);
        expect(Math.hypot(...ours.map((x, k) => x - theirs[k]))).toBeLessThan(1e-12 * Math.hypot(...theirs));
      });
    }
  });

  it.each(precise.modes)("has the mode $request", async ({ request, psi: [re, im] }) => {
    const { psi, errorEstimate } = await modes({ ...request, field: "gravity" }, directContext());
    const error = Math.hypot(psi.re[0] - re, psi.im[0] - im);
    expect(error).toBeLessThanOrEqual(errorEstimate[0]);
    // A frequency that the orbit hardly excites cancels to the rounding of the others, which are of order 1.
    expect(error).toBeLessThan(1e-11 * Math.hypot(re, im) + 1e-15);
  });
});
