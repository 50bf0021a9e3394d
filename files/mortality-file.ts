// Files of mortality or its improvement, as the cells that QMC.MORTALITY reads.
import { toRange, type Range } from "../functions/reading/cells";
import { sexIn } from "../functions/reading/mortality-table/headings";
import { isNumber } from "../functions/reading/numbers";
import type { FileRow } from "../functions/reading/row-source";
import { InputError } from "../src/errors";
import { openTable } from "./open-table";
import { wholeRange } from "./small-table";
import type { Source } from "./source";
import { readXtbml } from "./xtbml";

const MOST_MEGABYTES = 20;

const hasAgeAndRate = (row: FileRow): boolean =>
  row.filter((cell) => !(cell instanceof Date) && isNumber(cell)).length > 1;

/** Whether it starts with a tag, after any byte-order mark, in UTF-8 or UTF-16. */
async function isXml(source: Source): Promise<boolean> {
  const printed = (await source.read(0, 512)).filter((byte) => byte > 32 && byte < 128);
  return /^<[?!a-z]/i.test(String.fromCharCode(...printed));
}

/** Every visible sheet that has rates is read, since scales are published with a sheet for each sex. */
async function tablesIn(source: Source): Promise<Range[]> {
  if (source.size > MOST_MEGABYTES * 1e6)
    throw new InputError(`${source.name} is over ${MOST_MEGABYTES} MB. Give a file that holds only the table.`);
  if (await isXml(source)) return [await readXtbml(source)];
  const file = await openTable(source, { isRates: true }, hasAgeAndRate);
  if (!file.sheets) return [await wholeRange(file, source.name)];
  const tables: Range[] = [];
  for (const sheet of file.sheets) {
    const range = await wholeRange(await openTable(source, { sheet }, hasAgeAndRate), source.name);
    if (range.some(hasAgeAndRate)) tables.push(sexIn(sheet) ? [[sexIn(sheet)!], ...range] : range);
  }
  return tables;
}

/** CSV, xlsx or XTbML files, one under another. */
export async function readMortalityFiles(sources: readonly Source[]): Promise<Range> {
  const tables: Range[] = [];
  for (const source of sources) {
    const found = await tablesIn(source);
    if (!found.some((table) => table.some(hasAgeAndRate)))
      throw new InputError(`${source.name} has no ages with rates beside them. Give a CSV, xlsx or XTbML table.`);
    tables.push(...found);
  }
  return toRange(tables.flat(), sources.map(({ name }) => name).join(" with "));
}
