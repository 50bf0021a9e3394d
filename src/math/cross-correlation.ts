// Circular cross-correlation by the fast Fourier transform.

import { backward, forward } from "./fourier-transform";

/** The length itself if it is a power of two, and otherwise one with room for the pattern twice over. */
export function transformSize(length: number): number {
  let size = 1;
  while (size < length) size *= 2;
  return size === length ? size : 2 * size;
}

let workReal = new Float64Array(0);
let workImaginary = new Float64Array(0);

/** Gives a function that replaces a signal by Σⱼ signal[j]·pattern[(i + j) mod length], for each i. */
export function correlator(pattern: Float64Array): (signal: Float64Array) => void {
  const { length } = pattern;
  const size = transformSize(length);
  if (workReal.length < size) [workReal, workImaginary] = [new Float64Array(size), new Float64Array(size)];
  const [patternReal, patternImaginary] = [new Float64Array(size), new Float64Array(size)];
  for (let at = 0; at < Math.min(size, 2 * length); at++) patternReal[at] = pattern[at % length] / size;
  forward(patternReal, patternImaginary, size);

  return (signal) => {
    const [real, imaginary] = [workReal, workImaginary];
    real.fill(0, length, size).set(signal);
    imaginary.fill(0, 0, size);
    forward(real, imaginary, size);
    for (let at = 0; at < size; at++) {
      const x = real[at];
      real[at] = x * patternReal[at] + imaginary[at] * patternImaginary[at];
      imaginary[at] = x * patternImaginary[at] - imaginary[at] * patternReal[at];
    }
    backward(real, imaginary, size);
    signal.set(real.subarray(0, length));
  };
}
