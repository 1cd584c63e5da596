import { expect, it } from "vitest";
import { GRAVITY } from "../../../src/core/fields/gravity/gravity.js";
import { SCALAR } from "../../../src/core/fields/scalar/scalar.js";
import { largeLSeries } from "../../../src/core/mode-sum/large-l-series.js";
import { largest } from "../../../src/core/numerics/largest.js";
import { orbitOf } from "../../../src/core/orbit/orbit.js";
import { completeElliptic } from "../../support/elliptic.js";
import { relativeError } from "../../support/precise.js";
import { singularPart } from "../../support/regularisation.js";

const PLACES = [
  [{ velocity: 0.5, impactParameter: 20 }, 25],
  [{ velocity: 0.9, impactParameter: 7 }, 8],
  [{ velocity: 0.05, impactParameter: 500 }, 1e7],
  [{ p: 9, e: 0.7 }, 30],
  [{ p: 6, e: 0 }, 6],
] as const;

function seriesAt(field, pair, r: number) {
  const orbit = orbitOf(pair);
  const point = orbit.atRadius(Math.min(r, orbit.rMax));
  return { orbit, point, series: largeLSeries({ field, orbit: pair, anomalies: [point.anomaly], order: 8 }) };
}

it.each(PLACES)("has the scalar's closed forms of A and B on %j at r = %f", (pair, r) => {
  const { orbit, point, series } = seriesAt(SCALAR, pair, r);
  for (const side of SCALAR.sides) {
    for (const l of [0, 30]) {
      const closed = singularPart(orbit, point, l, side);
      const size = largest(closed.map((value, c) => value * SCALAR.components[c].unit(r)));
      series[side][0].forEach(([A, B], c) =>
        expect(Math.abs((l + 0.5) * A + B - closed[c]) * SCALAR.components[c].unit(r)).toBeLessThan(
          2e-14 * size,
        ),
      );
    }
  }
});

it.each(PLACES)("has gravity's A = 0 and B = 4K/(π√(L² + r²)) on %j at r = %f", (pair, r) => {
  const { orbit, point, series } = seriesAt(GRAVITY, pair, r);
  const distance = Math.hypot(orbit.elements.angularMomentum, point.r);
  const { K } = completeElliptic((orbit.elements.angularMomentum / distance) ** 2);
  const [[A, B]] = series.outer[0];
  expect(A).toBe(0);
  expect(relativeError(B, (4 * K) / (Math.PI * distance))).toBeLessThan(1e-13);
});
