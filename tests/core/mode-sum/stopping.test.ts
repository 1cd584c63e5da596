import { expect, it } from "vitest";
import { workShares } from "../../../src/core/mode-sum/forecast.js";
import { likelyRemaining, errorOfShared, verdictOn } from "../../../src/core/mode-sum/stopping.js";

const history = (error: (l: number) => number, noise: number, lMax = 20) =>
  Array.from({ length: lMax - 5 }, (_, i) => ({ lMax: 6 + i, error: error(6 + i) + noise, noise }));

it("goes on while the error falls, and stops when it meets the goal", () => {
  const falling = (l: number) => 2 ** (25.5 - l);
  expect(verdictOn(history(falling, 0.01))).toBe("continue");
  expect(likelyRemaining(history(falling, 0), 2)).toBeCloseTo(5.5, 10);
  expect(verdictOn(history(falling, 0.01, 26))).toBe("converged");
});

it("gives up on noise, but not on a remainder that has yet to fall", () => {
  expect(verdictOn(history((l) => 2 ** (20 - l), 5))).toBe("noise");
  expect(verdictOn(history(() => 3, 0.9))).toBe("noise");
  expect(verdictOn(history(() => 1e4, 0.9))).toBe("continue");
});

it("lets shared multipoles go on for a point that can still gain", () => {
  const [met, drowned, hopeful] = [
    { error: 0.5, noise: 0.1 },
    { error: 90, noise: 80 },
    { error: 3, noise: 0.1 },
  ];
  expect(errorOfShared([met, drowned, hopeful])).toBe(hopeful);
  expect(errorOfShared([met, drowned])).toBe(drowned);
});

it("shares the limit on work so that a cheap sum is not held back by a dear one", () => {
  expect(workShares([10, 990], 3000)).toEqual([520, 2480]);
  expect(workShares([10, 990], 500)).toEqual([5, 495]);
});
