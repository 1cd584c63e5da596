/**
 * The multipoles beyond the last one, from a least-squares fit of Π_(j≤n) 1/((2l + 1 − 2j)(2l + 1 + 2j)),
 * n = 1, 2, …. Each of these sums to zero over all l, so the fit changes only the rate of convergence.
 */
import { Matrix, QrDecomposition } from "ml-matrix";

export interface TailFit {
  /** The last multipole. */
  last: number;
  /** How many functions are fitted, and to how many of the last terms. */
  functions: number;
  window: number;
}

const known = new Map<number, Float64Array>();

export function fitKey({ last, functions, window }: TailFit): number {
  return (last * 1024 + window) * 32 + functions;
}

export function tailFunction(n: number, l: number): number {
  let value = 1;
  for (let j = 1; j <= n; j++) value /= (2 * l + 1 - 2 * j) * (2 * l + 1 + 2 * j);
  return value;
}

/** The sum of `tailFunction` from l = `first` to infinity, which telescopes. */
export function tailSum(n: number, first: number): number {
  let value = first / (2 * n - 1);
  for (let j = 1; j <= n; j++) value /= (2 * first + 1 - 2 * j) * (2 * first - 1 + 2 * j);
  return value;
}

/** The fitted tail is linear in the window's terms. These are its factors, which also carry their noise. */
export function fitWeights({ last, functions, window }: TailFit): Float64Array {
  const key = fitKey({ last, functions, window });
  let weights = known.get(key);
  if (weights) return weights;
  const first = last - window + 1;
  const design = new Matrix(window, functions);
  for (let n = 1; n <= functions; n++) {
    for (let i = 0; i < window; i++)
      design.set(i, n - 1, tailFunction(n, first + i) / tailFunction(n, first));
  }
  // With design = QR, the weights are Q R⁻ᵀ applied to the functions' own tails.
  const { orthogonalMatrix: q, upperTriangularMatrix: r } = new QrDecomposition(design);
  const solved: number[] = [];
  for (let n = 0; n < functions; n++) {
    const tail = tailSum(n + 1, last + 1) / tailFunction(n + 1, first);
    solved.push(solved.reduce((rest, value, k) => rest - r.get(k, n) * value, tail) / r.get(n, n));
  }
  weights = Float64Array.from(q.mmul(Matrix.columnVector(solved)).to1DArray());
  known.set(key, weights);
  return weights;
}
