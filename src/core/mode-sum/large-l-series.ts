/**
 * The singular field: at large ν = l + ½, a multipole at the particle is the local series νA + B + D₂ν⁻² + D₄ν⁻⁴ + ….
 * It is derived here, to any order, by evaluating a field's own formulas on series in t and 1/ν.
 *
 * Laplace's integral turns the sum over m into a mean over an angle β. With φ measured from the point and
 * Z = cos φ − i cos β sin φ, it is Σ_m a² e^(−imφ) = (ν/2π) ⟨ρ Zⁿ⟩, where n = l and ρ = 1 for even parity, and
 * n = l − 1 and ρ = l(l + 1) sin²β for odd. Each β then has a WKB solution whose exponent is ln Z on the worldline.
 */
import { checkpoint } from "../checkpoint.js";
import { type MasterFunction, worldlineJumps } from "../modes/master-function.js";
import { type Side, SIDES } from "../modes/mode.js";
import {
  inTime,
  polynomial,
  product,
  quotient,
  type Real,
  type Series,
  sum,
  termsOf,
} from "../numerics/algebra.js";
import { type Jet, JetSpace } from "../numerics/jet.js";
import { constantSeries, cosineAndSine, type PowerSeries, productTerm } from "../numerics/power-series.js";
import { LANES, padded } from "../numerics/wasm.js";
import type { OrbitPair } from "../orbit/elements.js";
import { type Orbit, orbitOf, type OrbitPoint } from "../orbit/orbit.js";
import { type Particle, particleAt, particleNear, velocityOf } from "../orbit/particle.js";
import { Refusal } from "../refusal.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { type Derivative, derivativesIn, type Field } from "./field.js";
import { Exponent, wkbAmplitudes } from "./wkb.js";

export interface LargeLInput {
  field: Field;
  orbit: OrbitPair;
  /** Outbound points. On the inbound leg each component has the factor of its parity in time. */
  anomalies: number[];
  /** The last power of 1/ν. */
  order: number;
}

/** For each side, point and component, the factors of ν, 1, ν⁻¹, …, ν^(−order). Those of ν⁻¹, ν⁻³, … are rounding. */
export type LargeLSeries = Record<Side, number[][][]>;

/** Σ_p c_p q^p with q = −Z′/Z, as a factor of Zⁿ. */
type PolynomialInQ = Real[];

/** The jumps of the sum over m, and the power of ν at which the field starts. */
interface SummedJumps {
  value: PolynomialInQ;
  slope: PolynomialInQ;
  lead: number;
}

/** A fast pass narrows the integrand in β. This many nodes serve Lorentz factors up to about 100. */
const MOST_NODES = 4096;

export function largeLSeries({ field, orbit: pair, anomalies, order }: LargeLInput): LargeLSeries {
  const orbit = orbitOf(pair);
  const series: LargeLSeries = { inner: [], outer: [] };
  for (const point of anomalies.map((x) => orbit.at(x))) {
    checkpoint();
    // A derivative has one more power of ν than the field, and so needs one more order of it.
    const degree = order + 1;
    const l = multipoleSeries(degree + 2);
    const shares = field.masters.map((master) => {
      const readouts = master.atParticle(l, particleAt(orbit, point));
      return { readouts, local: localField(master, orbit, point, degree, derivativesIn(readouts)) };
    });
    for (const side of SIDES) {
      const totals = field.components.map((_, component) =>
        sum(
          ...shares.flatMap(({ readouts, local }) =>
            Object.entries(readouts[component]).map(([name, factor]) =>
              product(factor, local[side][name as Derivative] as Series),
            ),
          ),
        ),
      );
      series[side].push(
        totals.map((total) => Array.from({ length: order + 2 }, (_, k) => termsOf(total, 1, 1 - k)[0])),
      );
    }
  }
  return series;
}

/** Seconds on one core, timed at order 16. The work grows like the fifth power of the order. */
export function seriesSeconds(orbit: Orbit, points: OrbitPoint[], order: number): number {
  return points.reduce(
    (total, point) => total + 6e-4 * laplaceNodes(orbit, point, order) * ((order + 4) / 20) ** 5,
    0,
  );
}

/**
 * Nodes of the midpoint rule on 0 < β < π/2. The integrand has a pole, of an order that grows with the series', where
 * cos²β = U/(L²y²), and the rule's error falls like e^(−4 × nodes × the distance of that pole). The rest is tuned.
 */
