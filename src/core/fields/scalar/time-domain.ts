import { equatorialHarmonic } from "../../numerics/spherical-harmonic.js";
import type { WaveEquation } from "../../time-domain/wave-equation.js";

export function scalarEquation(l: number, m: number): WaveEquation {
  return {
    harmonic: equatorialHarmonic(l, m),
    barrier: (inverseRadius) => l * (l + 1) + 2 * inverseRadius,
    source: ({ energy, r }) => ({
      delta: { re: (-4 * Math.PI * (1 - 2 / r) ** 2) / (energy * r), im: 0 },
      deltaPrime: 0,
    }),
  };
}
