// What the recursions over a period's fixings share. Each runs from the last fixing backwards, and carries a transform
// of what the later fixings add. At each frequency that is a function of the variance: a complex coefficient a term,
// with real and imaginary parts in turn.
import { LRUCache } from "lru-cache";
import type { Heston } from "../parameters";
import { StepTransform } from "../transform";
import { basisOf, type Basis } from "./basis";

/** From one fixing to the next: years on the model's clock, and the logarithm of the index's mean growth. */
export interface Step {
  readonly time: number;
  readonly drift: number;
}

/** Where a period starts: `start` years after the variance stood at `variance`. */
export interface Origin {
  readonly variance: number;
  readonly start: number;
}

export interface Chain extends Basis {
  readonly key: string;
  /** The rough chain differs in every grid, so the gap between the two values measures their error. */
  readonly isRough: boolean;
}

/** Of the basis. Steps of a year or so leave smoother functions of the variance than monthly ones do. */
const TERMS = { short: 16, long: 11 };

const chains = new LRUCache<string, Chain>({ max: 64 });

/** @param gap the years between fixings */
export function chainOf(heston: Heston, isRough: boolean, gap = 0): Chain {
  const steps = gap > 0.7 ? "long" : "short";
  const key = `${Object.values(heston).join()} ${isRough} ${steps}`;
  if (!chains.has(key)) {
    const terms = isRough ? Math.round(0.8 * chainOf(heston, false, gap).rates.length) : TERMS[steps];
    chains.set(key, { ...basisOf(heston, terms), key, isRough });
  }
  return chains.get(key)!;
}

/** A time rounded up to a power of √2, away from whole months, so that like steps share their grids. */
export function roundedTime(time: number): number {
  return 2 ** (Math.ceil(2 * Math.log2(12 * time) - 0.4) / 2 + 0.2) / 12;
}

/** Writes, for each term, E exp(s·X − rate·v′) over a step from that origin. */
export function opening(
  { heston, rates }: Basis,
  { variance, start }: Origin,
  time: number,
): (real: number, imaginary: number, terms: Float64Array) => void {
  const [step, before] = [new StepTransform(heston), new StepTransform(heston)];
  before.prepare(0, 0, start);
  const last = start > 0 ? before : step;
  return (real, imaginary, terms) => {
    step.prepare(real, imaginary, time);
    for (let term = 0; term < rates.length; term++) {
      step.solve(-rates[term], 0);
      if (start > 0) before.solve(step.slopeReal, step.slopeImaginary);
      const size = Math.exp(step.constantReal + before.constantReal + last.slopeReal * variance);
      const angle = step.constantImaginary + before.constantImaginary + last.slopeImaginary * variance;
      terms[2 * term] = size * Math.cos(angle);
      terms[2 * term + 1] = size * Math.sin(angle);
    }
  };
}

/** The same from each node, for each s in turn. Those are given as real and imaginary parts. */
export function transitions({ heston, rates, nodes }: Basis, time: number, exponents: Float64Array): Float64Array {
  const step = new StepTransform(heston);
  const matrices = new Float64Array(exponents.length * nodes.length * rates.length);
  for (let row = 0; row < exponents.length; row += 2) {
    step.prepare(exponents[row], exponents[row + 1], time);
    for (let term = 0; term < rates.length; term++) {
      step.solve(-rates[term], 0);
      for (let node = 0; node < nodes.length; node++) {
        const exponent = step.constantReal + step.slopeReal * nodes[node];
        if (exponent < -40) continue;
        const angle = step.constantImaginary + step.slopeImaginary * nodes[node];
        const at = (row * nodes.length + 2 * node) * rates.length + 2 * term;
        const size = Math.exp(exponent);
        matrices[at] = size * Math.cos(angle);
        matrices[at + 1] = size * Math.sin(angle);
      }
    }
  }
  return matrices;
}

/** Takes every row of coefficients one step back, in place, with a matrix for each. */
export function stepBack({ rates, nodes, fit }: Basis, matrices: Float64Array, rows: Float64Array): void {
  const width = 2 * rates.length;
  const values = new Float64Array(2 * nodes.length);
  for (let first = 0, at = 0; first < rows.length; first += width) {
    for (let node = 0; node < values.length; node += 2, at += width) {
      let real = 0;
      let imaginary = 0;
      // From a high variance, a high frequency is gone within one step.
      if (matrices[at] !== 0 || matrices[at + width - 2] !== 0) {
        for (let term = 0; term < width; term += 2) {
          const x = matrices[at + term];
          const y = matrices[at + term + 1];
          const p = rows[first + term];
          const q = rows[first + term + 1];
          real += x * p - y * q;
          imaginary += x * q + y * p;
        }
      }
      values[node] = real;
      values[node + 1] = imaginary;
    }
    fit(values, rows, first);
  }
}

/** Multiplies each row by exp(s·drift). */
export function addDrift(rows: Float64Array, width: number, exponents: Float64Array, drift: number): void {
  for (let row = 0, at = 0; at < rows.length; row += 2) {
    const size = Math.exp(exponents[row] * drift);
    const cosine = size * Math.cos(exponents[row + 1] * drift);
    const sine = size * Math.sin(exponents[row + 1] * drift);
    for (const end = at + width; at < end; at += 2) {
      const real = rows[at] * cosine - rows[at + 1] * sine;
      rows[at + 1] = rows[at] * sine + rows[at + 1] * cosine;
      rows[at] = real;
    }
  }
}

/** That many rows, each holding the weight given to the variance at the period's end. */
export function endingRows(ending: Float64Array, count: number): Float64Array {
  const rows = new Float64Array(ending.length * count);
  for (let row = 0; row < count; row++) rows.set(ending, row * ending.length);
  return rows;
}

/** The row of a constant weight. */
export function evenWeight({ rates }: Basis, weight = 1): Float64Array {
  return new Float64Array(2 * rates.length).fill(weight, 0, 1);
}
