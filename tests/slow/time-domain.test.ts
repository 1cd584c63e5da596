import { expect, it } from "vitest";
import { orbitOf } from "../../src/core/orbit/orbit.js";
import { computations } from "../../src/services/computations.js";
import { reconstructionTasks } from "../../src/tasks/reconstruction.js";
import { directContext } from "../support/context.js";
import { compareWithCompletion, randomEvolutions } from "../support/time-domain.js";

it.each(randomEvolutions(24, 2024))(
  "the evolution's estimate covers its distance from jump completion: %j",
  async (input) => {
    expect((await compareWithCompletion(input)).margin).toBeGreaterThan(1);
  },
);

it("the evolution warns when the mode on the sphere is lost in the errors of the rest", () => {
  const mode = {
    field: "scalar",
    orbit: { p: 1000, e: 0 },
    l: 12,
    m: 0,
    height: 1,
    quantity: "psi" as const,
  };
  const { warnings } = reconstructionTasks.evolveMode({ mode, times: [0], side: "inner", tolerance: 1e-3 });
  expect(warnings).toEqual([{ code: "tolerance-not-met", message: expect.stringMatching(/tiny remnant/) }]);
});

it.each([
  [{ velocity: 0.05, impactParameter: 1e4 }, 3, 2, "rMin", "drStar", "outer"],
  [{ velocity: 0.9, impactParameter: 300 }, 2, 2, 1e4, "psi", "inner"],
  [{ p: 10, e: 0.9 }, 2, 0, "rMax", "psi", "inner"],
  [{ velocity: 0.5, impactParameter: 20 }, 60, 1, 40, "dt", "outer"],
] as const)(
  "gravity's mode at the particle is the evolution's to 1e-9 on %j, (%d,%d), r = %s",
  async (orbit, l, m, radius, quantity, side) => {
    const r = typeof radius === "number" ? radius : orbitOf(orbit)[radius];
    const request = { mode: { field: "gravity", orbit, l, m, r, quantity }, side, tolerance: 1e-9 } as const;
    const completed = await computations.reconstructAuto(request, directContext());
    const evolved = await computations.reconstructTimeDomain(request, directContext());
    const [re, im] = [evolved.value.re[0], evolved.value.im[0]];
    const miss = Math.hypot(completed.value.re[0] - re, completed.value.im[0] - im);
    expect(miss).toBeLessThan(completed.errorEstimate[0] + evolved.errorEstimate[0]);
    expect(miss).toBeLessThan(1e-9 * Math.hypot(re, im));
  },
);
