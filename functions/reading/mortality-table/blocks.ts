// The tables that a range holds, each with the words above it.
import { InputError, show } from "../../../src/errors";
import { isBlank, isText, type Cell, type Range } from "../cells";
import { isNumber } from "../numbers";
import { isHeading } from "../words";
import { isCalendarYear, sexNamed, stepIn } from "./headings";

/** Two sexes by 151 ages and 300 years, twice over. */
const MOST_CELLS = 200_000;

export type Row = readonly Cell[];

export interface Block {
  /** Titles, then perhaps a header. */
  readonly above: Row[];
  readonly body: Row[];
  /** Notes under the last table. */
  readonly below: Row[];
}

export const textOf = (cell: Cell): string => (isBlank(cell) ? "" : String(cell).trim());

/** The corner of a table exported from mort.soa.org. */
export const isExportCorner = (cell: Cell): boolean => isText(cell) && /^\s*row\s*\\\s*column\s*$/i.test(cell);

/** Durations or calendar years, under an empty corner. */
function isAxis(row: Row): boolean {
  const filled = row.filter((cell) => !isBlank(cell));
  const steps = filled.filter(isNumber).map(stepIn);
  const isDurations = isBlank(row[0]) && steps.length > 1 && steps.every((step, at) => step === at + 1);
  return isDurations || isCalendarYear(stepIn(filled[0]));
}

function isFigures(row: Row): boolean {
  const first = row.find((cell) => !isBlank(cell) && !(isText(cell) && sexNamed(cell)));
  return (
    first !== undefined &&
    (isNumber(first) || (!isHeading(first) && /^\W*\d[^a-z]*$/i.test(String(first)))) &&
    !isAxis(row)
  );
}

/** "120 and over" beside a rate is no title. */
const isOpenAge = (row: Row): boolean =>
  row.some(isNumber) && /^\d{1,3} (and|or|&) \w+$/i.test(textOf(row.find((cell) => !isBlank(cell))!));

function stacked(rows: Range): Block[] {
  const blocks: Block[] = [];
  let words: Row[] = [];
  for (const row of rows.filter((each) => !each.every(isBlank))) {
    if (!isFigures(row) && !isOpenAge(row)) words.push(row);
    else if (words.length === 0 && blocks.length > 0) blocks.at(-1)!.body.push(row);
    else {
      blocks.push({ above: words, body: [row], below: [] });
      words = [];
    }
  }
  blocks.at(-1)?.below.push(...words);
  return blocks;
}

/** For each table or stack of tables across the range, its blocks from the top down. */
export function blocksIn(range: Range, name: string): Block[][] {
  const filled = range.filter((row) => !row.every(isBlank));
  const width = filled.reduce((most, row) => Math.max(most, row.map(isBlank).lastIndexOf(false) + 1), 0);
  if (filled.length * width > MOST_CELLS)
    throw new InputError(`${name} has more than ${show(MOST_CELLS)} cells. Give one table, or one for each sex.`);
  const corners = range[0]
    .slice(0, width)
    .flatMap((_, column) => (filled.some((row) => isExportCorner(row[column])) ? [column] : []));
  const starts = [0, ...corners.slice(1)];
  const stacks = starts.map((start, at) => stacked(filled.map((row) => row.slice(start, starts[at + 1] ?? width))));
  if (stacks.some((blocks) => blocks.length === 0))
    throw new InputError(`${name} has no rates. Give a table with ages down one column, and rates beside them.`);
  return stacks;
}
