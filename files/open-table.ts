import type { FileRow } from "../functions/reading/row-source";
import { InputError } from "../src/errors";
import { openCsv } from "./csv-file";
import { signatureOf, type Source } from "./source";
import type { ReadSettings, TableFile } from "./table-file";
import { openWorkbook } from "./xlsx-file";

/** The file's content decides its kind, whatever its name. */
export async function isWorkbook(source: Source): Promise<boolean> {
  const signature = signatureOf(await source.read(0, 4));
  if (signature === "d0cf11e0") {
    throw new InputError(
      `${source.name} is an xls workbook, or has a password. Save it as xlsx or CSV, without a password.`,
    );
  }
  return signature === "504b0304";
}

/** @param isWanted knows a row of the table sought, which picks a workbook's sheet and a text's separator */
export async function openTable(
  source: Source,
  settings: ReadSettings,
  isWanted: (row: FileRow) => boolean,
): Promise<TableFile> {
  return ((await isWorkbook(source)) ? openWorkbook : openCsv)(source, settings, isWanted);
}
