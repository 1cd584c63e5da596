/**
 * The field next to the worldline at large ν = l + ½, as Ψ = e^(νS) Σ_k A_k ν^(−k) on each side.
 *
 * All are Taylor series in t and ξ = x − x_p(t). A dot is ∂t at fixed ξ, so that ∂t at fixed x is the dot minus
 * w ∂ξ, and □ = ∂x² − ∂t². With V = Σ_j ν^(2−2j) V_j, the wave equation gives, order by order in ν,
 *
 *   R² = Ṡ² + (1 − w²) V₀,   S_ξ = (R − wṠ)/(1 − w²),
 *   2R ∂ξA_k = 2 S_t Ȧ_k − (□S) A_k − □A_(k−1) + Σ_(j ≥ 1) V_j A_(k+1−2j).
 *
 * R is negative outside and positive inside, so that the field falls away from the particle. Each equation gives
 * the next power of ξ from those before it. A_k is needed to one degree less than A_(k−1).
 */
import type { Side } from "../modes/mode.js";
import type { Jet } from "../numerics/jet.js";

/** The worldline and the potential about a point. */
export interface Background {
  w: Jet;
  /** 1/(1 − w²). */
  boost: Jet;
  /** V₀, V₁, …. */
  potentials: Jet[];
}

/** The exponent S of one side. */
export class Exponent {
  readonly bySlope: Jet;
  readonly byTime: Jet;
  private readonly R: Jet;
  private readonly inverseR: Jet;
  private readonly box: Jet;

  /** `onWorldline` is Ṡ at ξ = 0. */
  constructor(
    readonly background: Background,
    onWorldline: Jet,
    side: Side,
  ) {
    const { w, boost, potentials } = background;
    const { space, degree } = onWorldline;
    const [dot, square, R, unboosted, bySlope] = Array.from({ length: 5 }, () => space.jet(degree));
    const sign = side === "outer" ? -1 : 1;
    dot.add(onWorldline);
    square.addProduct(boost.firstRowToPower(-1), potentials[0]).addRowOfProduct(0, dot, dot, 1);
    R.add(square.firstRowToPower(0.5), sign);
    this.inverseR = space.jet(degree, 1).add(square.firstRowToPower(-0.5), sign);
    for (let j = 0; j <= degree; j++) {
      if (j > 0) {
        dot.addRowDot(j, bySlope, j - 1, 1 / j);
        square.addRowOfProduct(j, dot, dot, 1);
        // Row j of R is still zero, so this leaves 2R₀R_j.
        square.addRowOfProduct(j, R, R, -1);
        R.addRowOfProduct(j, this.inverseR, square, 0.5);
      }
      unboosted.addRow(j, R, j, 1);
      unboosted.addRowOfProduct(j, w, dot, -1);
      bySlope.addRowOfProduct(j, boost, unboosted, 1);
    }
    this.R = R;
    this.bySlope = bySlope;
    this.byTime = dot.addProduct(w, bySlope, -1);
    this.box = space
      .jet(degree - 1)
      .addSlope(bySlope)
      .add(this.timeDerivative(this.byTime), -1);
  }

  /** ∂t at fixed x. */
  timeDerivative(a: Jet, degree = a.degree - 1): Jet {
    const slope = a.space.jet(degree).addSlope(a);
    return a.space.jet(degree).addDot(a).addProduct(this.background.w, slope, -1);
  }

  /** Fills in the last of the amplitudes A₀ … A_k, whose value on the worldline is set. */
  transport(amplitudes: Jet[]): void {
    const k = amplitudes.length - 1;
    const A = amplitudes[k];
    const { space } = A;
    const [drive, dot, slope] = Array.from({ length: 3 }, () => space.jet(A.degree - 1));
    if (k > 0) {
      drive.addSlope(space.jet(A.degree).addSlope(amplitudes[k - 1]), -1);
      drive.add(this.timeDerivative(this.timeDerivative(amplitudes[k - 1])));
    }
    this.background.potentials.forEach((potential, j) => {
      if (j > 0 && k + 1 >= 2 * j) drive.addProduct(potential, amplitudes[k + 1 - 2 * j]);
    });
    for (let j = 0; j < A.degree; j++) {
      dot.addRowDot(j, A, j, 1);
      drive.addRowOfProduct(j, this.byTime, dot, 2);
      drive.addRowOfProduct(j, this.box, A, -1);
      drive.addRowOfProduct(j, this.R, slope, -2);
      slope.addRowOfProduct(j, this.inverseR, drive, 0.5);
      A.addRow(j + 1, slope, j, 1 / (j + 1));
    }
  }

  /** The amplitudes of ∂Ψ/∂t or ∂Ψ/∂x over ν, to a low degree: S_α A_k + ∂_α A_(k−1). */
  differentiate(amplitudes: Jet[], by: "t" | "x", mostDegree: number): Jet[] {
    return amplitudes.map((A, k) => {
      const degree = Math.min(mostDegree, A.degree);
      const result = A.space.jet(degree).addProduct(by === "t" ? this.byTime : this.bySlope, A);
      if (k === 0) return result;
      return by === "t"
        ? result.add(this.timeDerivative(amplitudes[k - 1], degree))
        : result.addSlope(amplitudes[k - 1]);
    });
  }
}

/**
 * The amplitudes of both sides, from the orders of the jumps on the worldline:
 * [A_k] = value_k, and [S_ξ A_k] + [∂ξA_(k−1)] = slope_k.
 */
export function wkbAmplitudes(
  exponents: Record<Side, Exponent>,
  value: Jet[],
  slope: Jet[],
): Record<Side, Jet[]> {
  const { inner, outer } = exponents;
  const { space, degree } = inner.bySlope;
  const inverseGap = space.jet(degree, 1).add(inner.bySlope).add(outer.bySlope, -1).firstRowToPower(-1);
  const amplitudes: Record<Side, Jet[]> = { inner: [], outer: [] };
  for (let k = 0; k <= degree; k++) {
    const [inside, outside] = [space.jet(degree - k), space.jet(degree - k)];
    space.temporarily(() => {
      const rest = space
        .jet(degree - k, 1)
        .add(slope[k])
        .addProduct(inner.bySlope, value[k], -1);
      if (k > 0) rest.addSlope(amplitudes.outer[k - 1], -1).addSlope(amplitudes.inner[k - 1]);
      outside.addRowOfProduct(0, inverseGap, rest, -1);
      inside.addRow(0, outside, 0, 1);
      inside.addRow(0, value[k], 0, -1);
      amplitudes.inner.push(inside);
      amplitudes.outer.push(outside);
      inner.transport(amplitudes.inner);
      outer.transport(amplitudes.outer);
    });
  }
  return amplitudes;
}
