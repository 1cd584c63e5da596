import type { SingularFieldAnswer, SingularFieldRequest } from "../api/singular-field.js";
import { seriesSeconds } from "../core/mode-sum/large-l-series.js";
import { isInbound, seriesOnLeg } from "../core/mode-sum/point-sum.js";
import { Refusal } from "../core/refusal.js";
import type { Context } from "../runtime/context.js";
import { resolveField } from "./request/field.js";
import { checkRange, checkWork, LIMITS } from "./request/limits.js";
import { resolveOrbit } from "./request/orbit.js";
import { periodWarnings, resolvePoints } from "./request/points.js";

/** Enough to amortise a block, and few enough to balance the cores. */
const POINTS_PER_BLOCK = 32;

export async function singularField(
  request: SingularFieldRequest,
  context: Context,
): Promise<SingularFieldAnswer> {
  const field = resolveField(request.field);
  const { side = field.sides[0], order = 8 } = request;
  const orbit = resolveOrbit(request.orbit);
  checkRange(order, "order", 0, LIMITS.seriesOrder);
  if (order % 2 !== 0) {
    throw new Refusal(
      "odd-order",
      "order",
      `order is ${order}, but the odd powers of 1/(l + ½) vanish; give an even order.`,
    );
  }
  if (!field.sides.includes(side)) {
    throw new Refusal(
      "wrong-side",
      "side",
      `side is "${side}", but the gauge of ${field.name} is asymptotically flat only outside the particle; give "${field.sides[0]}", or leave it out.`,
    );
  }
  const points = await resolvePoints(request, orbit, context);
  checkWork(context, seriesSeconds(orbit, points, order), "order", "ask for fewer points, or a lower order");

  const inputs = Array.from({ length: Math.ceil(points.length / POINTS_PER_BLOCK) }, (_, block) => ({
    field: field.name,
    orbit: orbit.pair,
    anomalies: points
      .slice(block * POINTS_PER_BLOCK, (block + 1) * POINTS_PER_BLOCK)
      .map((point) => point.anomaly),
    order,
  }));
  const outbound = (await context.blocks("largeLSeries", inputs)).flatMap((block) => block[side]);
  const powers = [1, ...Array.from({ length: order / 2 + 1 }, (_, k) => 0 - 2 * k)];
  const t = points.map((point) => point.t);
  return {
    t,
    r: points.map((point) => point.r),
    powers,
    coefficients: points.map((point, i) =>
      Object.fromEntries(
        seriesOnLeg(field, outbound[i], isInbound(point)).map((factors, c) => [
          field.components[c].name,
          powers.map((power) => factors[1 - power]),
        ]),
      ),
    ),
    warnings: orbit.circular ? [] : periodWarnings(orbit, t),
  };
}
