import { expect, it, vi } from "vitest";
import { fourierSum } from "../../src/core/numerics/fourier-sum.js";
import { movable } from "../../src/runtime/memory.js";
import { compute } from "../../src/services/computations.js";
import { directContext } from "../support/context.js";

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

it("refuses a pass that is too slow for any mesh before it solves a single frequency", async () => {
  const context = directContext();
  const blocks = vi.spyOn(context, "blocks");
  const orbit = { velocity: 1e-12, impactParameter: 1e14 };
  const tooLarge = /oscillate too many times/;
  await expect(
    compute("reconstructDirect", { mode: { orbit, l: 2, m: 2, r: 6 }, t: [1] }, context),
  ).rejects.toThrow(tooLarge);
  await expect(compute("selfForce", { orbit, t: [0] }, context)).rejects.toThrow(tooLarge);
  await expect(compute("radiation", { orbit }, context)).rejects.toThrow(tooLarge);
  expect(blocks).not.toHaveBeenCalled();
});