function laplaceNodes(orbit: Orbit, point: OrbitPoint, order: number): number {
  const distance = Math.asinh(point.r / orbit.elements.angularMomentum);
  const nodes = padded(Math.max(order / 2, (36 + 4 * order) / (4 * distance)));
  if (nodes <= MOST_NODES) return nodes;
  throw new Refusal(
    "too-much-work",
    "orbit",
    `orbit is so fast at r = ${point.r} that the large-l series needs ${nodes} angles, past the limit of ${MOST_NODES}; choose a slower orbit.`,
  );
}

/** l = ν − ½. */
function multipoleSeries(depth: number): Series {
  return { lead: 1, rows: [constantSeries(1, depth), constantSeries(-0.5, depth - 1)] };
}

/** Σ_m a e^(imφ) Ψ and some of its derivatives at the point, on both sides, as series in 1/ν. */
function localField(
  master: MasterFunction,
  orbit: Orbit,
  point: OrbitPoint,
  degree: number,
  derivatives: Derivative[],
): Record<Side, Partial<Record<Derivative, Series>>> {
  // Times and lengths are in units of r, which keeps high orders within a double's range.
  const rate = 1 / point.r;
  const particle = particleNear(orbit, point, rate, degree + 2);
  const { w, phiDot, boost } = velocityOf(particle);
  const jumps = summedJumps(master, particle, rate, degree);
  const sources = [jumps.plain, ...(derivatives.includes("dphi") ? [jumps.byPhi] : [])];

  const space = new JetSpace(4 * (degree + 8) ** 3);
  const inTimeAlone = (a: Real): Jet => space.real(degree, [termsOf(a, degree + 1)]);
  const potentials = potentialNear(master, point, termsOf(w, degree + 1), degree).map((rows) =>
    space.real(rows.length - 1, rows),
  );
  const background = { w: inTimeAlone(w), boost: inTimeAlone(boost), potentials };
  const [cos, sin] = cosineAndSine(termsOf(quotient(phiDot, rate), degree + 2));
  const orders = sources.map(({ value, slope, lead }) =>
    [value, slope].map((polynomial, shift) =>
      Array.from({ length: degree + 1 }, (_, k) =>
        polynomial.map((factor) =>
          space.real(degree - k, [termsOf(factor, degree + 1 - k, lead + shift - k)]),
        ),
      ),
    ),
  );

  const means = SIDES.flatMap((side) =>
    derivatives.map((name) => ({ side, name, terms: new Float64Array(degree + 1) })),
  );
  const nodes = laplaceNodes(orbit, point, degree - 1);
  for (let first = 0; first < nodes; first += LANES) {
    const betas = Array.from({ length: LANES }, (_, lane) => (Math.PI * (first + lane + 0.5)) / (2 * nodes));
    const weights = betas.map((beta) => (master.parity === "odd" ? Math.sin(beta) ** 2 : 1) / nodes);
    space.temporarily(() => {
      const [Z, turned] = [space.jet(degree, 1), space.jet(degree, 1)];
      betas.forEach((beta, lane) => {
        for (let n = 0; n <= degree; n++) {
          Z.setTerm(n, lane, cos[n], -Math.cos(beta) * sin[n]);
          turned.setTerm(n, lane, sin[n], Math.cos(beta) * cos[n]);
        }
      });
      const q = space.jet(degree, 1).addProduct(turned, Z.firstRowToPower(-1));
      // Z^ν goes into the exponent, and leaves Z^(n − ν).
      const powers = [Z.firstRowToPower(master.parity === "odd" ? -1.5 : -0.5)];
      while (powers.length < sources[sources.length - 1].slope.length)
        powers.push(space.jet(degree, 1).addProduct(powers[powers.length - 1], q));
      const exponentDot = space.jet(degree, 1).addProduct(q, inTimeAlone(phiDot), -1 / rate);
      const exponents = {
        inner: new Exponent(background, exponentDot, "inner"),
        outer: new Exponent(background, exponentDot, "outer"),
      };
      const [plain, byPhi] = orders.map((source) => {
        const [value, slope] = source.map((list) =>
          list.map((factors, k) =>
            factors.reduce(
              (total, factor, p) => total.addProduct(factor, powers[p]),
              space.jet(degree - k, 1),
            ),
          ),
        );
        return wkbAmplitudes(exponents, value, slope);
      });
      for (const { side, name, terms } of means) {
        const steps = DERIVATIVE_STEPS[name];
        const amplitudes = steps.reduce(
          (list, by, step) => exponents[side].differentiate(list, by, steps.length - 1 - step),
          (name === "dphi" ? byPhi : plain)[side],
        );
        amplitudes.forEach((A, k) =>
          weights.forEach((weight, lane) => (terms[k] += weight * A.valueIn(lane))),
        );
      }
    });
  }

  const local: ReturnType<typeof localField> = { inner: {}, outer: {} };
  for (const { side, name, terms } of means) {
    const { length } = DERIVATIVE_STEPS[name];
    local[side][name] = {
      lead: (name === "dphi" ? jumps.byPhi : jumps.plain).lead + length,
      rows: Array.from(terms, (term, k) => constantSeries(term * rate ** length, degree + 1 - k)),
    };
  }
  return local;
}

