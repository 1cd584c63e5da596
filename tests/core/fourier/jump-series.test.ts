import { expect, it } from "vitest";
import { jumpTail, seriesResidual } from "../../../src/core/fourier/jump-series.js";
import { partialFourier } from "../../../src/core/fourier/spectrum.js";
import {
  add,
  elementAt,
  modulus,
  multiply,
  phasor,
  scale,
  subtract,
} from "../../../src/core/numerics/complex.js";
import { largestModulus } from "../../../src/core/numerics/largest.js";

// e^(−t/10) on 0 < t < T, repeated with the phase e^(−i offset T), has harmonics in closed form.
it.each([0, 0.013, -0.4])("completes a lattice with offset %f through and beside the jump", (offset) => {
  const [period, decay] = [50, 0.1];
  const spacing = (2 * Math.PI) / period;
  const step = subtract({ re: 1, im: 0 }, scale(phasor(offset * period), Math.exp(-decay * period)));
  const omega = Float64Array.from({ length: 41 }, (_, n) => offset + (n - 20) * spacing);
  const values = Array.from(omega, (w) =>
    scale(multiply(step, { re: decay, im: w }), 1 / (2 * Math.PI * (decay ** 2 + w * w))),
  );
  const [re, im] = (["re", "im"] as const).map((part) => Float64Array.from(values, (value) => value[part]));
  const weight = omega.map(() => spacing);
  const spectrum = {
    omega,
    weight,
    re,
    im,
    noise: weight,
    omegaMax: 3,
    jumps: [0],
    lattice: { offset, spacing },
  };
  const orders = Float64Array.from({ length: 16 }, (_, k) => (-1) ** k);
  const jump = {
    time: 0,
    rate: decay,
    re: orders.map((c) => c * step.re),
    im: orders.map((c) => c * step.im),
  };
  const value = { re: Float64Array.of(values[40].re), im: Float64Array.of(values[40].im) };
  expect(largestModulus(seriesResidual([jump], Float64Array.of(omega[40]), value))).toBeLessThan(1e-16);

  for (const [t, limit, turns] of [
    [0, "after", 0],
    [0, "before", -1],
    [1e-9, "before", 0],
    [25, "after", 0],
    [-3, "after", -1],
    [357, "after", 7],
  ] as const) {
    const exact = scale(phasor(-offset * period * turns), Math.exp(-decay * (t - turns * period)));
    const value = add(elementAt(partialFourier(spectrum, [t]), 0), jumpTail(jump, spectrum, t, limit));
    expect(modulus(subtract(value, exact))).toBeLessThan(2e-14);
  }
});
