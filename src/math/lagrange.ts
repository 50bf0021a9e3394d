// Interpolation on an even grid, by the polynomial through the eight nearest nodes.
import { tabulate } from "./arrays";
import { gaussLegendre } from "./quadrature";

/** How many nodes take part, and how many of them lie before the cell. */
export const STENCIL = { size: 8, before: 3 };

const { size: SIZE, before: BEFORE } = STENCIL;
const SCALES = tabulate(SIZE, (node) => {
  let product = 1;
  for (let other = 0; other < SIZE; other++) if (other !== node) product *= node - other;
  return 1 / product;
});

/** Writes each node's weight, at that share of the way across the cell. */
export function writeLagrange(share: number, weights: Float64Array): void {
  const x = share + BEFORE;
  for (let node = 0, product = 1; node < SIZE; product *= x - node, node++) weights[node] = SCALES[node] * product;
  for (let node = SIZE - 1, product = 1; node >= 0; product *= x - node, node--) weights[node] *= product;
}

const RULE = gaussLegendre(SIZE / 2);
const own = new Float64Array(SIZE);

function cellIntegrals(share: number): number[] {
  const integrals = tabulate(SIZE, () => 0);
  RULE.nodes.forEach((node, at) => {
    writeLagrange((share * (1 + node)) / 2, own);
    for (let place = 0; place < SIZE; place++) integrals[place] += (share * RULE.weights[at] * own[place]) / 2;
  });
  return integrals;
}

const WHOLE_CELL = cellIntegrals(1);

/**
 * The weights, in cells, of a stencil's nodes in an integral that ends at that share of the way across its cell.
 * Every node before them has a weight of 1.
 */
export function endWeights(share: number): number[] {
  return cellIntegrals(share).map((part, node) =>
    WHOLE_CELL.slice(node + 1).reduce((total, each) => total + each, part),
  );
}

/** A smooth curve that is dear to evaluate, read from a table that fills as it is used. */
export function tabulated(curve: (x: number) => number, spacing: number): (x: number) => number {
  const cells = new Map<number, Float64Array>();
  function cellAt(cell: number): Float64Array {
    const values = Float64Array.from({ length: SIZE }, (_, node) => {
      const shared = cells.get(cell - 1)?.[node + 1] ?? cells.get(cell + 1)?.[node - 1];
      return shared ?? curve((cell - BEFORE + node) * spacing);
    });
    cells.set(cell, values);
    return values;
  }
  return (x) => {
    const cell = Math.floor(x / spacing);
    const values = cells.get(cell) ?? cellAt(cell);
    writeLagrange(x / spacing - cell, own);
    let total = 0;
    for (let node = 0; node < SIZE; node++) total += own[node] * values[node];
    return total;
  };
}
