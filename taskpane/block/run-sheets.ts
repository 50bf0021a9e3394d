// The sheets that every run writes: its summary and reading, and a record that the view can run again.
import { methodText } from "../../functions/method-options";
import type { Cell, Range } from "../../functions/reading/cells";
import { readingCells } from "../../functions/reading/policy-table/report";
import { fileRowsOf, type FileCell } from "../../functions/reading/row-source";
import { wordsOf } from "../../functions/reading/words";
import { serialOfDate } from "../../src/market/days";
import { VERSION } from "../../src/version";
import { addressOf, areaAt, SHEET_ROWS } from "../cells/addresses";
import { addSheet, HEADER, style, TITLE, writeTable, type Styling } from "../cells/writing";
import { OTHER_OPTIONS } from "../forms/form";
import type { Entry, Place, Workbook } from "../host";
import type { Outcome, Progress } from "../parts/job";
import { toError } from "../parts/use-computed";
import type { Finished } from "./run";
import { PLACES, placeTable, setupCells } from "./setup";
import { writeSetup } from "./setup-sheet";
import { TASK } from "./view-form";

export type Table = readonly (readonly (FileCell | undefined)[])[];

const STATE = { row: 1, column: 1 };

export function entryOf(cell: FileCell | undefined): Entry {
  if (cell === undefined) return { formula: "=NA()" };
  return cell instanceof Date ? serialOfDate(cell) : cell === "" ? null : cell;
}

export const entriesOf = (rows: Table): Entry[][] => rows.map((row) => row.map(entryOf));

/** A date is a number, which only its format shows to be one. */
export function dateFormats(
  header: readonly unknown[],
  rows: readonly (readonly unknown[])[],
  first: number,
  count: number,
): Styling[] {
  const isDate = (column: number): boolean =>
    rows.some(
      (row) =>
        row[column] instanceof Date ||
        (typeof row[column] === "number" && wordsOf(String(header[column])).some((word) => /^(date|dt)$/.test(word))),
    );
  return header.flatMap((_, column): Styling[] =>
    isDate(column) && count > 0 ? [[first, column, count, 1, { numberFormat: "yyyy-mm-dd" }]] : [],
  );
}

/** The setup, with each range that it points at copied to its right, so that later edits do not touch it. */
function recordCells({ block, setup, fingerprints, policies, failures }: Finished, sheet: string): Entry[][] {
  const texts: Record<string, string> = {
    [TASK]: setup.texts[TASK],
    policies: block.policies.isFile ? "" : setup.texts.policies,
    [OTHER_OPTIONS]: methodText(block.method),
  };
  const copies: [number, string, Range][] = [];
  let column = PLACES.plans + (setup.plans[0]?.length ?? 0) + 2;
  for (const [name, range] of block.cells) {
    const area = areaAt({ sheet, row: PLACES.header + 1, column }, range.length, range[0].length);
    texts[name] = `=${addressOf(area, { withSheet: true, isFixed: true })}`;
    copies.push([column, name, range]);
    column += range[0].length + 1;
  }
  const cells = setupCells({ ...setup, texts });
  for (const [first, name, range] of copies)
    placeTable(cells, PLACES.header, first, [[name], ...fileRowsOf(range)] as Cell[][]);
  placeTable(cells, PLACES.header + Object.values(texts).filter(Boolean).length + 2, PLACES.inputs, [
    ["version", VERSION],
    ["extract", block.policies.name],
    ["policies", policies],
    ["errors", failures],
    ...fingerprints.map(([name, sha256]) => [`${name} SHA-256`, sha256]),
  ]);
  return cells;
}

async function writeSummary(workbook: Workbook, corner: Place, title: string, tables: readonly Table[]): Promise<void> {
  const top: Entry[][] = [[title], ["state", "INCOMPLETE: still being written, or stopped"]];
  await writeTable(workbook, corner, top);
  await style(workbook, corner, [
    [0, 0, 1, 1, TITLE],
    [0, 0, 1, Math.max(...tables.map(([header]) => header.length)), { width: 20 }],
  ]);
  let row = top.length + 1;
  for (const table of tables) {
    if (row + table.length > SHEET_ROWS)
      throw new Error("The totals have more rows than a sheet. Total by fewer labels.");
    await writeTable(workbook, { ...corner, row }, entriesOf(table));
    await style(workbook, corner, [
      [row, 0, 1, table[0].length, HEADER],
      ...dateFormats(table[0], table.slice(1, 100), row + 1, table.length - 1),
    ]);
    row += table.length + 1;
  }
}

interface Contents {
  /** Of the summary's sheet. */
  readonly name: string;
  readonly title: string;
  readonly tables: readonly Table[];
  /** Writes the results, and adds each new sheet's name to the list. */
  write(sheets: string[]): Promise<void>;
  /** How much of the results has been written. */
  written(): string;
}

/** Until all is written, the summary says that it is incomplete. */
export async function writeSheets(
  workbook: Workbook,
  run: Finished,
  { name, title, tables, write, written }: Contents,
  { signal }: Progress,
): Promise<Outcome> {
  const home = await addSheet(workbook, name);
  try {
    await writeSummary(workbook, home, title, [...tables, readingCells(run.reading)]);
    const record = await addSheet(workbook, "Block record");
    await writeSetup(workbook, record, recordCells(run, record.sheet), run.setup.plans);
    const sheets: string[] = [];
    await write(sheets);
    await writeTable(workbook, { ...home, ...STATE }, [
      [`complete. Results: ${sheets.join(", ") || "none"}. Record: ${record.sheet}.`],
    ]);
  } catch (error) {
    const reason = signal.aborted ? "Cancelled." : toError(error).message;
    return {
      intent: signal.aborted ? "warning" : "error",
      text: `${reason} The new sheets hold only ${written()}, and "${home.sheet}" marks them incomplete.`,
    };
  }
  await workbook.select(home);
  return { intent: "success", text: `Wrote ${written()}. "${home.sheet}" has the totals, and names the other sheets.` };
}
