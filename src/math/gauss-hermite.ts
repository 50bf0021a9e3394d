import { tabulate } from "./arrays";
import { symmetricEigen } from "./eigen";
import type { Node } from "./quadrature";

const rules: Node[][] = [];

/** The rule that is exact for a standard normal's moments below twice that count (Golub and Welsch 1969). */
export function gaussHermite(count: number): readonly Node[] {
  return (rules[count] ??= symmetricEigen(
    tabulate(count, (row) =>
      tabulate(count, (column) => (Math.abs(row - column) === 1 ? Math.sqrt(Math.max(row, column)) : 0)),
    ),
  ).map(({ value: x }) => {
    // The eigenvectors would give the far weights to few digits, and the orthonormal polynomials give all.
    let [before, polynomial, squares] = [0, 1, 1];
    for (let degree = 1; degree < count; degree++) {
      [before, polynomial] = [polynomial, (x * polynomial - Math.sqrt(degree - 1) * before) / Math.sqrt(degree)];
      squares += polynomial ** 2;
    }
    return { x, weight: 1 / squares };
  }));
}
