import fc from "fast-check";
import { expect, it } from "vitest";
import { ChainSolver } from "../../../src/core/time-domain/frontal.js";

it("solves a chain of overlapping blocks whose diagonals vanish, so that it must pivot", () => {
  const [size, overlap, count] = [9, 2, 3];
  const entries = (length: number, seed: number) =>
    Float64Array.from(fc.sample(fc.noBias(fc.integer({ min: -99, max: 99 })), { numRuns: length, seed }));
  const blocks = Array.from({ length: count }, (_, b) =>
    entries(size * size, b).map((x, i) => (i % (size + 1) ? x : 0)),
  );
  const solution = entries(count * (size - overlap) + overlap, count);
  const vector = new Float64Array(solution.length);
  blocks.forEach((block, b) => {
    const first = b * (size - overlap);
    block.forEach((x, i) => (vector[first + Math.floor(i / size)] += x * solution[first + (i % size)]));
  });
  new ChainSolver(blocks, size, overlap).solve(vector);
  solution.forEach((x, i) => expect(vector[i]).toBeCloseTo(x, 9));
});
