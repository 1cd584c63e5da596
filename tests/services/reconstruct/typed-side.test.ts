import { expect, it } from "vitest";
import { orbitOf } from "../../../src/core/orbit/orbit.js";
import { computations } from "../../../src/services/computations.js";
import { directContext } from "../../support/context.js";

const context = directContext();
const bound = { p: 8, e: 0.3 };
const t = 20;
const exactRadius = orbitOf(bound).atTime(t).r;
const modeAt = (r: number, orbit = bound) => ({ orbit, l: 2, m: 2, r, quantity: "drStar" as const });
const polynomial = { width: 10, degree: 4, lambda: 2, omegaMax: 1 };

const ROUTES = {
  auto: (request) => computations.reconstructAuto({ ...request, tolerance: 1e-6 }, context),
  ehs: (request) => computations.reconstructEhs(request, context),
  timeDomain: (request) => computations.reconstructTimeDomain({ ...request, tolerance: 1e-3 }, context),
  gegenbauer: (request) => computations.reconstructGegenbauer({ ...request, ...polynomial }, context),
  freud: (request) => computations.reconstructFreud({ ...request, ...polynomial }, context),
  iprm: (request) => computations.reconstructIprm({ ...request, degree: 4, omegaMax: 1 }, context),
} satisfies Record<string, (request: any) => unknown>;

it.each(Object.entries(ROUTES))(
  "%s gives the side that is asked for at a rounded radius",
  async (_, route) => {
    for (const decimals of [6, 9]) {
      const mode = modeAt(Number(exactRadius.toFixed(decimals)));
      // The side that the rounding has put the time on would come out right anyway.
      const side = mode.r < exactRadius ? "outer" : "inner";
      const crossing = orbitOf(bound).atRadius(mode.r).t;
      const typed = await route({ mode, side, t: [t] });
      expect(typed.t).toEqual([expect.closeTo(crossing, 12)]);
      expect(typed.parameters.side).toBe(side);
      expect(typed.value).toEqual((await route({ mode, side, t: typed.t })).value);
    }
  },
);

it("leaves a time alone beyond the rounding, or when no side is named", async () => {
  const mode = modeAt(Number(exactRadius.toFixed(9)));
  expect((await ROUTES.auto({ mode, t: [t] })).t).toEqual([t]);
  expect((await ROUTES.auto({ mode, side: "outer", t: [t + 1e-5] })).t).toEqual([t + 1e-5]);
});

it.each([bound, { p: 7.123456789123, e: 0 }])("takes a rounded periapsis of %o for that", async (orbit) => {
  const { rMin } = orbitOf(orbit);
  for (const side of ["inner", "outer"]) {
    const { value } = await ROUTES.auto({ mode: modeAt(Number(rMin.toFixed(9)), orbit), side, t: [0] });
    expect(value).toEqual((await ROUTES.auto({ mode: modeAt(rMin, orbit), side, t: [0] })).value);
  }
});
