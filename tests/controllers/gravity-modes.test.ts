import { describe, expect, it } from "vitest";
import { useService } from "../support/service.js";

const service = useService();
const mode = { field: "gravity", orbit: { p: 10, e: 0.3 }, l: 2, m: 2, r: 10 };
const answerOf = async (path: string, request: object) =>
  (await service.post(path, request).expect(200)).body;

function misses(a, b): number[] {
  return a.value.re.map((re, i) => Math.hypot(re - b.value.re[i], a.value.im[i] - b.value.im[i]));
}

describe("gravity's modes", () => {
  it.each([
    ["gegenbauer", 2, "psi", "inner", 1e-4],
    ["gegenbauer", 1, "dt", "outer", 1e-4],
    ["freud", 1, "psi", "inner", 1e-3],
    ["iprm", -2, "drStar", "outer", 1e-9],
  ])(
    "come from %s for m = %d, %s, up to the %s side of their jump",
    async (method, m, quantity, side, tolerance) => {
      const request = { mode: { ...mode, m, quantity }, side };
      const answer = await answerOf(`/reconstruct/${method}`, {
        ...request,
        omegaMax: 2.5,
        width: 80,
        samples: 7,
      });
      const extended = await answerOf("/reconstruct/ehs", { ...request, t: answer.t });
      const size = Math.max(...extended.value.re.map((re, i) => Math.hypot(re, extended.value.im[i])));
      misses(answer, extended).forEach((miss, i) => {
        expect(miss).toBeLessThan(answer.errorEstimate[i] + extended.errorEstimate[i]);
        expect(miss).toBeLessThan(tolerance * size);
      });
    },
  );

  it.each(["inner", "outer"])(
    "sum directly to the %s value on a circular orbit's own sphere",
    async (side) => {
      const request = { mode: { ...mode, orbit: { p: 10, e: 0 } }, side, t: [7] };
      const evolved = await answerOf("/reconstruct/time-domain", { ...request, tolerance: 1e-3 });
      expect(misses(await answerOf("/reconstruct/direct", request), evolved)[0]).toBeLessThan(
        evolved.errorEstimate[0],
      );
    },
  );

  it("have an estimate that covers one rounding of a radius beside a turning point", async () => {
    const r = 10 / 1.3 + 1e-12;
    const [near, next] = await Promise.all(
      [r, r * (1 + Number.EPSILON)].map((r) => answerOf("/modes", { ...mode, r, n: [1] })),
    );
    const change = Math.abs(near.psi.re[0] - next.psi.re[0]);
    expect(change).toBeGreaterThan(1e-11);
    expect(change).toBeLessThan(near.errorEstimate[0]);
  });

  it.each([
    ["/modes", (field) => ({ ...mode, field, n: [1] }), (body) => body.psi],
    [
      "/modes/homogeneous",
      (field) => ({ field, parity: "even", l: 2, omega: 0.3, r: [5] }),
      (body) => body.in.psi,
    ],
    ["/reconstruct/auto", (field) => ({ mode: { ...mode, field } }), (body) => body.value],
    [
      "/reconstruct/time-domain",
      (field) => ({ mode: { ...mode, field }, tolerance: 1e-3 }),
      (body) => body.value,
    ],
  ])("never share a cache entry with the scalar's on %s", async (path, request, pick) => {
    const scalar = pick(await answerOf(path, request("scalar")));
    const gravity = pick(await answerOf(path, request("gravity")));
    expect(Math.abs(gravity.re[0] / scalar.re[0] - 1)).toBeGreaterThan(0.01);
    expect(pick(await answerOf(path, request(undefined)))).toEqual(scalar);
  });

  it.each([
    ["/modes", { ...mode, l: 1, m: 1, n: [0] }, /l of at least 2/],
    ["/modes/homogeneous", { field: "gravity", parity: "odd", l: 1, omega: 1, r: [5] }, /l of at least 2/],
    ["/reconstruct/time-domain", { mode: { ...mode, l: 0, m: 0 } }, /mode\.l .* at least 2/],
    ["/modes/homogeneous", { field: "gravity", l: 2, omega: 1, r: [5] }, /parity .*"even" or "odd"/],
    ["/modes", { ...mode, field: "vector", n: [0] }, /field .*scalar.*gravity/],
    ["/reconstruct/auto", { mode: { ...mode, field: "Gravity" } }, /mode\.field .*did you mean "gravity"/],
  ])("are refused on %s for %j, with the cure", async (path, request, cure) => {
    const { status, body } = await service.post(path, request);
    expect([status, body.detail]).toEqual([422, expect.stringMatching(cure)]);
  });
});
