import { isBlank, toRange, type Cell, type Range } from "../functions/reading/cells";
import { isNumber } from "../functions/reading/numbers";
import type { FileRow } from "../functions/reading/row-source";
import { InputError, show } from "../src/errors";
import { openTable } from "./open-table";
import type { Source } from "./source";
import type { TableFile } from "./table-file";

/** Above the Treasury's daily curves since 1990. */
const MOST_ROWS = 50_000;

const hasFigures = (row: FileRow): boolean => row.slice(1).some((cell) => !(cell instanceof Date) && isNumber(cell));

/**
 * The whole of a CSV or xlsx table, as if it had been pasted into a sheet and selected.
 * @param isRates whether it is a table of rates, in which 3.472 is a decimal, and not one of levels or of codes
 */
export async function readSmallTable(source: Source, isRates = true): Promise<Range> {
  return wholeRange(await openTable(source, { isRates }, (row) => isRates && hasFigures(row)), source.name);
}

/** Without the empty columns at its sides. */
export async function wholeRange(file: TableFile, name: string): Promise<Range> {
  const rows: Cell[][] = [];
  for await (const stretch of file.rows()) {
    // Unlike a sheet, a file tells a 0 from an empty cell.
    for (const row of stretch) rows.push(row.map((cell) => (cell === 0 ? "0" : file.toCell(cell))));
    if (rows.length > MOST_ROWS)
      throw new InputError(`${name} has more than ${show(MOST_ROWS)} rows. Keep only those needed.`);
  }
  const range = toRange(rows, name);
  const isUsed = range[0].map((_, column) => range.some((row) => !isBlank(row[column])));
  return toRange(
    range.map((row) => row.slice(isUsed.indexOf(true), isUsed.lastIndexOf(true) + 1)),
    name,
  );
}
