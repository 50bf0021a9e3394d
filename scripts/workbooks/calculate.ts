// Calculates an example as a spreadsheet would, for the values that its workbook stores.
import { tokenize, tokenTypes } from "@borgar/fx";
import type { Example } from "../../examples";
import { type Bounds, boundsOf, isFormula, type PlacedCell, placedCells } from "../../examples/placed-cells";
import { evaluateFormula, type Calculator } from "../../functions/calls/evaluate";
import type { Cell, Range } from "../../functions/reading/cells";

export interface CalculatedCell extends PlacedCell {
  /** "" when the cell is empty. */
  value: Cell;
  /** The cells that its formula fills. */
  spill?: Bounds;
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

/** The few of Excel's own functions that the examples use. */
const BUILT_IN: Record<string, (numbers: number[]) => number> = {
  SUM: sum,
  AVERAGE: (numbers) => sum(numbers) / numbers.length,
  MAX: (numbers) => Math.max(...numbers),
};

/** `evaluateFormula` knows only QMC calls, so references and built-in functions are put to it as those. */
function asCalls(formula: string): string {
  const parts = tokenize(formula).map(({ type, value }) => {
    if (type === tokenTypes.REF_RANGE) return `QMC.CELLS("${value}")`;
    return type === tokenTypes.FUNCTION && value in BUILT_IN ? `QMC.${value}` : value;
  });
  return parts.join("");
}

/** Rejects if a formula fails, or spills outside the empty cells that the example's blocks leave for it. */
export async function calculateExample(example: Example, calculator: Calculator): Promise<CalculatedCell[]> {
  const cells: CalculatedCell[] = placedCells(example).map((cell) => ({ ...cell, value: cell.content }));
  const byPlace = new Map(cells.map((cell) => [`${cell.row} ${cell.column}`, cell]));
  const at = (row: number, column: number): CalculatedCell | undefined => byPlace.get(`${row} ${column}`);
  let hasChanged = true;

  function read({ top, left, bottom, right }: Bounds): Cell[][] {
    return Array.from({ length: bottom - top + 1 }, (_, row) =>
      Array.from({ length: right - left + 1 }, (_, column) => at(top + row, left + column)?.value ?? ""),
    );
  }

  const withCells: Calculator = {
    async call(name, args) {
      const ranges = args as Range[];
      if (name === "CELLS") return read(boundsOf(String(ranges[0][0][0])));
      if (name in BUILT_IN) return [[BUILT_IN[name](ranges.flat(2).filter((cell) => typeof cell === "number"))]];
      return calculator.call(name, args);
    },
  };

  function spill(anchor: CalculatedCell, result: Cell[][]): void {
    const { row: top, column: left } = anchor;
    anchor.spill = { top, left, bottom: top + result.length - 1, right: left + result[0].length - 1 };
    for (const [row, values] of result.entries()) {
      for (const [column, value] of values.entries()) {
        const cell = at(top + row, left + column);
        if (!cell || (cell !== anchor && cell.content !== "")) throw new Error("Its result has no room to spill.");
        hasChanged ||= cell.value !== value;
        cell.value = value;
      }
    }
  }

  // A spill's size is unknown until it is calculated, so the order is too. Passes repeat until one changes nothing,
  // and the calculator's cache makes the repeats cheap.
  const formulas = cells.filter(({ content }) => isFormula(content));
  let problems: string[] = [];
  for (let pass = 0; hasChanged; pass++) {
    if (pass > formulas.length) throw new Error(`${example.name} has a circular reference.`);
    [hasChanged, problems] = [false, []];
    for (const cell of formulas) {
      await evaluateFormula(asCalls(String(cell.content)), withCells)
        .then((result) => spill(cell, result))
        .catch((error: Error) => problems.push(`${cell.content}: ${error.message}`));
    }
  }
  if (problems.length > 0) throw new Error(`${example.name} does not calculate.\n${problems.join("\n")}`);
  return cells;
}
