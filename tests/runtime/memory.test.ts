import { execFileSync } from "node:child_process";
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

it("holds a polynomial's spectrum and its reference's one after the other", async () => {
  const direct = directContext();
  let [open, most] = [0, 0];
  const run = async (name, input) => {
    most = Math.max(most, ++open);
    await new Promise(setImmediate);
    return direct.run(name, input).finally(() => open--);
  };
  for (const name of ["reconstructGegenbauer", "reconstructFreud", "reconstructIprm"])
    await compute(name, { example: "toy", omegaMax: 20, interval: [0, 1] }, {
      ...direct,
      run,
    } as typeof direct);
  expect(most).toBe(1);
});

it("refuses times that a table cannot reach before it interpolates the table", async () => {
  const context = directContext();
  const run = vi.spyOn(context, "run");
  const omega = Array.from({ length: 41 }, (_, j) => j - 20);
  const spectrum = { omega, re: omega.map((w) => 1 / (1 + w * w)), im: omega.map(() => 0), jumps: [0] };
  await expect(compute("reconstructAuto", { spectrum, t: [1e15] }, context)).rejects.toThrow(
    /quadrature nodes/,
  );
  expect(run.mock.calls.map(([name]) => name)).toEqual(["tableReach"]);
});

it.runIf(process.platform === "linux")(
  "gives freed arrays back, though small ones between them live on",
  () => {
    const program = `
    const { returnFreedArrays } = await import("./dist/runtime/allocator.js");
    const { collectGarbage } = await import("./dist/runtime/memory.js");
    await returnFreedArrays();
    const kept = [];
    function round() {
      const large = Array.from({ length: 24 }, () => (kept.push(new Float64Array(1e4)), new Float64Array(1e6).fill(1)));
      kept.push(...large.map(() => new Float64Array(1e4)));
    }
    const before = process.memoryUsage.rss();
    for (const _ of [1, 2]) round(), collectGarbage();
    console.log((process.memoryUsage.rss() - before) / (24 * 8e6));`;
    const share = execFileSync(process.execPath, ["--input-type=module", "-e", program], {
      encoding: "utf8",
    });
    expect(Number(share)).toBeLessThan(1 / 4);
  },
);
