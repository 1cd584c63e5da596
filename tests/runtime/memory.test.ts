import { expect, it } from "vitest";
import { fourierSum } from "../../src/core/numerics/fourier-sum.js";
import { movable } from "../../src/runtime/memory.js";

it("moves copies of large arrays, each once, and leaves the sender its own", () => {
  const large = new Float64Array(2 ** 17).fill(3);
  const original = { large, inner: { large, small: Float64Array.of(1), list: [null] } };
  const { value, buffers, bytes } = movable(original);
  const arrived = structuredClone(value, { transfer: buffers });
  expect([bytes, large.length, arrived.large.at(-1)]).toEqual([2 ** 20, 2 ** 17, 3]);
  expect({ ...arrived.inner, large: arrived.inner.large === arrived.large }).toEqual({
    ...original.inner,
    large: true,
  });
});

it("sums more terms than the kernel holds at once", () => {
  const count = 1_200_003;
  const omega = Float64Array.from({ length: count }, (_, j) => j);
  const values = { re: new Float64Array(count).fill(1), im: new Float64Array(count) };
  // Σ j and Σ (−1)^j j.
  const { re } = fourierSum(omega, omega, values, [0, Math.PI]);
  expect(re[0]).toBe((count * (count - 1)) / 2);
  expect(re[1]).toBeCloseTo((count - 1) / 2, 2);
});
