import { product, quotient, type Real, sum } from "../../numerics/algebra.js";

/** N = (l + 2)(l + 1) l (l − 1), the squared norm of the tensor harmonics. */
export function tensorNorm(l: Real): Real {
  return product(sum(l, 2), sum(l, 1), l, sum(l, -1));
}

/** c = 32π/N, for both parities. */
export function gravityCoupling(l: Real): Real {
  return quotient(32 * Math.PI, tensorNorm(l));
}
