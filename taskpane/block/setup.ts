// What the Block view keeps from month to month, and its layout on a sheet.
import type { Cell } from "../../functions/reading/cells";
import { headingOf } from "../../functions/reading/policy-table/headings";
import { isFilled } from "../../functions/reading/row-source";
import { tabulate } from "../../src/math/arrays";
import { addressOf, areaAt } from "../cells/addresses";
import { fieldsOf } from "../forms/form";
import { IS_TABLE } from "../forms/surface-reader";
import type { Entry, Value } from "../host";
import { BLOCK, TASK } from "./view-form";

const INPUTS = [TASK, ...Object.keys(fieldsOf(BLOCK)), IS_TABLE];

export interface Setup {
  /** The form's fields. */
  readonly texts: Readonly<Record<string, string>>;
  /** Rows of the `columns` option. */
  readonly columns: readonly (readonly Cell[])[];
  /** The `plans` option, header first, or no rows. An empty cell is "". */
  readonly plans: readonly (readonly Cell[])[];
}

export const NO_SETUP: Setup = { texts: { policies: "", rate: "", dividend: "", vol: "" }, columns: [], plans: [] };

export const SETUP_TITLE = "QMC block setup";
/** Raise it, and go on reading the older ones, whenever a stored cell would change its meaning. */
const FORMAT = 1;

/** The row of the three tables' headers, and the first column of each. The inputs end at an empty row, and the plans at an empty header. */
export const PLACES = { header: 3, inputs: 0, columns: 3, plans: 7 };

const NOTE = "The pane's Block view reads this sheet. You may change the tables below, but not move them.";

/** Puts a table into a sheet's rows, from that corner. */
export function placeTable(sheet: Entry[][], row: number, column: number, table: readonly (readonly Cell[])[]): void {
  while (sheet.length < row + table.length) sheet.push([]);
  table.forEach((cells, down) =>
    cells.forEach((cell, across) => (sheet[row + down][column + across] = cell === "" ? null : cell)),
  );
}

/** A plain figure is a number on a sheet, and a code or a percentage stays the text that it is. */
export function asFigure(cell: Cell): Cell {
  return typeof cell === "string" && /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(cell) && Number(cell) !== 0
    ? Number(cell)
    : cell;
}

export function setupCells({ texts, columns, plans }: Setup): Entry[][] {
  const sheet: Entry[][] = [[SETUP_TITLE, `format ${FORMAT}`], [NOTE]];
  const names = INPUTS.filter((name) => texts[name]);
  placeTable(sheet, PLACES.header, PLACES.inputs, [["Input", "Value"], ...names.map((name) => [name, texts[name]])]);
  placeTable(sheet, PLACES.header, PLACES.columns, [["Header", "Term", "Unit"], ...columns]);
  const figures = plans.map((row) => row.map((cell, column) => (headingOf(plans[0][column]) ? asFigure(cell) : cell)));
  placeTable(sheet, PLACES.header, PLACES.plans, figures);
  return sheet;
}

/** The same for two sheets that hold the same cells. */
export function cellsKey(sheet: readonly (readonly unknown[])[]): string {
  return JSON.stringify(
    sheet.flatMap((cells, row) => cells.flatMap((cell, column) => ((cell ?? "") === "" ? [] : [[row, column, cell]]))),
  );
}

/** Throws unless the cells are a setup that this version can read whole. */
export function setupFrom(sheet: string, values: readonly (readonly Value[])[]): Setup {
  const format = Number(/^format (\d+)$/.exec(String(values[0]?.[1]))?.[1]);
  if (format > FORMAT) throw new Error(`"${sheet}" was written by a newer version of QMC. Update the add-in.`);
  const header = values[PLACES.header] ?? [];
  if (
    format !== FORMAT ||
    header[PLACES.inputs] !== "Input" ||
    header[PLACES.columns] !== "Header" ||
    (header[PLACES.plans - 1] ?? null) !== null
  ) {
    throw new Error(
      `"${sheet}" is not laid out as a block setup. Put its tables back in row ${PLACES.header + 1}, or rename the sheet.`,
    );
  }
  function tableAt(first: number, width: number, endsAtGap: boolean): Cell[][] {
    const rows = values.slice(PLACES.header).map((row, down) =>
      tabulate(width, (across) => {
        const value = row[first + across] ?? "";
        if (typeof value !== "object") return value;
        throw new Error(
          `${addressOf(areaAt({ sheet, row: PLACES.header + down, column: first + across }), { withSheet: true })} shows ${value.error}.`,
        );
      }),
    );
    const gap = endsAtGap ? rows.findIndex((row) => !row.some(isFilled)) : -1;
    return rows.slice(0, gap < 0 ? rows.length : gap).filter((row) => row.some(isFilled));
  }
  const texts = tableAt(PLACES.inputs, 2, true)
    .slice(1)
    .map(([name, text]) => [String(name), typeof text === "boolean" ? String(text).toUpperCase() : String(text)]);
  const unknown = texts.find(([name]) => !INPUTS.includes(name));
  if (unknown)
    throw new Error(
      `"${sheet}" has the input "${unknown[0]}", which is no argument or option of QMC.EIABLOCK or QMC.EIAPROJECT.`,
    );
  const width = [...header.slice(PLACES.plans), null].findIndex((cell) => (cell ?? "") === "");
  return {
    texts: { ...NO_SETUP.texts, ...Object.fromEntries(texts) },
    columns: tableAt(PLACES.columns, 3, false).slice(1),
    plans: width > 0 ? tableAt(PLACES.plans, width, false) : [],
  };
}
