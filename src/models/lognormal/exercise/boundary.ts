// An American put struck at 1 on a flat market, from its boundary's integral equation. The boundary is a fixed point,
// kept as a polynomial in the root of the time left (Andersen, Lake and Offengenden 2016).
import { normalCdf } from "../../../math/normal";
import { gaussLegendre, integrate } from "../../../math/quadrature";
import { black } from "../black";
import type { Recursion } from "../recursion/levels";

/** The rate is above 0. */
export interface FlatPut {
  readonly spot: number;
  readonly rate: number;
  readonly dividend: number;
  readonly vol: number;
  readonly years: number;
}

/** At each level: the polynomial's degree, the nodes of each integral, and the rounds. */
export const BOUNDARY_LEVELS = [
  [8, 12, 10],
  [14, 20, 18],
  [24, 32, 30],
  [40, 56, 50],
  [64, 96, 80],
];

/** Each node's weight in the polynomial through Chebyshev's points, at that place, by the barycentric formula. */
function weightsAt(nodes: Float64Array, place: number, weights = new Float64Array(nodes.length)): Float64Array {
  let total = 0;
  for (let node = 0; node < nodes.length; node++) {
    // On a node itself, its own weight swamps the others.
    weights[node] = ((node % 2 ? -1 : 1) * (node % (nodes.length - 1) ? 1 : 0.5)) / (place - nodes[node] || 1e-200);
    total += weights[node];
  }
  for (let node = 0; node < nodes.length; node++) weights[node] /= total;
  return weights;
}

/** What a level's integrals have in common, whatever the put. With time as the square of a sine, they are smooth at both ends. */
interface Rule {
  /** Of the share of the life that is left, at each of the polynomial's nodes. */
  readonly roots: Float64Array;
  readonly sines: readonly number[];
  readonly shares: readonly number[];
  /** For each root and sine, the polynomial's weights at that later time. */
  readonly later: readonly (readonly Float64Array[])[];
}

const rules: Rule[] = [];

function ruleOf([degree, count]: readonly number[]): Rule {
  const roots = Float64Array.from({ length: degree + 1 }, (_, node) => Math.sin((Math.PI * node) / (2 * degree)) ** 2);
  const { nodes, weights } = gaussLegendre(count);
  const angles = Array.from(nodes, (node) => (Math.PI * (1 + node)) / 4);
  return {
    roots,
    sines: angles.map(Math.sin),
    shares: angles.map((angle, node) => (Math.PI / 4) * weights[node] * Math.sin(2 * angle)),
    later: Array.from(roots, (root) => angles.map((angle) => weightsAt(roots, root * Math.cos(angle)))),
  };
}

function depthBy(weights: Float64Array, squares: Float64Array): number {
  let square = 0;
  for (let node = 0; node < squares.length; node++) square += weights[node] * squares[node];
  return square < 0 ? 0 : Math.sqrt(square);
}

/** Gives the logarithm of the price below which the put is exercised, from the root of the share of its life that is left. */
function boundaryOf({ rate, dividend, vol, years }: FlatPut, level: number): (root: number) => number {
  const { roots, sines, shares, later } = (rules[level] ??= ruleOf(BOUNDARY_LEVELS[level]));
  const atExpiry = dividend > rate ? Math.log(rate / dividend) : 0;
  const drift = rate - dividend - (vol * vol) / 2;
  // The first guess falls towards the boundary of a put that never expires.
  const power = (drift + Math.sqrt(drift * drift + 2 * rate * vol * vol)) / (vol * vol);
  const deepest = atExpiry + Math.log1p(1 / power);
  let squares = roots.map((root) => (deepest * Math.expm1((-2 * vol * Math.sqrt(years) * root) / deepest)) ** 2 || 0);
  const [interests, yields] = [rate, dividend].map((each) =>
    Array.from(roots, (root) => {
      const left = years * root * root;
      return sines.map((sine, node) => each * left * shares[node] * Math.exp(-each * left * sine * sine));
    }),
  );
  function improved(root: number, at: number): number {
    if (at === 0) return 0;
    const [left, depth] = [years * root * root, Math.sqrt(squares[at])];
    const deviation = vol * Math.sqrt(left);
    const whole = (atExpiry - depth + drift * left) / deviation;
    let cash = Math.exp(-rate * left) * normalCdf(whole);
    let asset = Math.exp(-dividend * left) * normalCdf(whole + deviation);
    for (let node = 0; node < sines.length; node++) {
      const sine = sines[node];
      const above = (depthBy(later[at][node], squares) - depth + drift * left * sine * sine) / (deviation * sine);
      cash += interests[at][node] * normalCdf(above);
      if (dividend !== 0) asset += yields[at][node] * normalCdf(above + deviation * sine);
    }
    return Math.max(0, atExpiry - Math.log(cash / asset)) ** 2;
  }
  for (let round = 0; round < BOUNDARY_LEVELS[level][2]; round++) squares = roots.map(improved);
  const weights = new Float64Array(roots.length);
  return (root) => atExpiry - depthBy(weightsAt(roots, root, weights), squares);
}

/** The European put, and what interest on the strike earns over the dividends while the price is below the boundary. */
export function putByBoundary(put: FlatPut, level: number): Recursion {
  const { spot, rate, dividend, vol, years } = put;
  function run(): number {
    const [boundary, logSpot] = [boundaryOf(put, level), Math.log(spot)];
    if (logSpot <= boundary(1)) return 1 - spot;
    function earned(time: number): number {
      const deviation = vol * Math.sqrt(time);
      const gap = boundary(Math.sqrt(Math.max(0, 1 - time / years))) - logSpot - (rate - dividend) * time;
      const below = gap / deviation + deviation / 2;
      return (
        rate * Math.exp(-rate * time) * normalCdf(below) -
        dividend * spot * Math.exp(-dividend * time) * normalCdf(below - deviation)
      );
    }
    let value = Math.exp(-rate * years) * black(-1, spot * Math.exp((rate - dividend) * years), 1, vol * vol * years);
    const pieces = 2 ** level;
    for (let piece = 0; piece < pieces; piece++)
      value += integrate(earned, (years * piece) / pieces, (years * (piece + 1)) / pieces);
    return Math.max(1 - spot, value);
  }
  const [degree, count, rounds] = BOUNDARY_LEVELS[level];
  return { cost: (degree * count * rounds + 500 * 2 ** level) * (80 + degree), run };
}
