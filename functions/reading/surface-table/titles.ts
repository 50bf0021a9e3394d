// The text around a table.
import { isBlank, type Cell } from "../cells";

/** Titles take a few rows, and no more are searched. */
export const MOST_TITLE_ROWS = 50;

/** Longer than any heading. A disclaimer is not searched to its end. */
const LONGEST_TEXT = 300;

/** Cells as one text, so that "Spot" and the number beside it stay together. */
export function textOf(cells: readonly Cell[]): string {
  return cells
    .filter((cell) => !isBlank(cell))
    .join(" ")
    .trim()
    .slice(0, LONGEST_TEXT);
}
