import { InputError, show } from "../../../src/errors";
import { isBlank, type Range } from "../cells";

/** Room for the most quotes that a surface may have, as a chain of calls and puts with all its columns. */
const MOST = { rows: 40_000, cells: 500_000 };

/** Without its blank rows and columns. */
export function compacted(range: Range, name: string): Range {
  const rows = range.filter((row) => !row.every(isBlank));
  if (rows.length === 0)
    throw new InputError(`${name} is empty. Select the volatilities with their strikes and tenors.`);
  const columns = rows[0].flatMap((_, column) => (rows.every((row) => isBlank(row[column])) ? [] : column));
  if (rows.length > MOST.rows || rows.length * columns.length > MOST.cells) {
    throw new InputError(
      `${name} has ${show(rows.length)} × ${show(columns.length)} cells, and the limits are ${show(MOST.rows)} rows and ` +
        `${show(MOST.cells)} cells. Give the quotes of one underlying on one day.`,
    );
  }
  return rows.map((row) => columns.map((column) => row[column]));
}
