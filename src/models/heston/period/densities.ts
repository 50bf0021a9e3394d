// Between a transform at even frequencies and weights at even points, for every term of the basis.
import { backward, forward, spectrumOrder } from "../../../math/fourier-transform";
import { STENCIL, writeLagrange } from "../../../math/lagrange";

/**
 * Weights at `size` points, a row each, from rows of coefficients at the frequencies 0, 1, 2 and so on times 2π over
 * the window's length. The first point is at 0, and the window wraps round. Two terms share each complex transform.
 */
export function toWeights(rows: Float64Array, terms: number, frequencies: number, size: number): Float64Array {
  const [real, imaginary, order] = [new Float64Array(size), new Float64Array(size), spectrumOrder(size)];
  const weights = new Float64Array(size * terms);
  for (let term = 0; term < terms; term += 2) {
    const hasPair = term + 1 < terms;
    real.fill(0);
    imaginary.fill(0);
    for (let k = 0, at = 2 * term; k < frequencies; k++, at += 2 * terms) {
      const [c, d] = hasPair ? [rows[at + 2], rows[at + 3]] : [0, 0];
      const mirror = (size - k) % size;
      real[mirror] = rows[at] + d;
      imaginary[mirror] = c - rows[at + 1];
      real[k] = rows[at] - d;
      imaginary[k] = c + rows[at + 1];
    }
    forward(real, imaginary, size);
    for (let point = 0; point < size; point++) {
      weights[point * terms + term] = real[order[point]] / size;
      if (hasPair) weights[point * terms + term + 1] = imaginary[order[point]] / size;
    }
  }
  return weights;
}

/** The reverse. It writes as many frequencies as `rows` has room for. */
export function toTransform(weights: Float64Array, terms: number, rows: Float64Array): void {
  const size = weights.length / terms;
  const [real, imaginary, order] = [new Float64Array(size), new Float64Array(size), spectrumOrder(size)];
  for (let term = 0; term < terms; term += 2) {
    const hasPair = term + 1 < terms;
    for (let point = 0; point < size; point++) {
      real[order[point]] = weights[point * terms + term];
      imaginary[order[point]] = hasPair ? weights[point * terms + term + 1] : 0;
    }
    backward(real, imaginary, size);
    for (let k = 0, at = 2 * term; at < rows.length; k++, at += 2 * terms) {
      const mirror = (size - k) % size;
      rows[at] = (real[k] + real[mirror]) / 2;
      rows[at + 1] = (imaginary[k] - imaginary[mirror]) / 2;
      if (!hasPair) continue;
      rows[at + 2] = (imaginary[k] + imaginary[mirror]) / 2;
      rows[at + 3] = (real[mirror] - real[k]) / 2;
    }
  }
}

/** Fades the highest frequencies out. The ripples of cutting them off would reach the window's ends. */
export function fade(rows: Float64Array, width: number, frequencies: number): void {
  for (let k = frequencies >> 2; k < frequencies; k++) {
    const factor = Math.exp(-16 * (k / frequencies) ** 16);
    for (let at = k * width; at < (k + 1) * width; at++) rows[at] *= factor;
  }
}

const shares = new Float64Array(STENCIL.size);

/**
 * Adds a row of weights, times `factor`, to even points that wrap round. It is shared among the nearest so that the
 * transform stays the same, at frequencies up to about a quarter of their number.
 * @param place in points from the first
 */
export function addAt(
  even: Float64Array,
  place: number,
  factor: number,
  row: Float64Array,
  first: number,
  terms: number,
): void {
  const [cell, last] = [Math.floor(place), even.length / terms - 1];
  writeLagrange(place - cell, shares);
  for (let node = 0; node < STENCIL.size; node++) {
    const at = ((cell - STENCIL.before + node) & last) * terms;
    const part = factor * shares[node];
    for (let term = 0; term < terms; term++) even[at + term] += part * row[first + term];
  }
}
