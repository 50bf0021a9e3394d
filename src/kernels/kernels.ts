/** Paths worked on at a time. A block holds one row of this length a dimension, row after row. */
export const BLOCK = 128;

/** Scrambling keys, and direction numbers, that each Sobol' dimension has. */
export const SOBOL_KEYS = 4;
export const SOBOL_BITS = 32;

/** The rows and numbers that take a block of paths from one date to the next, under a square-root variance. */
export interface VarianceRows {
  /** Read, and left at their values on the later date. */
  readonly variances: Float64Array;
  /** Written: the log return's mean and deviation given the variance's path, and the variance's integral. */
  readonly drifts: Float64Array;
  readonly deviations: Float64Array;
  readonly integrals: Float64Array;
  /** A row of normals for each step, and one more for what the steps leave out of the integral. */
  readonly normals: Float64Array;
  readonly noises: Float64Array;
  /** As `variance.ts` lays them out. */
  readonly constants: Float64Array;
  readonly quantiles: Float64Array;
}

/** One policy's way through its anniversaries, as `anniversaries.ts` lays it out. Rows are `lanes` long, which is even. */
export interface PolicyRows {
  readonly lanes: number;
  readonly schedule: Float64Array;
  /** The balances at the start, and room for those of every lane. */
  readonly today: Float64Array;
  readonly balances: Float64Array;
  /** The rows that the schedule points to. */
  readonly market: Float64Array;
  /** Added to. */
  readonly totals: Float64Array;
}

/**
 * The hot loops. Every array comes from the same set's `allocate`, and blocks are whole rows. The number of rows is
 * read from `out` unless said otherwise. `out` may be an input too, except in `inverseNormal`, `bridge` and `multiply`.
 */
export interface Kernels {
  readonly kind: "simd" | "plain";
  /** Runs `work` with all earlier allocations forgotten. It may be started over, with more memory. */
  withMemory<T>(work: () => T): T;
  /** Zeros. */
  allocate(length: number): Float64Array;

  /**
   * Points `start`… of a base-2 digital sequence in Gray-code order, as (integer + `offset`) / 2^32. Direction numbers
   * and keys have their first digit in the lowest bit. `nested` scrambles with the keys; otherwise the first key is a
   * digital shift.
   */
  sobol(
    out: Float64Array,
    directions: Uint32Array,
    keys: Uint32Array,
    start: number,
    nested: boolean,
    offset: number,
  ): void;
  /**
   * One row of coordinates from `height` rows of digits in a prime base below 2^16, under Owen's scrambling. With a
   * `level` above `height`, the zeros after those digits are scrambled too. Otherwise digit `level`'s permutation
   * serves the later digits, and each point is the middle of its cell.
   */
  nested(out: Float64Array, digits: Int32Array, prime: number, height: number, level: number, seed: number): void;
  /** Pseudo-random points `start`…, in (0, 1). The first row is dimension `firstDimension`. */
  random(out: Float64Array, key0: number, key1: number, start: number, firstDimension: number): void;

  inverseNormal(out: Float64Array, probabilities: Float64Array): void;
  /** Φ(values + offsets), with one offset a row. */
  normalCdf(out: Float64Array, values: Float64Array, offsets?: Float64Array): void;
  /** exp(values + offsets), with one offset a row. The argument is held within ±708, so the result is finite. */
  exp(out: Float64Array, values: Float64Array, offsets?: Float64Array): void;
  /** The logarithm of the larger of the value and 1e-300. */
  log(out: Float64Array, values: Float64Array): void;

  /**
   * Step k sets row `target` to weights·(row `left`, row `right`, row k of `normals`). `rows` holds target, left and
   * right for each step, with −1 for the path's start at 0, and `weights` holds three numbers a step.
   */
  bridge(out: Float64Array, normals: Float64Array, rows: Int32Array, weights: Float64Array): void;
  /** matrix × block. The matrix is stored row by row, with a column for each row of the block. */
  multiply(out: Float64Array, matrix: Float64Array, block: Float64Array): void;
  /** block + column × row. */
  addOuter(out: Float64Array, block: Float64Array, column: Float64Array, row: Float64Array): void;
  /** One row: the highest of scale·row + offset, over as many rows of the block as there are scales. */
  highest(out: Float64Array, block: Float64Array, scales: Float64Array, offsets: Float64Array): void;
  /** left·right, element by element. */
  product(out: Float64Array, left: Float64Array, right: Float64Array): void;

  varianceSteps(rows: VarianceRows): void;
  /** The policy ends on the last of those `count` anniversaries. */
  anniversaries(rows: PolicyRows, count: number): void;
}

/** Rows `first` to `first + count − 1` of a block, sharing its memory. Take views before the loop, not in it. */
export function rows(block: Float64Array, first: number, count = 1): Float64Array {
  return block.subarray(first * BLOCK, (first + count) * BLOCK);
}
