// A proof that a smile's density is nowhere negative, or the places where the proof fails.
import { tabulate } from "../../math/arrays";
import type { Spline } from "./spline";

/**
 * Durrleman's function: the density over a lognormal's of the same implied volatility (Gatheral and Jacquier 2014).
 * On a smile scaled by s it is concave in s and a square at 0, so the times before the first tenor need no check.
 * Its square keeps its sign here. No smile without arbitrage has a negative one, as d₁ and d₂ fall with the strike, and
 * a fit that strayed there would take it for safe ground.
 */
export function densityRatio(logMoneyness: number, variance: number, slope: number, curvature: number): number {
  const lean = 1 - (logMoneyness * slope) / (2 * variance);
  return lean * Math.abs(lean) - ((slope * slope) / 4) * (1 / variance + 1 / 4) + curvature / 2;
}

/** A strike at a time: a `share` of the way from one slice to the next, or the last slice plus `added` variance. */
export interface Place {
  readonly slice: number;
  readonly share: number;
  readonly added: number;
  readonly logMoneyness: number;
}

/** Far beyond any strike or time that can be asked for. */
const [FURTHEST_LOG_MONEYNESS, MOST_ADDED_VARIANCE] = [1e5, 1e6];

/** The knots, and ever wider steps along both wings. */
export function cellEdges(knots: readonly number[]): number[] {
  const edges = [...knots];
  while (edges[0] > -FURTHEST_LOG_MONEYNESS) edges.unshift(4 * edges[0]);
  while (edges.at(-1)! < FURTHEST_LOG_MONEYNESS) edges.push(4 * edges.at(-1)!);
  return edges;
}

/**
 * A polynomial on the unit square, of degrees m and n: the coefficient of xⁱ(1 − x)ᵐ⁻ⁱ·yʲ(1 − y)ⁿ⁻ʲ is at i·STRIDE + j.
 * This is Bernstein's form less its binomials. A product is a convolution, and without a negative coefficient the
 * polynomial is nowhere negative.
 */
type Form = readonly number[];
const STRIDE = 5;

const blank = (length: number): number[] => new Array<number>(length).fill(0);

function times(left: Form, right: Form): Form {
  const product = blank(left.length + right.length - 1);
  for (let one = 0; one < left.length; one++) {
    if (left[one] === 0) continue;
    for (let other = 0; other < right.length; other++) product[one + other] += left[one] * right[other];
  }
  return product;
}

function combine(leftWeight: number, left: Form, rightWeight: number, right: Form): Form {
  const total = blank(left.length);
  for (let at = 0; at < left.length; at++) total[at] = leftWeight * left[at] + rightWeight * right[at];
  return total;
}

/** From the coefficients in x of each power of y. */
function formOf(...powers: readonly (readonly number[])[]): Form {
  const form = blank((powers[0].length - 1) * STRIDE + powers.length);
  powers.forEach((coefficients, j) => coefficients.forEach((value, i) => (form[i * STRIDE + j] = value)));
  return form;
}

/** The number 1, which raises the degrees of what it multiplies: by 3 and 1, and by 4 and 2. */
const CUBIC_ONE = formOf([1, 3, 3, 1], [1, 3, 3, 1]);
const QUARTIC_ONE = times(CUBIC_ONE, formOf([1, 1], [1, 1]));

/** Total variance, its slope and its curvature. */
type Shape = readonly [number, number, number];

/** Whether 16w²·g = 4(2w − kw′)² + w·(w·(8w″ − w′²) − 4w′²) has no negative coefficient on a cell. */
function isProven(left: number, right: number, early: readonly Shape[], late: readonly Shape[]): boolean {
  const width = right - left;
  const over = (coefficients: (from: Shape, to: Shape) => number[]): Form =>
    formOf(coefficients(early[0], early[1]), coefficients(late[0], late[1]));
  const variance = over((from, to) => [from[0], 3 * from[0] + width * from[1], 3 * to[0] - width * to[1], to[0]]);
  const slope = over((from, to) => [from[1], 2 * from[1] + width * from[2], to[1]]);
  const curvature = over((from, to) => [from[2], to[2]]);
  const lean = combine(2, variance, -1, times(formOf([left, right]), slope));
  const slopeSquared = times(slope, slope);
  const bend = combine(8, times(curvature, CUBIC_ONE), -1, slopeSquared);
  const rest = times(variance, combine(1, times(variance, bend), -4, times(slopeSquared, CUBIC_ONE)));
  const square = times(times(lean, lean), QUARTIC_ONE);
  return combine(4, square, 1, rest).every((coefficient) => coefficient >= 0);
}

const MOST_HALVINGS = 6;

/** A place in the cell at which the density is negative or too near 0 to prove, as its log-moneyness and its time. */
function doubtIn(
  shapeAt: (logMoneyness: number, time: number) => Shape,
  [left, right]: readonly number[],
  [early, late]: readonly number[],
  halvings = 0,
): [number, number] | undefined {
  const edge = (time: number): Shape[] => [shapeAt(left, time), shapeAt(right, time)];
  if (isProven(left, right, edge(early), edge(late))) return undefined;
  const [middle, midway] = [(left + right) / 2, (early + late) / 2];
  if (halvings === MOST_HALVINGS || !(densityRatio(middle, ...shapeAt(middle, midway)) > 0)) return [middle, midway];
  for (const strikes of [
    [left, middle],
    [middle, right],
  ]) {
    const doubt =
      doubtIn(shapeAt, strikes, [early, midway], halvings + 1) ??
      doubtIn(shapeAt, strikes, [midway, late], halvings + 1);
    if (doubt) return doubt;
  }
  return undefined;
}

/** A place in each cell of strikes and times where a butterfly may be negative. The slices must be above 0. */
export function* doubtfulButterflies(slices: readonly Spline[]): Generator<Place> {
  const edges = cellEdges(slices[0].knots);
  const cells = tabulate(edges.length - 1, (at) => [edges[at], edges[at + 1]]);
  const last = slices.length - 1;
  for (let slice = 0; slice < last; slice++) {
    const between = (logMoneyness: number, share: number): Shape => {
      const [early, late] = [slices[slice].at(logMoneyness), slices[slice + 1].at(logMoneyness)];
      const mix = (order: number): number => (1 - share) * early[order] + share * late[order];
      return [mix(0), mix(1), mix(2)];
    };
    for (const cell of cells) {
      const doubt = doubtIn(between, cell, [0, 1]);
      if (doubt) yield { slice, share: doubt[1], added: 0, logMoneyness: doubt[0] };
    }
  }
  const after = (logMoneyness: number, added: number): Shape => {
    const [variance, slope, curvature] = slices[last].at(logMoneyness);
    return [variance + added, slope, curvature];
  };
  for (const cell of cells) {
    const step = Math.min(...cell.map((edge) => slices[last].at(edge)[0]));
    for (let added = 0; added < MOST_ADDED_VARIANCE; added = 16 * (added + step)) {
      const doubt = doubtIn(after, cell, [added, 16 * (added + step)]);
      if (doubt) yield { slice: last, share: 0, added: doubt[1], logMoneyness: doubt[0] };
    }
  }
}
