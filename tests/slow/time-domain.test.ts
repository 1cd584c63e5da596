import { expect, it } from "vitest";
import { reconstructionTasks } from "../../src/tasks/reconstruction.js";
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
