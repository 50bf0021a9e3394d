// Which edge of a table holds its strikes.
import { InputError, unlessRefused } from "../../../src/errors";
import { quote, type Cell } from "../cells";
import { OptionNeeded } from "../curve-table/table";
import { hasUnit, isMoney, numberIn } from "../numbers";
import { brackets, isAtTheMoney, isWrittenTenor, reach } from "./figures";
import type { Axis, Line, SurfaceChoices } from "./table";

export const otherAxis = (axis: Axis): Axis => (axis === "strikes" ? "tenors" : "strikes");

const isWrittenStrike = (cell: Cell): boolean => hasUnit(cell) || isMoney(cell) || isAtTheMoney(cell);

function writtenAs(lines: readonly Line[]): Axis | undefined {
  if (lines.some(({ cells }) => cells.some(isWrittenTenor))) return "tenors";
  return lines.some(({ cells }) => cells.some(isWrittenStrike)) ? "strikes" : undefined;
}

/** Strikes are seldom more than this many times above or below the money. */
const WIDEST = 5;

/** How far the numbers would lie from the money if they were strikes. */
function reachAsStrikes(lines: readonly Line[], spot: number | undefined): number {
  const reaches = lines.flatMap(({ cells }) => {
    const values = cells.map((cell) => unlessRefused(() => numberIn(cell, "A strike")) ?? 0);
    return [1, 100, spot ?? 1].map((centre) => {
      const far = reach(values, centre);
      return far > WIDEST && brackets(values, centre) && values.every((value) => value <= 3 * centre) ? WIDEST : far;
    });
  });
  return Math.min(...reaches);
}

/**
 * A corner's word may head its column or its row, so the cells are believed before it, and it is not believed against them.
 * @param headed what the headings put across
 */
export function axisAcross(
  across: readonly Line[],
  down: readonly Line[],
  headed: Axis | undefined,
  choices: SurfaceChoices,
): Axis {
  const [top, side] = [writtenAs(across), writtenAs(down)];
  if (top && top === side) {
    throw new InputError(
      `The table has ${top} both across (${quote(across[0].cells[0])}) and down (${quote(down[0].cells[0])}). Give ` +
        `strikes one way and tenors the other.`,
    );
  }
  const known = choices.across ?? top ?? (side && otherAxis(side));
  if (known) return known;
  const reaches = { strikes: reachAsStrikes(across, choices.spot), tenors: reachAsStrikes(down, choices.spot) };
  const likely: Axis = reaches.strikes <= reaches.tenors ? "strikes" : "tenors";
  if (headed && (reaches[headed] <= reaches[likely] || reaches[likely] > WIDEST)) return headed;
  if (!headed && reaches[likely] <= 2 && reaches[otherAxis(likely)] > WIDEST) return likely;
  throw new OptionNeeded(
    `The table has plain numbers both across (${quote(across[0].cells[0])}, …) and down (${quote(down[0].cells[0])}, …), ` +
      `and either could be the strikes.`,
    "across=strikes or across=tenors",
  );
}
