// The look that the examples share. Inputs are blue on yellow, as in most actuarial models.
import type { Block, ExampleCell } from "./example";

type Rows = readonly (readonly ExampleCell[])[];

export const PERCENT = "0.00%";
export const MONEY = "#,##0";
export const PRICE = "0.0000";

const BAND = { bold: true, color: "#FFFFFF", fill: "#1F4E79" };
const HEADER = { bold: true, fill: "#DDEBF7" };
export const INPUT = { color: "#0000FF", fill: "#FFF9E5", align: "right" } as const;

export const down = (...cells: ExampleCell[]): Rows => cells.map((cell) => [cell]);

export function title(text: string): Block {
  return { address: "A1", cells: [[text]], style: { bold: true, size: 16, color: BAND.fill } };
}

export function note(address: string, ...lines: string[]): Block {
  return { address, cells: down(...lines), style: { color: "#595959" } };
}

/** The bar above a section. */
export function band(address: string, text: string): Block {
  return { address, cells: [[text]], style: BAND };
}

/** The headings of columns of numbers. */
export function header(address: string, ...cells: ExampleCell[]): Block {
  return { address, ...(cells.length > 0 && { cells: [cells] }), style: { ...HEADER, align: "right" } };
}

/** The heading of a column of labels. */
export function corner(address: string, text: string): Block {
  return { address, cells: [[text]], style: HEADER };
}

export function labels(address: string, ...cells: ExampleCell[]): Block {
  return { address, cells: down(...cells), style: { align: "left" } };
}

export function inputs(address: string, cells: Rows, format?: string): Block {
  return { address, cells, style: INPUT, format };
}

/** Formulas, or without cells the room for a spill. */
export function results(address: string, format: string, cells?: Rows): Block {
  return { address, cells, format, style: { align: "right" } };
}

/** The figure that a sheet is there to give. */
export function answer(address: string, format: string, formula: string): Block {
  return { address, cells: [[formula]], format, style: { bold: true, fill: "#E2F0D9", align: "right" } };
}

/** A header over inputs. @param formats of some of its columns, by their letters */
export function table(
  first: string,
  last: string,
  row: number,
  [head, ...rows]: Rows,
  formats: Record<string, string> = {},
): Block[] {
  const letterAt = (column: number): string => String.fromCharCode(first.charCodeAt(0) + column);
  return [
    header(`${first}${row}:${last}${row}`, ...head),
    ...head.map((_, column) => {
      const letter = letterAt(column);
      return inputs(
        `${letter}${row + 1}:${letter}${row + rows.length}`,
        down(...rows.map((cells) => cells[column])),
        formats[letter],
      );
    }),
  ];
}
