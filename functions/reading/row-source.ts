// A table of any length, read a stretch at a time, from a file or from a sheet.
import { isoDate, serialOfDate } from "../../src/market/days";
import { isBlank, type Cell, type Range } from "./cells";

/** An empty cell is "". A workbook's date is a Date, in UTC. */
export type FileCell = Cell | Date;
export type FileRow = readonly FileCell[];

export interface RowSource {
  /** Stretches of the rows that are not empty. Each call starts again from the top. */
  rows(): AsyncGenerator<FileRow[]>;
  /** How much of the table has been read, from 0 to 1. */
  fraction(): number;
  /** Whether a cell's column is told only by the separators before it, so that a row of another width is suspect. */
  readonly isDelimited: boolean;
  /** A cell as a sheet would hold it, with the file's decimal mark understood. */
  toCell(cell: FileCell): Cell;
}

export const isFilled = (cell: FileCell): boolean => String(cell).trim() !== "";

/** A cell as a label or a code. No decimal mark is read into its text. */
export function plainCell(cell: FileCell = ""): Cell {
  return cell instanceof Date ? serialOfDate(cell) : typeof cell === "string" ? cell.trim() || 0 : cell;
}

export function labelText(cell: FileCell = ""): string {
  return cell instanceof Date ? isoDate(serialOfDate(cell)) : String(cell).trim();
}

export function fileRowsOf(range: Range): FileRow[] {
  return range.map((row) => row.map((cell) => (isBlank(cell) ? "" : cell)));
}

const STRETCH = 512;

export function rowsInMemory(rows: readonly FileRow[]): RowSource {
  let read = 0;
  return {
    isDelimited: false,
    toCell: plainCell,
    fraction: () => read / rows.length,
    async *rows() {
      for (let first = 0; first < rows.length; first += STRETCH) {
        read = Math.min(rows.length, first + STRETCH);
        yield rows.slice(first, read).filter((row) => row.some(isFilled));
      }
    },
  };
}
