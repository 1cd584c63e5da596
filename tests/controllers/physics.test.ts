import { describe, expect, it } from "vitest";
import { testCases } from "../support/cases.js";
import { asker, compareForces, COMPONENTS, expectMethodsToAgree, workDone } from "../support/physics.js";
import { relativeError } from "../support/precise.js";
import { metric } from "../support/processes.js";
import { useService } from "../support/service.js";

const service = useService();
const ask = asker(() => service.url);
const orbit = { velocity: 0.5, impactParameter: 20 };

describe("reference values", () => {
  testCases(service, "self-force.json", /^E = 1\.1547|^radiated/);
  testCases(service, "bound.json", /^circular|^eccentric/);
  testCases(service, "precise.json", /^circular/);
  testCases(service, "singular-field.json");
  testCases(service, "gravity-angle.json", /p = 10,|p = 50,|gauge|dipole/);
});

describe("/self-force", () => {
  it("has regularised terms that fall like l⁻² and agree between the sides", async () => {
    const request = { orbit, r: [20], lMax: 32, include: ["multipoles"] };
    const [inner, outer] = [
      await ask("/self-force", request),
      await ask("/self-force", { ...request, side: "outer" }),
    ];
    for (const name of COMPONENTS) {
      const terms = inner.multipoles[0][name];
      // A wrong A or B would give the power +1 or 0. The order l⁻⁴ moves it from −2 by a few per cent.
      for (let l = 28; l <= 32; l++) {
        const power = Math.log(terms[l] / terms[l - 1]) / Math.log((l + 0.5) / (l - 0.5));
        expect(Math.abs(power + 2)).toBeLessThan(0.1);
      }
      expect(relativeError(outer.multipoles[0][name][32], terms[32])).toBeLessThan(1e-8);
    }
  });

  it("agrees between its three methods within their estimates", async () => {
    await expectMethodsToAgree(ask, { orbit, r: [64], lMax: 11 });
  });

  it("owns up when extended homogeneous solutions cancel", async () => {
    const request = { orbit, r: [319], tolerance: 1e-6 };
    const answer = await ask("/self-force", { ...request, method: "ehs" });
    expect(answer.warnings).toEqual([
      { code: "tolerance-not-met", message: expect.stringMatching(/cancel/) },
    ]);
    for (const { difference, estimate } of compareForces(answer, await ask("/self-force", request))) {
      expect(difference).toBeLessThan(estimate);
    }
  });

  it("solves nothing again for the other leg, the other side or a looser tolerance", async () => {
    const solved = () => metric(service.url, 'gegenforce_blocks_computed_total{place="local"}');
    await ask("/self-force", { orbit, r: [25, 90] });
    const before = await solved();
    await ask("/self-force", { orbit, r: [90, 25], leg: "inbound", side: "outer", tolerance: 1e-3 });
    expect(before).toBeGreaterThan(0);
    expect(await solved()).toBe(before);
  });

  it("joins e = 1e-8 onto the circular orbit, at both turning points and many periods away", async () => {
    const { omegaR } = (await ask("/geodesic", { orbit: { p: 10, e: 1e-8 } })).orbit;
    const request = {
      t: [0, 0.5, 0.2, 1000.7].map((turns) => (2 * Math.PI * turns) / omegaR),
      tolerance: 1e-8,
    };
    const [almost, circle] = await Promise.all(
      [1e-8, 0].map((e) => ask("/self-force", { orbit: { p: 10, e }, ...request })),
    );
    // The force varies as about r⁻⁵, so by 5e-8.
    for (const { difference } of compareForces(almost, circle)) expect(difference).toBeLessThan(1e-7);
  });

  it.each([
    [{}, "t"],
    [{ r: [10] }, "r"],
    [{ t: [0], leg: "inbound" }, "leg"],
    [{ t: [0], lMax: 2 }, "lMax"],
    [{ t: [0], tolerance: 0 }, "tolerance"],
    [{ t: [0], method: "ehs", side: "outer" }, "side"],
    [{ t: { from: 0, to: 1999, step: 1 }, lMax: 300 }, "lMax"],
    [{ t: [0], orbit: { p: 10, e: 0.9999 } }, "orbit"],
  ])("refuses %j and names the field", async (fields, field) => {
    const { status, body } = await service.post("/self-force", { orbit, ...fields });
    expect([status, body.field]).toEqual([422, field]);
  });
});

describe("/radiation", () => {
  it("balances the mean dissipation of a bound orbit", async () => {
    const bound = { p: 12, e: 0.2 };
    const work = await workDone(ask, bound, [0, Math.PI], 16, 1e-7);
    const { energyFlux, angularMomentumFlux } = await ask("/radiation", { orbit: bound, tolerance: 1e-9 });
    expect(relativeError(work.energy, energyFlux.total)).toBeLessThan(1e-7);
    expect(relativeError(work.angularMomentum, angularMomentumFlux.total)).toBeLessThan(1e-7);
  });

  it("has a spectrum and shares that add up to the energy", async () => {
    const { energy, spectrum, perL } = await ask("/radiation", { orbit });
    const { omega, infinity } = spectrum;
    const area = omega
      .slice(1)
      .reduce((sum, w, i) => sum + ((w - omega[i]) * (infinity[i] + infinity[i + 1])) / 2, 0);
    // The trapezoid rule on these nodes is good to about 1e-3.
    expect(relativeError(area, energy.infinity)).toBeLessThan(3e-3);
    expect(
      relativeError(
        perL.horizon.reduce((sum, share) => sum + share),
        energy.horizon,
      ),
    ).toBeLessThan(1e-14);
  });
});

describe("/singular-field", () => {
  it("mirrors the series onto the inbound leg", async () => {
    const [outbound, inbound] = (await ask("/singular-field", { orbit, t: [40, -40], order: 2 }))
      .coefficients;
    expect(inbound.Fr).toEqual(outbound.Fr);
    expect(inbound.Ft).toEqual(outbound.Ft.map((factor) => -factor));
  });

  it.each([
    [{ order: 7 }, "order"],
    [{ order: 26 }, "order"],
    [{ field: "gravity", side: "inner" }, "side"],
    [{ orbit: { energy: 1e6, rMin: 10 } }, "orbit"],
  ])("refuses %j and names the field", async (fields, field) => {
    const { status, body } = await service.post("/singular-field", { orbit, t: [0], ...fields });
    expect([status, body.field]).toEqual([422, field]);
  });
});

describe("/redshift", () => {
  it("has r h_uu → 2E(2E² − 3) far from the hole", async () => {
    const { huu, warnings } = await ask("/redshift", { orbit, r: [1e8], tolerance: 1e-7 });
    expect(warnings).toEqual([]);
    expect(relativeError(1e8 * huu[0], 2 * Math.sqrt(4 / 3) * (8 / 3 - 3))).toBeLessThan(1e-5);
  });

  it("needs points on a pass", async () => {
    const { status, body } = await service.post("/redshift", { orbit });
    expect([status, body.code]).toEqual([422, "no-points"]);
  });
});

describe("/scattering-angle", () => {
  it("refuses to cut off gravity's integral", async () => {
    const { status, body } = await service.post("/scattering-angle", { orbit, field: "gravity", rMax: 50 });
    expect([status, body.field]).toEqual([422, "rMax"]);
  });

  it("refuses a bound orbit and says why", async () => {
    const { status, body } = await service.post("/scattering-angle", { orbit: { p: 10, e: 0.5 } });
    expect([status, body.detail]).toEqual([422, expect.stringMatching(/bound/)]);
  });
});
