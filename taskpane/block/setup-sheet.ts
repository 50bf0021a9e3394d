// Finding, reading and writing the sheet that holds a setup.
import { areaAt, wholeSheet } from "../cells/addresses";
import { readValues } from "../cells/resolve";
import { addSheet, HEADER, style, TITLE, writeTable, type Styling } from "../cells/writing";
import type { Entry, Place, Workbook } from "../host";
import { cellsKey, PLACES, placeTable, SETUP_TITLE, setupCells, setupFrom, type Setup } from "./setup";

const NAME = "Block setup";

export interface StoredSetup {
  readonly sheet: string;
  readonly setup: Setup;
  /** Whether it holds nothing but that setup, so that writing over it loses nothing. */
  readonly isPlain: boolean;
  readonly size: readonly [rows: number, columns: number];
}

export async function isSetupSheet(workbook: Workbook, sheet: string): Promise<boolean> {
  return (await workbook.read(areaAt({ sheet, row: 0, column: 0 })))[0][0] === SETUP_TITLE;
}

export async function readSetup(workbook: Workbook, sheet: string): Promise<StoredSetup> {
  const used = await workbook.usedPart(wholeSheet(sheet));
  const size = [(used?.row ?? 0) + (used?.rows ?? 1), (used?.column ?? 0) + (used?.columns ?? 1)] as const;
  const area = areaAt({ sheet, row: 0, column: 0 }, ...size);
  const values = await readValues(workbook, area);
  const setup = setupFrom(sheet, values);
  const isPlain = cellsKey(values) === cellsKey(setupCells(setup)) && (await workbook.formulas(area)).length === 0;
  return { sheet, setup, isPlain, size };
}

/** The one that was added last. */
export async function findSetup(workbook: Workbook): Promise<StoredSetup | undefined> {
  const copyOf = (name: string): number => Number(/\((\d+)\)$/.exec(name)?.[1] ?? 1);
  const names = (await workbook.sheetNames()).filter((name) => new RegExp(`^${NAME}( \\(\\d+\\))?$`).test(name));
  for (const name of names.sort((left, right) => copyOf(right) - copyOf(left))) {
    if (await isSetupSheet(workbook, name)) return readSetup(workbook, name);
  }
  return undefined;
}

export async function writeSetup(
  workbook: Workbook,
  corner: Place,
  cells: Entry[][],
  plans: Setup["plans"],
): Promise<void> {
  await writeTable(workbook, corner, cells);
  const { header } = PLACES;
  const planWidth = plans[0]?.length ?? 0;
  await style(workbook, corner, [
    [0, 0, 1, 1, TITLE],
    [header, PLACES.inputs, 1, 2, { ...HEADER, width: 28 }],
    [header, PLACES.columns, 1, 3, { ...HEADER, width: 18 }],
    ...(planWidth > 0 ? [[header, PLACES.plans, 1, planWidth, { ...HEADER, width: 20 }] satisfies Styling] : []),
  ]);
}

/**
 * Writes over the setup sheet if that loses nothing, and otherwise adds another. It gives the sheet's name.
 * @param known the key of the cells that the pane last read or wrote there
 */
export async function saveSetup(workbook: Workbook, setup: Setup, known: string): Promise<string> {
  const stored = await findSetup(workbook).catch(() => undefined);
  const cells = setupCells(setup);
  const isOurs = stored?.isPlain && cellsKey(setupCells(stored.setup)) === known;
  if (isOurs) placeTable(cells, Math.max(cells.length, stored.size[0] - 1), stored.size[1] - 1, [[""]]);
  const corner = isOurs ? { sheet: stored.sheet, row: 0, column: 0 } : await addSheet(workbook, NAME, true);
  await writeSetup(workbook, corner, cells, setup.plans);
  return corner.sheet;
}
