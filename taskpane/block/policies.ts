// The extract that the Block view works on: a file from disk, or cells.
import { Fingerprint, fingerprintOf } from "../../files/fingerprint";
import { openTable } from "../../files/open-table";
import type { Source } from "../../files/source";
import type { ReadSettings, Remedy } from "../../files/table-file";
import { toRange } from "../../functions/reading/cells";
import { fileRowsOf, rowsInMemory, type FileRow, type RowSource } from "../../functions/reading/row-source";
import { show } from "../../src/errors";
import { addressOf, areaFrom, SHEET_ROWS } from "../cells/addresses";
import { asCells, readValues, resolve } from "../cells/resolve";
import { sourceOf } from "../forms/form";
import type { Area, Host, Workbook } from "../host";
import { BLOCK } from "./view-form";

export type FileSettings = Pick<ReadSettings, "sheet" | "encoding" | "decimal">;

export interface Policies {
  readonly name: string;
  readonly source: RowSource;
  readonly isFile: boolean;
  /** Changes whenever the rows may have. */
  readonly key: string;
  readonly doubts: readonly string[];
  /** A workbook's, and the one that is read. */
  readonly sheets?: readonly string[];
  readonly sheet?: string;
  fingerprint(signal: AbortSignal): Promise<string>;
}

export const FILE_FIELDS = { sheet: "Worksheet", encoding: "Encoding", decimal: "Decimal mark" };

/** Cells are held in memory, and a file's rows are not. */
const MOST_CELLS = 5_000_000;

/** @param key tells this choice of a file from any other */
export async function policiesInFile(
  bytes: Source,
  settings: FileSettings,
  key: string,
  isHeader: (row: FileRow) => boolean,
): Promise<Policies> {
  const remedy: Remedy = (setting) => `choose its ${FILE_FIELDS[setting].toLowerCase()} under "About the file"`;
  const file = await openTable(bytes, { ...settings, remedy }, isHeader);
  const { notice, sheets, sheet } = file;
  return {
    name: bytes.name,
    source: file,
    isFile: true,
    key,
    doubts: notice ? [notice] : [],
    sheets,
    sheet,
    fingerprint: (signal) => fingerprintOf(bytes, signal),
  };
}

async function rowsIn(workbook: Workbook, asked: Area, signal: AbortSignal): Promise<[FileRow[], string[]]> {
  const used = await workbook.usedPart(asked);
  if (!used) throw new Error(`${addressOf(asked, { withSheet: true })} is empty.`);
  if (used.rows * used.columns > MOST_CELLS) {
    throw new Error(
      `The extract has more than ${show(MOST_CELLS)} cells. Save it as CSV or xlsx, and open that file here.`,
    );
  }
  const values = await readValues(workbook, used, signal);
  const next = { ...asked, row: asked.row + asked.rows, rows: 1 };
  const goesOn = used.row + used.rows === next.row && next.row < SHEET_ROWS && (await workbook.usedPart(next));
  return [
    asCells(values),
    goesOn
      ? [
          `The extract's range ends at row ${next.row}, and the row below it is not empty. Is part of the extract left out?`,
        ]
      : [],
  ];
}

/** An error in a cell spoils only its own row. @param text what the form's field holds */
export async function policiesInCells(host: Host, text: string, sheet: string, signal: AbortSignal): Promise<Policies> {
  const { workbook } = host;
  const source = sourceOf(BLOCK.arguments.policies, text, "Extract");
  const area =
    workbook &&
    (areaFrom(source, sheet) ??
      (/^[\p{L}_][\p{L}\d_.]*$/u.test(source) ? await workbook.findName?.(source, sheet) : undefined));
  const [rows, doubts] = area
    ? await rowsIn(workbook, area, signal)
    : [fileRowsOf(toRange((await resolve(host, [source], sheet, signal))[0], "Extract")), []];
  const fingerprint = new Fingerprint();
  for (const row of rows) {
    fingerprint.add(JSON.stringify(row));
    if (host.engine.pacer.isDue()) await host.engine.pacer.turn(signal);
  }
  const sha256 = fingerprint.text();
  return {
    name: source.slice(0, 60),
    source: rowsInMemory(rows),
    isFile: false,
    key: sha256 + doubts.length,
    doubts,
    fingerprint: async () => sha256,
  };
}
