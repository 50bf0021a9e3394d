// A smooth function of two numbers that is dear to evaluate, read from a table that fills and checks itself as it is used.
import { tabulate } from "../math/arrays";

type Smooth = (x: number, y: number) => number;

/** A cell's polynomial passes through this many nodes each way, of which that many lie before the cell. */
const [SIZE, BEFORE] = [6, 2];

/** How often a cell is halved before the function itself serves. */
const HALVINGS = 2;

/** Cells and nodes are told apart within this many of the origin. */
const REACH = 2 ** 14;

/** Each node's Lagrange polynomial, from the lowest power up. */
const BASIS = tabulate(SIZE, (node) => {
  let powers = [1];
  for (let other = 0; other < SIZE; other++) {
    const last = powers;
    if (other === node) continue;
    powers = [...last, 0].map((each, at) => ((last[at - 1] ?? 0) - (other - BEFORE) * each) / (node - other));
  }
  return powers;
});

function polynomialAt(cell: readonly number[], x: number, y: number): number {
  let total = 0;
  for (let at = SIZE * (SIZE - 1); at >= 0; at -= SIZE) {
    const high = cell[at + 3] + y * (cell[at + 4] + y * cell[at + 5]);
    total = total * x + cell[at] + y * (cell[at + 1] + y * (cell[at + 2] + y * high));
  }
  return total;
}

/**
 * A value depends only on the function and the place, never on what was read before.
 * @param tolerance the most that a cell may miss by at its middle, where it is furthest from its nodes
 */
export function checkedTable(
  smooth: Smooth,
  width: number,
  height: number,
  tolerance: number,
  halvings = HALVINGS,
): Smooth {
  const nodes = new Map<number, number>();
  const cells = new Map<number, number[] | null>();
  const keyOf = (column: number, row: number): number => 2 * REACH * column + row;
  const finer = halvings > 0 ? checkedTable(smooth, width / 2, height / 2, tolerance, halvings - 1) : smooth;

  function nodeAt(column: number, row: number): number {
    const key = keyOf(column, row);
    if (!nodes.has(key)) nodes.set(key, smooth(column * width, row * height));
    return nodes.get(key)!;
  }

  function cellAt(column: number, row: number): number[] | null {
    const cell = tabulate(SIZE * SIZE, () => 0);
    for (let across = 0; across < SIZE; across++) {
      const line = tabulate(SIZE, (up) => nodeAt(column + across - BEFORE, row + up - BEFORE));
      for (let power = 0; power < SIZE; power++) {
        const coefficient = line.reduce((total, value, up) => total + value * BASIS[up][power], 0);
        for (let other = 0; other < SIZE; other++) cell[other * SIZE + power] += BASIS[across][other] * coefficient;
      }
    }
    const miss = polynomialAt(cell, 0.5, 0.5) - smooth((column + 0.5) * width, (row + 0.5) * height);
    return Math.abs(miss) <= tolerance ? cell : null;
  }

  return (x, y) => {
    const across = x / width;
    const up = y / height;
    if (!(Math.abs(across) + Math.abs(up) < REACH - SIZE)) return smooth(x, y);
    const column = Math.floor(across) | 0;
    const row = Math.floor(up) | 0;
    let cell = cells.get(keyOf(column, row));
    if (cell === undefined) cells.set(keyOf(column, row), (cell = cellAt(column, row)));
    return cell ? polynomialAt(cell, across - column, up - row) : finer(x, y);
  };
}
