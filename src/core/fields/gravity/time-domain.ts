/**
 * Both equations for the time-domain solver. The sources are built from the projections Q and P of the stress-energy
 * tensor (Martel and Poisson 2005), not from the reduced forms that the frequency domain uses.
 * A term a(r) ∂r(q δ) gives a q δ′ − a′ q δ, with a at the particle.
 */
import { equatorialHarmonic, equatorialHarmonicSlope } from "../../numerics/spherical-harmonic.js";
import type { WaveEquation } from "../../time-domain/wave-equation.js";

/**
 * With Λ = λ + 3/r, the source is 2f Q^r/Λ − f Q^♯/r plus, over (λ + 1)Λ,
 *
 *   r²f (f² ∂rQ^tt − ∂rQ^rr) + r(Λ − f) Q^rr + rf² Q^♭ − f² [λ(λ − 1)r² + (4λ − 9)r + 15] Q^tt/(rΛ).
 */
export function zerilliEquation(l: number, m: number): WaveEquation {
  const λ = ((l + 2) * (l - 1)) / 2;
  return {
    harmonic: equatorialHarmonic(l, m),
    barrier: (y) => (2 * λ * λ * (λ + 1 + 3 * y) + 18 * y * y * (λ + y)) / (λ + 3 * y) ** 2,
    source({ energy: E, angularMomentum: L, r, ur }) {
      const [f, Λ] = [1 - 2 / r, λ + 3 / r];
      const density = (8 * Math.PI * f) / (E * r * r);
      const [tt, rr, flat] = [(E / f) ** 2, ur * ur, (L / r) ** 2];
      const radial = (-m * L * ur) / (λ + 1);
      const sharp = (L * L * (λ + 1 - m * m)) / (λ * (λ + 1));
      // f² Q^tt − Q^rr, without its cancellation on a fast orbit.
      const difference = f * (1 + flat);
      const bracket =
        -(2 * r * f + 2 + (3 * f) / Λ) * difference -
        4 * f * f * tt +
        r * (Λ - f) * rr +
        r * f * f * flat -
        (f * f * (λ * (λ - 1) * r * r + (4 * λ - 9) * r + 15) * tt) / (r * Λ);
      return {
        delta: {
          re: density * (bracket / ((λ + 1) * Λ) - (f * sharp) / r),
          im: (density * 2 * f * radial) / Λ,
        },
        deltaPrime: (density * r * r * f * difference) / ((λ + 1) * Λ),
      };
    },
  };
}

/** The source is (r/λ) (∂tP^r + f² ∂rP^t + 2f P^t/r²), where P^r = ṙ P^t and a dot is d/dt. */
export function reggeWheelerEquation(l: number, m: number): WaveEquation {
  const λ = ((l + 2) * (l - 1)) / 2;
  return {
    harmonic: equatorialHarmonicSlope(l, m),
    barrier: (y) => l * (l + 1) - 6 * y,
    source({ energy: E, angularMomentum: L, r, ur }) {
      const f = 1 - 2 / r;
      const density = (8 * Math.PI * L) / (λ * (λ + 1) * r * r);
      const [rDot, phiDot] = [(f * ur) / E, (f * L) / (E * r * r)];
      const rDotDot = (f * (2 * ur * ur + f * ((L * L * (r - 3)) / (r * r) - 1))) / (E * r) ** 2;
      return {
        delta: {
          re: density * (r * rDotDot - rDot * rDot - f),
          im: -density * m * r * phiDot * rDot,
        },
        // r (f² − ṙ²).
        deltaPrime: density * r * f * (f / E) ** 2 * (1 + (L / r) ** 2),
      };
    },
  };
}
