// A function of one variable, kept at the Gauss-Legendre nodes of equal panels. A step back over a date treats every
// panel alike, so one banded kernel serves them all.
import { tabulate } from "../../../math/arrays";
import { gaussLegendre } from "../../../math/quadrature";

export const NODES = 16;

const RULE = gaussLegendre(NODES);

/** Where the nodes lie in a panel of width 1, rising, and their weights. */
export const PLACES = RULE.nodes.map((node) => (1 - node) / 2);
export const WEIGHTS = RULE.weights.map((weight) => weight / 2);

/** Deviations beyond which a normal's mass, 3e-14, is left out. */
export const REACH = 7.5;

export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** Panel p runs from anchor + p·width. Kinks and jumps must lie on those edges. */
export interface Panels {
  readonly anchor: number;
  readonly width: number;
  readonly first: number;
  readonly count: number;
}

/** A value for each node. Outside its panels the function is 0. */
export interface Table extends Panels {
  readonly values: Float64Array;
}

/** The fewest panels that cover the interval. An end that lies on an edge, but for rounding, adds none. */
export function panelsOver({ low, high }: Interval, anchor: number, width: number): Panels {
  const first = Math.floor((low - anchor) / width + 1e-9);
  const count = high < low ? 0 : Math.max(0, Math.ceil((high - anchor) / width - 1e-9) - first);
  return { anchor, width, first, count };
}

export function tableOf({ anchor, width, first, count }: Panels, curve: (x: number) => number): Table {
  const values = new Float64Array(count * NODES);
  for (let panel = 0, at = 0; panel < count; panel++) {
    for (let node = 0; node < NODES; node++) values[at++] = curve(anchor + width * (first + panel + PLACES[node]));
  }
  return { anchor, width, first, count, values };
}

const BARYCENTRIC = tabulate(NODES, (node) =>
  PLACES.reduce((product, place, other) => (other === node ? product : product / (PLACES[node] - place)), 1),
);
const products = new Float64Array(NODES);

/** Adds `mass` times each node's weight in the polynomial's value at that place in a panel. */
export function spreadOverNodes(place: number, mass: number, into: Float64Array, from: number): void {
  for (let node = 0, product = mass; node < NODES; product *= place - PLACES[node++]) products[node] = product;
  for (let node = NODES - 1, product = 1; node >= 0; product *= place - PLACES[node--]) {
    into[from + node] += BARYCENTRIC[node] * products[node] * product;
  }
}

const shares = new Float64Array(NODES);

/** Between the nodes, for an x within the panels. */
export function valueAt({ anchor, width, first, count, values }: Table, x: number): number {
  if (count === 0) return 0;
  const place = (x - anchor) / width - first;
  const panel = Math.max(0, Math.min(count - 1, Math.floor(place)));
  spreadOverNodes(place - panel, 1, shares.fill(0), 0);
  return shares.reduce((total, share, node) => total + share * values[panel * NODES + node], 0);
}

/** For each node of a panel, its weights on the later date's nodes, from `start` nodes past that panel's first. */
export type Kernel = readonly { readonly start: number; readonly weights: Float64Array }[];

/** Adds to `earlier` the mean of `later` under the kernel. Their panels have the same width. */
export function addCarried(earlier: Table, kernel: Kernel, later: Table): void {
  const [into, from] = [earlier.values, later.values];
  for (let node = 0; node < NODES; node++) {
    const { start, weights } = kernel[node];
    const { length } = weights;
    const shift = start - node + (earlier.first - later.first) * NODES;
    for (let at = node; at < into.length; at += NODES) {
      const source = at + shift;
      let first = 0;
      if (source < 0 || source + 3 * NODES + length > from.length || at + 3 * NODES >= into.length) {
        const end = Math.min(length, from.length - source);
        for (let term = Math.max(0, -source); term < end; term++) first += weights[term] * from[source + term];
        into[at] += first;
        continue;
      }
      // Four panels share each weight, and their sums do not wait for each other.
      let [second, third, fourth] = [0, 0, 0];
      for (let term = 0, place = source; term < length; term++, place++) {
        const weight = weights[term];
        first += weight * from[place];
        second += weight * from[place + NODES];
        third += weight * from[place + 2 * NODES];
        fourth += weight * from[place + 3 * NODES];
      }
      into[at] += first;
      into[(at += NODES)] += second;
      into[(at += NODES)] += third;
      into[(at += NODES)] += fourth;
    }
  }
}

/** Nominal nanoseconds: for one weight on one node, for working out a weight, and for a date beside those. */
export const COSTS = { product: 1, weight: 20, date: 1500 };
