/** The generalised conjugate residual method, for operators that are costly and need few iterations. */
import { dot } from "./basis.js";

/** The x that brings `apply`(x) within `target` of b, or the best after `most` applications, with its residual. */
export function leastResidual(
  apply: (x: Float64Array) => Float64Array,
  b: Float64Array,
  target: number,
  most: number,
): { solution: Float64Array; residual: number } {
  const solution = new Float64Array(b.length);
  const residual = b.slice();
  // Directions whose images are orthonormal, so that each one's best multiple is a projection.
  const done: { direction: Float64Array; image: Float64Array }[] = [];
  while (done.length < most && norm(residual) > target) {
    const direction = residual.slice();
    const image = apply(direction);
    for (const earlier of done) {
      const overlap = dot(earlier.image, image);
      addMultiple(image, -overlap, earlier.image);
      addMultiple(direction, -overlap, earlier.direction);
    }
    const length = norm(image);
    if (length === 0) break;
    const next = { direction: direction.map((x) => x / length), image: image.map((x) => x / length) };
    const amount = dot(next.image, residual);
    addMultiple(solution, amount, next.direction);
    addMultiple(residual, -amount, next.image);
    done.push(next);
  }
  return { solution, residual: norm(residual) };
}

function norm(x: Float64Array): number {
  return Math.sqrt(dot(x, x));
}

function addMultiple(to: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < to.length; i++) to[i] += factor * x[i];
}
