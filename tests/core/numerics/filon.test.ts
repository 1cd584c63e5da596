import { expect, it } from "vitest";
import { divide, elementAt, modulus, phasor, scale, subtract } from "../../../src/core/numerics/complex.js";
import { filonWeights } from "../../../src/core/numerics/filon.js";
import { compositeRule } from "../../../src/core/numerics/gauss-legendre.js";

it.each([0, 0.3, -40, 1e3, 1e7])("integrates e^(3ω) e^(−iωu) at u = %d", (u) => {
  const range = { from: 0.5, to: 2 };
  const { nodes } = compositeRule([range.from, range.to], 24);
  const weights = filonWeights(range, nodes.length, u);
  const primitive = (omega) => divide(scale(phasor(-omega * u), Math.exp(3 * omega)), { re: 3, im: -u });
  const exact = subtract(primitive(range.to), primitive(range.from));
  const missed = nodes.reduce(
    (rest, omega, i) => subtract(rest, scale(elementAt(weights, i), Math.exp(3 * omega))),
    exact,
  );
  expect(modulus(missed)).toBeLessThan(1e-12 * modulus(exact));
});
