import { expect, it } from "vitest";
import { batchesOf, frequenciesOf, frequencyGrid } from "../../../src/core/modes/frequency-grid.js";
import { orbitOf } from "../../../src/core/orbit/orbit.js";

const request = { l: 3, m: 1, omegaMax: 2, extendedOnly: false, widthAt: () => 0.3 };
const frequencies = (orbit, fields = {}) =>
  batchesOf(frequencyGrid(orbitOf(orbit), { ...request, ...fields })).flatMap((batch) =>
    Array.from(frequenciesOf(batch)),
  );

it.each([[{ energy: 1.1, rMin: 4 }], [{ p: 10, e: 0.8 }]])(
  "covers the cut-off of %j, and starts with the grid of a lower one",
  (orbit) => {
    const [all, lower] = [frequencies(orbit), frequencies(orbit, { omegaMax: 0.7 })];
    expect(Math.min(Math.max(...all), -Math.min(...all))).toBeGreaterThan(1.99);
    expect(lower.length).toBeLessThan(all.length);
    expect(all.slice(0, lower.length)).toEqual(lower);
  },
);

it("gives a circle its one harmonic, and a near circle few when no jumps are completed", () => {
  expect(frequencies({ p: 10, e: 0 })).toEqual([10 ** -1.5]);
  expect(frequencies({ p: 10, e: 1e-3 }, { extendedOnly: true }).length).toBeLessThan(40);
  expect(frequencies({ p: 10, e: 1e-3 }).length).toBeGreaterThan(200);
});
