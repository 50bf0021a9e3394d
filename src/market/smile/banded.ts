// The normal equations of a least-squares problem in which each residual depends on unknowns that lie close together.
// A dense solver would take minutes on a surface of 100 tenors.

export class BandedEquations {
  /** The lower triangle of JᵀJ, by position: the entry (row, column) is at (row + 1)·band + column. */
  private readonly matrix: Float64Array;
  /** Jᵀr, by unknown. */
  readonly gradient: Float64Array;

  /**
   * @param positions each unknown's row
   * @param band the furthest apart that the rows of one residual's unknowns lie
   */
  constructor(
    private readonly positions: Int32Array,
    private readonly band: number,
  ) {
    this.matrix = new Float64Array(positions.length * (band + 1));
    this.gradient = new Float64Array(positions.length);
  }

  clear(): void {
    this.matrix.fill(0);
    this.gradient.fill(0);
  }

  /** Adds a residual whose derivatives in the unknowns `first` + `offsets` are `scale` × `weights`. */
  add(first: number, offsets: readonly number[], weights: readonly number[], scale: number, residual: number): void {
    const { matrix, gradient, positions, band } = this;
    for (let one = 0; one < offsets.length; one++) {
      const row = positions[first + offsets[one]];
      const derivative = scale * weights[one];
      gradient[first + offsets[one]] += derivative * residual;
      for (let other = 0; other <= one; other++) {
        const column = positions[first + offsets[other]];
        const at = row > column ? (row + 1) * band + column : (column + 1) * band + row;
        matrix[at] += derivative * scale * weights[other];
      }
    }
  }

  /** The Gauss-Newton step and ln det JᵀJ. It uses up the matrix. */
  solve(): { step: Float64Array; logDeterminant: number } {
    const { matrix, gradient, positions, band } = this;
    const size = positions.length;
    const logDeterminant = factorise(matrix, size, band);
    const solution = new Float64Array(size);
    for (let at = 0; at < size; at++) solution[positions[at]] = -gradient[at];
    for (let row = 0; row < size; row++) {
      const start = (row + 1) * band;
      let remainder = solution[row];
      for (let column = Math.max(0, row - band); column < row; column++)
        remainder -= matrix[start + column] * solution[column];
      solution[row] = remainder * matrix[start + row];
    }
    for (let row = size - 1; row >= 0; row--) {
      const start = (row + 1) * band;
      const value = (solution[row] *= matrix[start + row]);
      for (let column = Math.max(0, row - band); column < row; column++)
        solution[column] -= matrix[start + column] * value;
    }
    const step = new Float64Array(size);
    for (let at = 0; at < size; at++) step[at] = solution[positions[at]];
    return { step, logDeterminant };
  }
}

/** Cholesky's factor in place, with the reciprocals of its diagonal. Gives the logarithm of the determinant. */
function factorise(matrix: Float64Array, size: number, band: number): number {
  let logDeterminant = 0;
  for (let row = 0; row < size; row++) {
    const start = (row + 1) * band;
    const first = Math.max(0, row - band);
    let pivot = matrix[start + row];
    // Two columns at a time share their reads of the row, which is most of a fit's work.
    for (let column = first; column < row; column += 2) {
      const one = (column + 1) * band;
      const next = one + band;
      let entry = matrix[start + column];
      let nextEntry = matrix[start + column + 1];
      for (let inner = first; inner < column; inner++) {
        const value = matrix[start + inner];
        entry -= value * matrix[one + inner];
        nextEntry -= value * matrix[next + inner];
      }
      entry *= matrix[one + column];
      matrix[start + column] = entry;
      pivot -= entry * entry;
      if (column + 1 === row) break;
      nextEntry = (nextEntry - entry * matrix[next + column]) * matrix[next + column + 1];
      matrix[start + column + 1] = nextEntry;
      pivot -= nextEntry * nextEntry;
    }
    // A pivot lost in rounding would give a wild step. Raising it only damps that direction.
    if (!(pivot > 1e-14 * matrix[start + row])) pivot = 1e-8 * matrix[start + row];
    logDeterminant += Math.log(pivot);
    matrix[start + row] = 1 / Math.sqrt(pivot);
  }
  return logDeterminant;
}
