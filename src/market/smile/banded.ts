// The normal equations of a least-squares problem in which each residual depends on unknowns that lie close together.
// A dense solver would take minutes on a surface of 100 tenors.

export class BandedEquations {
  /** The lower triangle of JᵀJ: the entry (row, column) is at (row + 1)·band + column. */
  private readonly matrix: Float64Array;
  /** Jᵀr. */
  readonly gradient: Float64Array;

  /** @param band the furthest apart that two unknowns of one residual lie */
  constructor(
    private readonly size: number,
    private readonly band: number,
  ) {
    this.matrix = new Float64Array(size * (band + 1));
    this.gradient = new Float64Array(size);
  }

  clear(): void {
    this.matrix.fill(0);
    this.gradient.fill(0);
  }

  /** Adds a residual whose derivatives in the unknowns `first` + `offsets`, which rise, are `scale` × `weights`. */
  add(first: number, offsets: readonly number[], weights: readonly number[], scale: number, residual: number): void {
    const { matrix, gradient, band } = this;
    for (let one = 0; one < offsets.length; one++) {
      const row = first + offsets[one];
      const derivative = scale * weights[one];
      gradient[row] += derivative * residual;
      const start = (row + 1) * band + first;
      for (let other = 0; other <= one; other++) matrix[start + offsets[other]] += derivative * scale * weights[other];
    }
  }

  /** The Gauss-Newton step and ln det JᵀJ, by Cholesky's method in place. */
  solve(): { step: Float64Array; logDeterminant: number } {
    const { matrix, size, band } = this;
    const step = new Float64Array(size);
    let logDeterminant = 0;
    for (let row = 0; row < size; row++) {
      const start = (row + 1) * band;
      const first = Math.max(0, row - band);
      let pivot = matrix[start + row];
      let remainder = -this.gradient[row];
      for (let column = first; column < row; column++) {
        const other = (column + 1) * band;
        let entry = matrix[start + column];
        for (let inner = first; inner < column; inner++) entry -= matrix[start + inner] * matrix[other + inner];
        entry /= matrix[other + column];
        matrix[start + column] = entry;
        pivot -= entry * entry;
        remainder -= entry * step[column];
      }
      // A pivot lost in rounding would give a wild step. Raising it only damps that direction.
      if (!(pivot > 1e-14 * matrix[start + row])) pivot = 1e-8 * matrix[start + row];
      logDeterminant += Math.log(pivot);
      matrix[start + row] = Math.sqrt(pivot);
      step[row] = remainder / matrix[start + row];
    }
    for (let row = size - 1; row >= 0; row--) {
      const start = (row + 1) * band;
      step[row] /= matrix[start + row];
      for (let column = Math.max(0, row - band); column < row; column++) {
        step[column] -= matrix[start + column] * step[row];
      }
    }
    return { step, logDeterminant };
  }
}