/** The derivatives by t and x that make up each reading. The one by φ has its own source. */
const DERIVATIVE_STEPS: Record<Derivative, ("t" | "x")[]> = {
  psi: [],
  dphi: [],
  dt: ["t"],
  drStar: ["x"],
  dtt: ["t", "t"],
  dtdrStar: ["t", "x"],
};

/** The jumps of Σ_m a e^(imφ) Ψ, and those of its derivative by φ, which has a further factor im. */
function summedJumps(
  master: MasterFunction,
  particle: Particle,
  rate: number,
  degree: number,
): Record<"plain" | "byPhi", SummedJumps> {
  const l = multipoleSeries(degree + 2);
  const odd = master.parity === "odd";
  const n = sum(l, odd ? -1 : 0);
  const measure = product(sum(l, 0.5), 1 / (2 * Math.PI), odd ? polynomial(l, 0, 1, 1) : 1);
  // im = −∂φ, and q′ = 1 + q², so im takes q^p Zⁿ to [(n − p) q^(p+1) − p q^(p−1)] Zⁿ.
  const timesIM = (c: PolynomialInQ): PolynomialInQ =>
    [...c, 0].map((_, p) => sum(product(sum(n, 1 - p), c[p - 1] ?? 0), product(-(p + 1), c[p + 1] ?? 0)));
  const withLead = (value: PolynomialInQ, slope: PolynomialInQ): SummedJumps => {
    const leads = [value, slope].flatMap((c, shift) =>
      c.flatMap((factor) => (typeof factor === "number" ? [] : factor.lead - shift)),
    );
    return { value, slope, lead: Math.max(...leads) };
  };

  const jumps = worldlineJumps(master, l, particle, rate);
  const value = [product(measure, jumps.value)];
  const slope = jumps.slope.reduceRight<PolynomialInQ>((higher, factor) => {
    const [constant, ...rest] = higher.every((c) => c === 0) ? [0] : timesIM(higher);
    return [sum(constant, product(measure, factor, 1 / rate)), ...rest];
  }, []);
  return { plain: withLead(value, slope), byPhi: withLead(timesIM(value), timesIM(slope)) };
}

/** The rows of V₀, V₁, … as series in t and ξ, in units of r. The potential depends only on δ = x − x_p(0) = ξ + ∫ w dt. */
function potentialNear(
  master: MasterFunction,
  { r }: OrbitPoint,
  w: PowerSeries,
  degree: number,
): PowerSeries[][] {
  // dy/dx = −y²(1 − 2y).
  const [y, square] = [constantSeries(1 / r, degree + 2), new Float64Array(degree + 2)];
  for (let n = 0; n <= degree; n++) {
    square[n] = productTerm(y, y, n);
    y[n + 1] = (-r * (square[n] - HORIZON * productTerm(square, y, n))) / (n + 1);
  }
  const potential = product(master.potential(multipoleSeries(degree + 2), inTime(y)), r * r) as Series;
  const travel = w.map((_, n) => (n === 0 ? 0 : w[n - 1] / n));
  const powers = [constantSeries(1, degree + 1)];
  while (powers.length <= degree)
    powers.push(travel.map((_, n) => productTerm(travel, powers[powers.length - 1], n)));

  return Array.from({ length: 1 + Math.floor(Math.min(degree, potential.rows.length - 1) / 2) }, (_, j) => {
    const terms = termsOf(potential, degree + 1 - 2 * j, 2 - 2 * j);
    // Row a is Σ_n C(n + a, a) v_(n+a) (∫ w dt)ⁿ.
    return Array.from(terms, (_, a) => {
      const row = new Float64Array(terms.length - a);
      for (let n = 0, binomial = 1; n < row.length; n++, binomial *= (n + a) / n) {
        for (let i = n; i < row.length; i++) row[i] += binomial * terms[n + a] * powers[n][i];
      }
      return row;
    });
  });
}
