// The fast Fourier transform, in place, for sizes that are powers of two. `forward` has exp(−i…), and neither scales.

/** exp(−πi·k / half) at index half + k, for every power of two `half` met so far. */
let cosines = new Float64Array(1);
let sines = new Float64Array(1);

function prepareTwiddles(size: number): void {
  if (cosines.length >= size) return;
  [cosines, sines] = [new Float64Array(size), new Float64Array(size)];
  for (let half = 1; half < size; half *= 2) {
    for (let step = 0; step < half; step++) {
      cosines[half + step] = Math.cos((Math.PI * step) / half);
      sines[half + step] = -Math.sin((Math.PI * step) / half);
    }
  }
}

/** Leaves the spectrum in bit-reversed order, which `backward` starts from, so neither has to sort. */
export function forward(real: Float64Array, imaginary: Float64Array, size: number): void {
  prepareTwiddles(size);
  const [cosine, sine] = [cosines, sines];
  for (let half = size >> 1; half > 0; half >>= 1) {
    for (let first = 0; first < size; first += 2 * half) {
      for (let low = first, high = first + half, at = half; at < 2 * half; low++, high++, at++) {
        const x = real[low] - real[high];
        const y = imaginary[low] - imaginary[high];
        real[low] += real[high];
        imaginary[low] += imaginary[high];
        real[high] = x * cosine[at] - y * sine[at];
        imaginary[high] = x * sine[at] + y * cosine[at];
      }
    }
  }
}

export function backward(real: Float64Array, imaginary: Float64Array, size: number): void {
  prepareTwiddles(size);
  const [cosine, sine] = [cosines, sines];
  for (let half = 1; half < size; half <<= 1) {
    for (let first = 0; first < size; first += 2 * half) {
      for (let low = first, high = first + half, at = half; at < 2 * half; low++, high++, at++) {
        const x = real[high] * cosine[at] + imaginary[high] * sine[at];
        const y = imaginary[high] * cosine[at] - real[high] * sine[at];
        real[high] = real[low] - x;
        imaginary[high] = imaginary[low] - y;
        real[low] += x;
        imaginary[low] += y;
      }
    }
  }
}

const orders = new Map<number, Uint32Array>();

/** Where each frequency stands in a spectrum of that size. */
export function spectrumOrder(size: number): Uint32Array {
  let order = orders.get(size);
  if (!order) {
    orders.set(size, (order = new Uint32Array(size)));
    for (let at = 1; at < size; at++) order[at] = (order[at >> 1] >> 1) + (at & 1) * (size >> 1);
  }
  return order;
}
