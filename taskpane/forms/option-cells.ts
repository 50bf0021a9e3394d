// A formula may take its options' names from cells. A form has a field for each name, so it needs them spelled out.
import { isHeaderRow } from "../../functions/calls/options";
import { isBlank, isText } from "../../functions/reading/cells";
import { matchWord } from "../../functions/reading/words";
import { addressOf, areaAt, areaFrom } from "../cells/addresses";
import type { WrittenCall } from "../cells/calls";
import { asCells } from "../cells/resolve";
import type { Workbook } from "../host";
import { quoted, unquoted } from "./form";

/** A range of options is no larger than this. */
const MOST_CELLS = 2000;

/** The items that a range of options stands for. Undefined for any other, which the function will read or refuse. */
async function itemsIn(
  workbook: Workbook,
  source: string,
  sheet: string,
  names: string[],
): Promise<string[] | undefined> {
  const area = areaFrom(source, sheet);
  if (!area || area.rows * area.columns > MOST_CELLS) return undefined;
  const rows = asCells(await workbook.read(area));
  const cells = rows.flat().filter((cell) => !isBlank(cell));
  const isOneCell = area.rows * area.columns === 1;
  if (cells.every((cell) => isText(cell) && (isOneCell || cell.includes("="))))
    return cells.map((cell) => quoted(String(cell)));
  if (area.columns !== 2) return undefined;
  const pairs = rows.flatMap((row, down) => {
    if (row.every(isBlank) || (down === 0 && isHeaderRow(row))) return [];
    const value = areaAt({ ...area, row: area.row + down, column: area.column + 1 });
    return [[matchWord(String(row[0]), names), addressOf(value, { withSheet: true, isFixed: true })] as const];
  });
  return pairs.every(([name]) => name) ? pairs.flatMap(([name, address]) => [quoted(name!), address]) : undefined;
}

/** The same call, with the names of its options written in it. @param sheet the formula's own */
export async function withOptionsNamed(workbook: Workbook, call: WrittenCall, sheet: string): Promise<WrittenCall> {
  const { arguments: positional, options = {}, methodOptions = [] } = call.declaration;
  const names = [...Object.keys(options), ...methodOptions];
  const first = Object.keys(positional).length;
  const sources = call.sources.slice(0, first);
  let isValue = false;
  for (const source of call.sources.slice(first)) {
    const items: string[] = (!isValue && (await itemsIn(workbook, source, sheet, names))) || [source];
    sources.push(...items);
    isValue = !isValue && items.length === 1 && matchWord(unquoted(items[0]) ?? "", names) !== undefined;
  }
  return { ...call, sources };
}
