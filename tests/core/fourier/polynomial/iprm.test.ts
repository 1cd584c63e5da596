import { expect, it } from "vitest";
import { integrate } from "../../../../src/core/numerics/gauss-legendre.js";
import type { Interval } from "../../../../src/core/fourier/interval.js";
import { iprm } from "../../../../src/core/fourier/polynomial/iprm.js";

const period = 10;
const lattice = { offset: 0.21, spacing: (2 * Math.PI) / period };
const pieces: [Interval, (t: number) => number][] = [
  [[-2, 2], (t) => 1 + t - 0.3 * t ** 3],
  [[2, 8], (t) => 0.1 * (t - 4) ** 2],
];

/** The harmonics of the two polynomials, repeated with the lattice's phase. */
function harmonics() {
  const omega = new Float64Array(25).map((_, n) => lattice.offset + (n - 12) * lattice.spacing);
  const part = (wave: (angle: number) => number) =>
    omega.map(
      (w) =>
        pieces.reduce((sum, [ends, f]) => sum + integrate((t) => f(t) * wave(w * t), ...ends, 60), 0) /
        (2 * Math.PI),
    );
  const weight = omega.map(() => lattice.spacing);
  return {
    omega,
    weight,
    re: part(Math.cos),
    im: part(Math.sin),
    noise: omega.map(() => 0),
    omegaMax: 8,
    jumps: [-2, 2],
    lattice,
  };
}

it.each([0, 1, -7])("recovers a piecewise polynomial exactly from its harmonics, %d periods on", (turns) => {
  const shift = turns * period;
  for (const [[from, to], f] of pieces) {
    const times = [from, from + 1, to];
    const { value, conditionNumber } = iprm(
      harmonics(),
      [from + shift, to + shift],
      { degree: 5 },
      times.map((t) => t + shift),
    );
    times.forEach((t, i) => {
      expect(value.re[i]).toBeCloseTo(f(t) * Math.cos(lattice.offset * shift), 11);
      expect(value.im[i]).toBeCloseTo(-f(t) * Math.sin(lattice.offset * shift), 11);
    });
    expect(conditionNumber).toBeLessThan(10);
  }
});
