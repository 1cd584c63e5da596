/**
 * Complex Taylor series in t and ξ up to a total degree, held in the kernel's memory with one series in each
 * of its lanes. Row j holds the powers of t that go with ξ^j, so that an equation can be solved row by row.
 */
import { LANES, type Reservation, reserve } from "./wasm.js";

/** Doubles in one term: the real parts of all lanes, and then the imaginary parts. */
const TERM = 2 * LANES;

/** Room for jets, which stay valid until the kernel's next use. */
export class JetSpace {
  readonly kernel: Reservation["kernel"];
  readonly memory: Float64Array;
  private used = 0;

  constructor(terms: number) {
    const { kernel, arrays } = reserve([terms * TERM]);
    this.kernel = kernel;
    [this.memory] = arrays;
  }

  /** Zero. With one row it is a series in t alone. */
  jet(degree: number, rows = degree + 1): Jet {
    const jet = new Jet(this, this.used, degree, rows);
    this.used = jet.index(rows, 0);
    if (this.used > this.memory.length) throw new RangeError("The space for jets is full.");
    this.memory.fill(0, jet.index(0, 0), this.used);
    return jet;
  }

  /** The same real series in every lane, from its rows. */
  real(degree: number, rows: ArrayLike<number>[]): Jet {
    const jet = this.jet(degree, Math.min(degree + 1, rows.length));
    for (let j = 0; j < jet.rows; j++) {
      for (let n = 0, at = jet.index(j, 0); n + j <= degree; n++, at += TERM) {
        for (let lane = 0; lane < LANES; lane++) this.memory[at + lane] = rows[j][n];
      }
    }
    return jet;
  }

  /** Runs `compute`, and then frees the jets that it made. */
  temporarily<Result>(compute: () => Result): Result {
    const { used } = this;
    const result = compute();
    this.used = used;
    return result;
  }
}

export class Jet {
  constructor(
    readonly space: JetSpace,
    private readonly start: number,
    readonly degree: number,
    readonly rows: number,
  ) {}

  /** Where the term ξ^j t^n starts in the space's memory. */
  index(j: number, n: number): number {
    return this.start + TERM * (j * (this.degree + 1) - (j * (j - 1)) / 2 + n);
  }

  /** The real part of the value at t = ξ = 0. */
  valueIn(lane: number): number {
    return this.rows > 0 ? this.space.memory[this.start + lane] : 0;
  }

  setTerm(n: number, lane: number, re: number, im: number): void {
    this.space.memory[this.index(0, n) + lane] = re;
    this.space.memory[this.index(0, n) + LANES + lane] = im;
  }

  /** Row j += factor × row `from` of a. */
  addRow(j: number, a: Jet, from: number, factor: number): void {
    this.space.kernel.addSeriesMultiple(this.address(j), a.address(from), this.degree + 1 - j, factor, 0);
  }

  /** Row j += factor × the derivative by t of row `from` of a. */
  addRowDot(j: number, a: Jet, from: number, factor: number): void {
    this.space.kernel.addSeriesMultiple(
      this.address(j),
      a.address(from, 1),
      this.degree + 1 - j,
      factor,
      factor,
    );
  }

  /** Row j += factor × row j of ab. */
  addRowOfProduct(j: number, a: Jet, b: Jet, factor: number): void {
    for (let i = Math.max(0, j + 1 - b.rows); i <= j && i < a.rows; i++) {
      this.space.kernel.addSeriesProduct(
        this.address(j),
        a.address(i),
        b.address(j - i),
        this.degree + 1 - j,
        factor,
      );
    }
  }

  /** These add factor × a, ab, ∂a/∂ξ and ∂a/∂t, and return the jet. */
  add(a: Jet, factor = 1): Jet {
    for (let j = 0; j < Math.min(this.rows, a.rows); j++) this.addRow(j, a, j, factor);
    return this;
  }

  addProduct(a: Jet, b: Jet, factor = 1): Jet {
    for (let j = 0; j < this.rows; j++) this.addRowOfProduct(j, a, b, factor);
    return this;
  }

  addSlope(a: Jet, factor = 1): Jet {
    for (let j = 0; j < Math.min(this.rows, a.rows - 1); j++) this.addRow(j, a, j + 1, factor * (j + 1));
    return this;
  }

  addDot(a: Jet, factor = 1): Jet {
    for (let j = 0; j < Math.min(this.rows, a.rows); j++) this.addRowDot(j, a, j, factor);
    return this;
  }

  /** The first row a to a power, given that a₀ is real and positive: n a₀ y_n = Σ_k (kp − n + k) a_k y_(n−k). */
  firstRowToPower(power: number): Jet {
    const result = this.space.jet(this.degree, 1);
    const { memory } = this.space;
    for (let lane = 0; lane < LANES; lane++) {
      const [a, y] = [this.start + lane, result.start + lane];
      memory[y] = memory[a] ** power;
      for (let n = 1; n <= this.degree; n++) {
        let re = 0;
        let im = 0;
        for (let k = 1, x = a + TERM, z = y + (n - 1) * TERM; k <= n; k++, x += TERM, z -= TERM) {
          const factor = k * power - n + k;
          re += factor * (memory[x] * memory[z] - memory[x + LANES] * memory[z + LANES]);
          im += factor * (memory[x] * memory[z + LANES] + memory[x + LANES] * memory[z]);
        }
        result.setTerm(n, lane, re / (n * memory[a]), im / (n * memory[a]));
      }
    }
    return result;
  }

  private address(j: number, n = 0): number {
    return this.space.memory.byteOffset + 8 * this.index(j, n);
  }
}
