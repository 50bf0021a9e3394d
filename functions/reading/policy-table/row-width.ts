// In a CSV file only the count of a row's cells shows that they are in the right columns.
import { InputError } from "../../../src/errors";
import { isFilled, type FileRow } from "../row-source";

/** The width of most rows, as when a program ends each with a separator. One row alone sets no pattern. */
function usualWidth(header: FileRow, sample: readonly FileRow[]): number | undefined {
  const widths = sample.map((row) => row.length).sort((left, right) => left - right);
  const middle = widths[widths.length >> 1];
  const count = widths.filter((width) => width === middle).length;
  const isHeaded = middle === 1 + header.map(isFilled).lastIndexOf(true);
  return count > widths.length / 2 && (count > 1 || isHeaded) ? middle : undefined;
}

/**
 * A check that throws for a row whose cells may have shifted.
 * @param sample the first rows below the header
 * @param used the columns that hold terms
 * @param lastCode the last column of codes that is read
 */
export function widthCheck(
  header: FileRow,
  sample: readonly FileRow[],
  used: readonly number[],
  lastCode: number,
): (row: FileRow) => void {
  const usual = usualWidth(header, sample);
  const needed = Math.max(lastCode, ...used) + 1;
  // Every row may have an amount such as 100,000 without quotes.
  const hasSplitAmount = (row: FileRow): boolean => used.some((column) => /^0\d\d(\.\d+)?$/.test(String(row[column])));
  return (row) => {
    if (row.length === header.length) return;
    const spills = row.length > header.length && (row.slice(header.length).some(isFilled) || hasSplitAmount(row));
    if (row.length === usual && row.length >= needed && !spills) return;
    throw new InputError(
      `This row has ${row.length} cells and the header has ${header.length}, so its terms may be in the wrong ` +
        `columns. Look for a missing separator, or one inside a cell without quotes.`,
    );
  };
}
