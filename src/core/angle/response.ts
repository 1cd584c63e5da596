/**
 * How a small force along a scattering orbit changes its angle, at fixed incoming speed and impact parameter.
 *
 * With u = 1/r the geodesic obeys u″ + u = 1/L² + 3u² in φ, and ends at φ_e with the slope u′_e. If
 * η″ + (1 − 6u)η = 0 with η(φ_e) = 0 and η′(φ_e) = −1, and X is the integral of η from φ to φ_e, then
 * δχ = −(1/u′_e) ∫ [η (u^r a_φ/L² − a^r/L) − 2X a_φ/L³] dτ, where a is the force orthogonal to the velocity.
 */
import { constantSeries, productTerm } from "../numerics/power-series.js";
import { type Orbit, type OrbitPoint, reflected } from "../orbit/orbit.js";

/** u has poles more than a radian from any real φ of the orbit, so these reach rounding. */
const TERMS = 24;
const LONGEST_STEP = 0.2;

/** The even and the odd solution for η: each one's integral from periapsis, value and slope. */
type Solutions = [number, number, number][];

/** For each outbound point and then its inbound twin, dδχ/dτ per unit of each of Φ, F_t, F_r and F_φ. */
export function angleResponse(
  orbit: Orbit,
  points: OrbitPoint[],
): { outbound: number[]; inbound: number[] }[] {
  const solutions = solveAlong(orbit, [...points, orbit.end]);
  const [[evenTotal, evenEnd], [oddTotal, oddEnd]] = solutions[points.length];
  return points.map((point, i) => {
    const [[evenIntegral, even], [oddIntegral, odd]] = solutions[i];
    const on = (leg: number): number[] => {
      const eta = even * oddEnd - leg * odd * evenEnd;
      const rest = (evenTotal - leg * evenIntegral) * oddEnd - (oddTotal - oddIntegral) * evenEnd;
      return responseAt(orbit, leg > 0 ? point : reflected(point), eta, rest);
    };
    return { outbound: on(1), inbound: on(-1) };
  });
}

function responseAt(orbit: Orbit, { r, ur }: OrbitPoint, eta: number, rest: number): number[] {
  const { energy, angularMomentum: L, k } = orbit.elements;
  const f = 1 - 2 / r;
  const scale = L / Math.sqrt(k);
  // a_φ = F_φ + L u·F and a^r = f F_r + u^r u·F, so the part with η loses u·F.
  const alongVelocity = (-2 * rest) / (L * L);
  return [
    0,
    (scale * alongVelocity * energy) / f,
    scale * (alongVelocity * ur - (eta * f) / L),
    scale * ((alongVelocity * L) / (r * r) + (eta * ur) / (L * L) - (2 * rest) / L ** 3),
  ];
}

/** Taylor steps from periapsis through ascending points, with u reset to the orbit's at each. */
function solveAlong(orbit: Orbit, points: OrbitPoint[]): Solutions[] {
  const L = orbit.elements.angularMomentum;
  let solutions: Solutions = [
    [0, 1, 0],
    [0, 0, 1],
  ];
  let from = orbit.at(0);
  return points.map((to) => {
    const count = Math.max(1, Math.ceil((to.phi - from.phi) / LONGEST_STEP));
    const step = (to.phi - from.phi) / count;
    let [u, slope] = [1 / from.r, -from.ur / L];
    for (let i = 0; i < count; i++) {
      const series = taylor(u, slope, (own, n) => 3 * productTerm(own, own, n) + (n === 0 ? 1 / (L * L) : 0));
      [, u, slope] = evaluated(series, step);
      solutions = solutions.map(([integral, value, rate]) => {
        const [added, ...state] = evaluated(
          taylor(value, rate, (own, n) => 6 * productTerm(series, own, n)),
          step,
        );
        return [integral + added, ...state];
      });
    }
    from = to;
    return solutions;
  });
}

/** The series of y″ + y = drive. */
function taylor(value: number, slope: number, drive: (own: Float64Array, n: number) => number): Float64Array {
  const series = constantSeries(value, TERMS);
  series[1] = slope;
  for (let n = 0; n + 2 < TERMS; n++) series[n + 2] = (drive(series, n) - series[n]) / ((n + 1) * (n + 2));
  return series;
}

function evaluated(series: Float64Array, x: number): [integral: number, value: number, slope: number] {
  let [integral, value, slope] = [0, 0, 0];
  for (let n = TERMS - 1; n >= 0; n--) {
    slope = slope * x + value;
    value = value * x + series[n];
    integral = (integral + series[n] / (n + 1)) * x;
  }
  return [integral, value, slope];
}
