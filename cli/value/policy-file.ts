// A file of policies: its header, what its columns hold, and its rows a stretch at a time.
import type { FileRow, TableFile } from "../../files/table-file";
import type { Cell } from "../../functions/reading/cells";
import { isHeaderRow, MOST_TITLE_ROWS, noHeader, readHeader } from "../../functions/reading/policy-table/header";
import { isTotalRow, policyTable } from "../../functions/reading/policy-table/rows";
import type { AnnuityTerms } from "../../src/annuities/terms";
import { unlessRefused } from "../../src/errors";
import { serialOfDate } from "../../src/market/days";
import type { Progress } from "../progress";
import { checkMarketGiven, type Assumptions } from "./assumptions";
import { isFilled, widthCheck } from "./row-width";

/** Rows valued together. A few such stretches are all that is ever in memory. */
const STRETCH = 512;

export interface PolicyFile {
  readonly header: FileRow;
  /** The columns that are only labels. */
  readonly labels: readonly number[];
  /** The policies, with how much of the file each stretch brings it to. */
  stretches(): AsyncGenerator<[FileRow[], number]>;
  /** Throws an InputError for a row that cannot be read. */
  read(row: FileRow): AnnuityTerms;
  /** How many rows of totals the stretches have left out so far. */
  totals(): number;
}

/** A date is never a header, a design or a word for a total. */
const withoutDates = (row: FileRow): Cell[] => row.map((cell) => (cell instanceof Date ? serialOfDate(cell) : cell));

export const isHeader = (row: FileRow): boolean => isHeaderRow(withoutDates(row));

async function firstRows(file: TableFile): Promise<FileRow[]> {
  let seen: FileRow[] = [];
  for await (const stretch of file.rows()) {
    seen = seen.concat(stretch);
    if (seen.length >= MOST_TITLE_ROWS + STRETCH) break;
  }
  return seen;
}

/** @param looked is told how many rows have been looked through for their units, and how much of the file that is */
export async function openPolicies(
  path: string,
  file: TableFile,
  assumptions: Assumptions,
  looked: Progress["update"],
): Promise<PolicyFile> {
  const top = await firstRows(file);
  const place = top.slice(0, MOST_TITLE_ROWS).findIndex(isHeader);
  if (place < 0) throw noHeader(path);
  const header = top[place];
  const terms = readHeader(withoutDates(header));
  checkMarketGiven(assumptions, terms);
  const isPolicy = (row: FileRow): boolean => !isTotalRow(terms, withoutDates(row));

  let totals = 0;
  async function* stretches(): AsyncGenerator<[FileRow[], number]> {
    let [rows, skipped]: [FileRow[], number] = [[], 0];
    totals = 0;
    for await (const stretch of file.rows()) {
      const below = stretch.slice(place + 1 - skipped);
      skipped += stretch.length - below.length;
      const policies = below.filter(isPolicy);
      totals += below.length - policies.length;
      rows = rows.concat(policies);
      while (rows.length >= STRETCH) yield [rows.splice(0, STRETCH), file.fraction()];
    }
    if (rows.length > 0) yield [rows, 1];
  }

  const used = new Set(terms.flatMap(({ columns }) => columns));
  const checkWidth = widthCheck(header, top.slice(place + 1, place + 1 + STRETCH).filter(isPolicy), [...used]);
  function cellsOf(row: FileRow): Cell[] {
    if (file.isDelimited) checkWidth(row);
    return row.map((cell, column) => (used.has(column) ? file.toCell(cell) : 0));
  }
  const table = policyTable(terms, assumptions.standing);
  if (table.needsLooking) {
    let count = 0;
    for await (const [rows, fraction] of stretches()) {
      for (const row of rows) unlessRefused(() => table.look(cellsOf(row)));
      looked((count += rows.length), fraction);
    }
  }
  const read = table.reader();
  return {
    header,
    labels: header.flatMap((cell, column) => (isFilled(cell) && !used.has(column) ? [column] : [])),
    stretches,
    read: (row) => read(cellsOf(row)),
    totals: () => totals,
  };
}
