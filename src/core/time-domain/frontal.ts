/** Gaussian elimination along a chain of dense blocks, each of which overlaps the next in a few unknowns. */

/** Columns eliminated in one pass over the block, which saves loads and stores. */
const PANEL = 4;

export class ChainSolver {
  private readonly pivots: Int32Array[];

  /** Factors the row-major `size` × `size` blocks in place. Where they overlap, the matrix is their sum. */
  constructor(
    private readonly blocks: Float64Array[],
    private readonly size: number,
    private readonly overlap: number,
  ) {
    const own = size - overlap;
    this.pivots = blocks.map((block, b) => {
      if (b === blocks.length - 1) return eliminate(block, size, size);
      const pivots = eliminate(block, size, own);
      for (let i = 0; i < overlap; i++) {
        for (let j = 0; j < overlap; j++) blocks[b + 1][i * size + j] += block[(own + i) * size + own + j];
      }
      return pivots;
    });
  }

  get bytes(): number {
    return this.blocks.length * this.blocks[0].byteLength;
  }

  /** Replaces a right-hand side with the solution. */
  solve(vector: Float64Array): void {
    const { blocks, pivots, size } = this;
    const part = (b: number): Float64Array => vector.subarray(b * (size - this.overlap));
    for (let b = 0; b < blocks.length; b++) forward(blocks[b], size, pivots[b], part(b));
    for (let b = blocks.length - 1; b >= 0; b--) backward(blocks[b], size, pivots[b].length, part(b));
  }
}

/** Eliminates the first `count` unknowns, with pivots from the first `count` rows. */
function eliminate(a: Float64Array, size: number, count: number): Int32Array {
  const pivots = new Int32Array(count);
  for (let first = 0; first < count; first += PANEL) {
    const end = Math.min(count, first + PANEL);
    for (let k = first; k < end; k++) {
      pivots[k] = bringUpPivot(a, size, k, count);
      const inverse = 1 / a[k * size + k];
      for (let i = k + 1; i < size; i++) {
        const factor = (a[i * size + k] *= inverse);
        for (let j = k + 1; j < end; j++) a[i * size + j] -= factor * a[k * size + j];
      }
    }
    for (let i = first + 1; i < size; i++) subtractRows(a, size, i, first, Math.min(i, end), end);
  }
  return pivots;
}

function bringUpPivot(a: Float64Array, size: number, k: number, count: number): number {
  let best = k;
  for (let i = k + 1; i < count; i++) if (Math.abs(a[i * size + k]) > Math.abs(a[best * size + k])) best = i;
  for (let j = 0; best !== k && j < size; j++) {
    const entry = a[k * size + j];
    a[k * size + j] = a[best * size + j];
    a[best * size + j] = entry;
  }
  return best;
}

/** Subtracts the multiples of rows `first` to `end` − 1 from row i, in the columns from `column` on. */
function subtractRows(
  a: Float64Array,
  size: number,
  i: number,
  first: number,
  end: number,
  column: number,
): void {
  const row = i * size;
  if (end - first < PANEL) {
    for (let k = first; k < end; k++) {
      const factor = a[row + k];
      for (let j = column; j < size; j++) a[row + j] -= factor * a[k * size + j];
    }
    return;
  }
  const f0 = a[row + first];
  const f1 = a[row + first + 1];
  const f2 = a[row + first + 2];
  const f3 = a[row + first + 3];
  // The `| 0` spares the compiler an overflow check on each index.
  for (let to = row + column, from = first * size + column; to < row + size; to++, from++) {
    const third = (from + 2 * size) | 0;
    a[to] -= f0 * a[from] + f1 * a[(from + size) | 0] + f2 * a[third] + f3 * a[(third + size) | 0];
  }
}

function forward(a: Float64Array, size: number, pivots: Int32Array, x: Float64Array): void {
  for (let k = 0; k < pivots.length; k++) {
    const entry = x[k];
    x[k] = x[pivots[k]];
    x[pivots[k]] = entry;
  }
  for (let i = 1; i < size; i++) {
    let sum = x[i];
    for (let k = 0, end = Math.min(i, pivots.length); k < end; k++) sum -= a[i * size + k] * x[k];
    x[i] = sum;
  }
}

function backward(a: Float64Array, size: number, count: number, x: Float64Array): void {
  for (let i = count - 1; i >= 0; i--) {
    let sum = x[i];
    for (let j = i + 1; j < size; j++) sum -= a[i * size + j] * x[j];
    x[i] = sum / a[i * size + i];
  }
}
