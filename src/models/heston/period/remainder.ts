// For an average or a highest point, the later fixings multiply the first by one number Z, as they do under the
// lognormal model. Here Z depends on the variance at the first fixing.
import { STENCIL, writeLagrange } from "../../../math/lagrange";
import type { GrowthLaw } from "../../claims/growth";
import { lawFromTransform } from "../../fourier/inversion";
import { opening, type Chain, type Origin, type Step } from "./chain";

/** Each is a row of coefficients, and carries the weight given to the variance at the period's end. */
export interface Remainder {
  /** E 1 and E Z. */
  readonly mass: Float64Array;
  readonly mean: Float64Array;
  /** About how many numbers it holds. */
  readonly size: number;
  /** E Z^(½ + iu). The row is scratch. */
  at(u: number): Float64Array;
}

/** With no later fixings Z is 1. */
export function noRemainder(ending: Float64Array): Remainder {
  return { mass: ending, mean: ending, size: ending.length, at: () => ending };
}

/** Σ share·row. */
export function blendRows(
  rows: readonly Float64Array[],
  shares: readonly number[],
  blend = new Float64Array(rows[0].length),
): Float64Array {
  blend.fill(0);
  rows.forEach((row, part) => {
    for (let at = 0; at < blend.length; at++) blend[at] += shares[part] * row[at];
  });
  return blend;
}

export function blendRemainders(parts: readonly Remainder[], shares: readonly number[]): Remainder {
  const row = new Float64Array(parts[0].mass.length);
  return {
    mass: blendRows(
      parts.map(({ mass }) => mass),
      shares,
    ),
    mean: blendRows(
      parts.map(({ mean }) => mean),
      shares,
    ),
    size: row.length,
    at: (u) =>
      blendRows(
        parts.map(({ at }) => at(u)),
        shares,
        row,
      ),
  };
}

/** Reads between rows at 0, 1, 2 and so on. Those before them are their conjugates, and those after them are 0. */
export function betweenRows(rows: Float64Array, width: number): (place: number) => Float64Array {
  const [weights, row] = [new Float64Array(STENCIL.size), new Float64Array(width)];
  return (place) => {
    const cell = Math.floor(place);
    writeLagrange(place - cell, weights);
    row.fill(0);
    for (let node = 0; node < STENCIL.size; node++) {
      const index = cell - STENCIL.before + node;
      const first = Math.abs(index) * width;
      if (first >= rows.length) break;
      const [even, odd] = [weights[node], index < 0 ? -weights[node] : weights[node]];
      for (let at = 0; at < width; at += 2) {
        row[at] += even * rows[first + at];
        row[at + 1] += odd * rows[first + at + 1];
      }
    }
    return row;
  };
}

/** A law under the weight given to the variance at the period's end, and the mean of that weight. */
export interface Weighted<Law> {
  readonly mass: number;
  readonly law: Law;
}

/** Reading between rows leaves small ripples, which the inversion should not chase. */
const READING_ERROR = 4e-7;

/** Of the growth to the first fixing, times Z. */
export function productLaw(
  chain: Chain,
  origin: Origin,
  first: Step,
  rest: Remainder,
  tolerance = READING_ERROR,
): Weighted<GrowthLaw> {
  const open = opening(chain, origin, first.time);
  const terms = new Float64Array(2 * chain.rates.length);
  function combine(real: number, u: number, row: Float64Array, scale: number, value: Float64Array): number {
    open(real, u, terms);
    let [x, y] = [0, 0];
    for (let at = 0; at < terms.length; at += 2) {
      x += terms[at] * row[at] - terms[at + 1] * row[at + 1];
      y += terms[at] * row[at + 1] + terms[at + 1] * row[at];
    }
    const size = scale * Math.exp(real * first.drift);
    const [cosine, sine] = [size * Math.cos(u * first.drift), size * Math.sin(u * first.drift)];
    value[1] = x * sine + y * cosine;
    return (value[0] = x * cosine - y * sine);
  }
  const mass = combine(0, 0, rest.mass, 1, new Float64Array(2));
  const mean = combine(1, 0, rest.mean, 1 / mass, new Float64Array(2));
  const law = lawFromTransform((u, value) => combine(0.5, u, rest.at(u), 1 / mass, value), mean, tolerance);
  return { mass, law };
}
