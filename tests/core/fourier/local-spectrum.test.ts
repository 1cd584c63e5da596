import { expect, it } from "vitest";
import { distances } from "../../../src/core/numerics/complex.js";
import { fourierSum } from "../../../src/core/numerics/fourier-sum.js";
import { equallySpaced } from "../../../src/core/fourier/interval.js";
import { localSpectrum } from "../../../src/core/fourier/local-spectrum.js";
import { partialFourier } from "../../../src/core/fourier/spectrum.js";
import { toySpectrum } from "../../../src/core/fourier/toy.js";

it.each([0, 1.5, -300])("keeps the partial Fourier integral around t = %d with far fewer nodes", (centre) => {
  const spectrum = toySpectrum(20, 400);
  const local = localSpectrum(spectrum, centre, 2, 200);
  expect(local.omega.length).toBeLessThan(spectrum.omega.length / 50);
  const offsets = equallySpaced([-2, 2], 33);
  const full = partialFourier(
    spectrum,
    offsets.map((offset) => centre + offset),
  );
  expect(Math.max(...distances(fourierSum(local.omega, local.weight, local, offsets), full))).toBeLessThan(
    2e-14,
  );
});
