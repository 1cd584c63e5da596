/**
 * The jumps of a mode's time derivatives where the particle crosses a sphere.
 *
 * J = (outer field) − (inner field), each continued across the worldline, solves the source-free wave
 * equation, with the value and slope of `worldlineJumps` on the worldline. With w = u^r/E, write j_k and κ_k for
 * the k-th time derivatives of J and ∂J/∂r* along the worldline, and a dot for d/dt along it. Then
 *   j_(k+1) = j̇_k − w κ_k,   (1 − w²) κ_(k+1) = κ̇_k − w j̇_(k+1) − w V j_k,
 * which power series in t carry out. The recurrence holds at the turning points too.
 */
import type { Limit } from "../fourier/jump-series.js";
import { type Jump, sameInstant } from "../fourier/jump.js";
import { product, type Real, termsOf } from "../numerics/algebra.js";
import { complexArray } from "../numerics/complex.js";
import {
  addProduct,
  affine,
  cosineAndSine,
  type PowerSeries,
  productTerm,
} from "../numerics/power-series.js";
import type { Orbit, OrbitPoint } from "../orbit/orbit.js";
import { particleNear, velocityOf } from "../orbit/particle.js";
import type { AngularWeights } from "./greens-function.js";
import { type MasterFunction, worldlineJumps } from "./master-function.js";
import type { Side } from "./mode.js";

/** More orders lower the cut-off, by less and less, at a cost that grows like their cube. */
const MOST_ORDERS = 32;

/** The series is asymptotic, and at a cut-off that leaves some tolerance its least term is near the order −ln(tolerance). */
export function jumpOrdersFor(tolerance: number): number {
  return Math.min(MOST_ORDERS, Math.max(16, Math.ceil(2 - Math.log(tolerance))));
}

/** The jumps of ψ and of ∂ψ/∂r*, each at the inbound and then the outbound crossing. */
export interface ModeJumps {
  psi: [Jump, Jump];
  slope: [Jump, Jump];
}

/** The worldline about an outbound point, as series in rate × (t − t_p). */
export class Crossing {
  private readonly rate: number;
  private readonly w: PowerSeries;
  private readonly turning: PowerSeries;
  /** J, and the factors of 1, im and (im)² in ∂J/∂r* over the rate, for the charge 1. */
  private readonly unitValue: PowerSeries;
  private readonly unitSlope: PowerSeries[];
  /** 1/(1 − w²), and its products with w and with wV/rate². */
  private readonly boost: PowerSeries[];

  constructor(
    readonly master: MasterFunction,
    readonly orbit: Orbit,
    readonly l: number,
    readonly point: OrbitPoint,
    private readonly orders = MOST_ORDERS,
  ) {
    const rate = (this.rate = (l + 10) / point.r);
    const particle = particleNear(orbit, point, rate, orders + 1);
    const { w, phiDot, boost } = velocityOf(particle);
    const { value, slope } = worldlineJumps(master, l, particle, rate);
    const terms = (series: Real, factor = 1): PowerSeries => affine(0, factor, termsOf(series, orders + 1));
    this.w = terms(w);
    this.turning = terms(phiDot, 1 / rate);
    this.unitValue = terms(value);
    this.unitSlope = slope
      .slice(0, slope.findLastIndex((term) => term !== 0) + 1)
      .map((term) => terms(term, 1 / rate));
    const boostW = product(boost, w);
    this.boost = [
      terms(boost),
      terms(boostW),
      terms(product(boostW, master.potential(l, particle.y)), rate ** -2),
    ];
  }

  /** The jumps for a sum of the sources m = lowestM, lowestM + 2, …. */
  jumps(lowestM: number, weights: AngularWeights): ModeJumps {
    const { orders } = this;
    // The real and imaginary parts of the sum's charge, with each m weighted by 1, im and (im)².
    const charges = this.unitSlope.map(() => complexArray(orders + 1));
    for (let order = 0; order < weights.cos.length; order++) {
      const m = lowestM + 2 * order;
      const [cos, sin] = cosineAndSine(affine(0, m, this.turning));
      const [startCos, startSin] = [Math.cos(m * this.point.phi), Math.sin(m * this.point.phi)];
      for (let n = 0; n <= orders; n++) {
        // d/dφ takes cos mφ to −m sin mφ and sin mφ to m cos mφ, and a factor im is −d/dφ.
        let even = startCos * cos[n] - startSin * sin[n];
        let odd = startSin * cos[n] + startCos * sin[n];
        for (let power = 0; power < charges.length; power++) {
          charges[power].re[n] += weights.cos[order] * even;
          charges[power].im[n] -= weights.sin[order] * odd;
          const turned = m * odd;
          odd = -m * even;
          even = turned;
        }
      }
    }
    const [re, im] = (["re", "im"] as const).map((part) =>
      this.derivatives(charges.map((charge) => charge[part])),
    );
    return { psi: this.bothLegs(re.psi, im.psi, 1), slope: this.bothLegs(re.slope, im.slope, this.rate) };
  }

  /** j_k and κ_k at the point, for real charges. Each order costs the series one term. */
  private derivatives(charges: PowerSeries[]): { psi: PowerSeries; slope: PowerSeries } {
    const { orders } = this;
    const [boost, boostW, boostWV] = this.boost;
    const [psi, slope, kappa, nextJ, jDot, kappaDot] = Array.from(
      { length: 6 },
      () => new Float64Array(orders),
    );
    const j = new Float64Array(orders + 1);
    addProduct(j, charges[0], this.unitValue);
    charges.forEach((charge, power) => addProduct(kappa, charge, this.unitSlope[power]));
    for (let k = 0; k < orders; k++) {
      psi[k] = j[0];
      slope[k] = kappa[0];
      const length = orders - k;
      for (let n = 0; n < length; n++) nextJ[n] = (n + 1) * j[n + 1] - productTerm(this.w, kappa, n);
      for (let n = 1; n < length; n++) {
        jDot[n - 1] = n * nextJ[n];
        kappaDot[n - 1] = n * kappa[n];
      }
      for (let n = 0; n + 1 < length; n++) {
        let total = 0;
        for (let i = 0; i <= n; i++)
          total += boost[n - i] * kappaDot[i] - boostW[n - i] * jDot[i] - boostWV[n - i] * j[i];
        kappa[n] = total;
      }
      j.set(nextJ);
    }
    return { psi, slope };
  }

  /** Going out, the sphere passes from the outer field to the inner one. Going in is its reflection in time. */
  private bothLegs(re: PowerSeries, im: PowerSeries, unit: number): [Jump, Jump] {
    const { rate } = this;
    const alternate = (value: number, k: number): number => (k % 2 === 0 ? unit : -unit) * value;
    return [
      { time: -this.point.t, rate, re: re.map(alternate), im: im.map((value, k) => -alternate(value, k)) },
      { time: this.point.t, rate, re: affine(0, -unit, re), im: affine(0, -unit, im) },
    ];
  }
}

/** The limits in time at the inbound and outbound crossings that give one side. Where the two merge, one side has no jump. */
export function limitsOfSide(side: Side, crossing: number, period: number): [Limit, Limit] {
  if (side === "inner") return [sameInstant(-crossing, crossing) ? "after" : "before", "after"];
  return [sameInstant(period - crossing, crossing) ? "before" : "after", "before"];
}
