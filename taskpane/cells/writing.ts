// Writing tables and sheets in pieces that every host can take.
import type { Area, Entry, Format, Place, Workbook } from "../host";
import { areaAt, isSameSheet, SHEET_ROWS } from "./addresses";

/** Excel takes 5 MB at a time. */
const BYTES_A_WRITE = 1_000_000;
const LONGEST_SHEET_NAME = 31;

export const TITLE: Format = { bold: true, fontSize: 14 };
export const HEADER: Format = { bold: true, color: "#FFFFFF", fill: "#107C41" };
/** Blue for what may be typed over, as is the custom in financial models. */
export const INPUT: Format = { color: "#0000FF", align: "right" };

/** A format for some cells of a table, counted from its corner. */
export type Styling = [row: number, column: number, rows: number, columns: number, format: Format];

export function sizeOf(table: readonly (readonly unknown[])[]): [rows: number, columns: number] {
  return [table.length, table.reduce((most, row) => Math.max(most, row.length), 1)];
}

function bytesOf(entry: Entry): number {
  const text = typeof entry === "object" ? entry?.formula : entry;
  return typeof text === "string" ? 8 + 3 * text.length : 25;
}

/** Short rows are filled out with empty cells. */
export async function writeTable(
  workbook: Workbook,
  corner: Place,
  table: readonly Entry[][],
  signal?: AbortSignal,
): Promise<void> {
  const [rows, columns] = sizeOf(table);
  for (let done = 0; done < rows;) {
    signal?.throwIfAborted();
    const piece: Entry[][] = [];
    for (let bytes = 0; bytes < BYTES_A_WRITE && done + piece.length < rows;) {
      const row = Array.from({ length: columns }, (_, column) => table[done + piece.length][column] ?? null);
      bytes += row.reduce((total: number, entry) => total + bytesOf(entry), 0);
      piece.push(row);
    }
    await workbook.write({ sheet: corner.sheet, row: corner.row + done, column: corner.column }, piece);
    done += piece.length;
  }
}

export function style(workbook: Workbook, corner: Place, stylings: readonly Styling[]): Promise<void> {
  const formats = stylings.map(([row, column, rows, columns, format]) => ({
    area: areaAt({ ...corner, row: corner.row + row, column: corner.column + column }, rows, columns),
    format,
  }));
  return workbook.format(formats);
}

/**
 * Adds a sheet of that name, or else "name (2)" and so on, and gives its first cell.
 * @param isLatest whether its number must be above all the others, and not merely free
 */
export async function addSheet(workbook: Workbook, wanted: string, isLatest = false): Promise<Area> {
  const taken = await workbook.sheetNames();
  const copies = isLatest
    ? taken.filter((name) => name.startsWith(`${wanted} (`)).map((name) => parseInt(name.slice(wanted.length + 2)) || 0)
    : [];
  for (let copy = 1 + Math.max(0, ...copies); ; copy++) {
    const suffix = copy === 1 ? "" : ` (${copy})`;
    const sheet = wanted.slice(0, LONGEST_SHEET_NAME - suffix.length).trimEnd() + suffix;
    if (taken.some((name) => isSameSheet(name, sheet))) continue;
    await workbook.addSheet(sheet);
    return areaAt({ sheet, row: 0, column: 0 });
  }
}

/**
 * A table that goes on to another sheet, under the same header, whenever one is full. It gives the function that adds rows.
 * @param added is told of each new sheet, once its header is there
 */
export function continuedTable(
  workbook: Workbook,
  name: string,
  header: Entry[],
  added: (corner: Place) => Promise<void>,
  rowsASheet = SHEET_ROWS - 1,
): (rows: readonly Entry[][]) => Promise<void> {
  let [corner, filled]: [Place | undefined, number] = [undefined, rowsASheet];
  return async (rows) => {
    for (let from = 0; from < rows.length;) {
      if (filled === rowsASheet) {
        [corner, filled] = [await addSheet(workbook, name), 0];
        await writeTable(workbook, corner, [header]);
        await style(workbook, corner, [[0, 0, 1, header.length, HEADER]]);
        await added(corner);
      }
      const fitting = rows.slice(from, from + rowsASheet - filled);
      await writeTable(workbook, { ...corner!, row: filled + 1 }, fitting);
      [from, filled] = [from + fitting.length, filled + fitting.length];
    }
  };
}
