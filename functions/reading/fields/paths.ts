// Ranges with a row a scenario and a column a date.
import { InputError, show } from "../../../src/errors";
import { isBlank, isSingle, isText, quote, withoutBlankRows, type Cell, type Range } from "../cells";
import { numberIn, toNumber } from "../numbers";
import { labelledTenor } from "../tenors";
import { isHeading } from "../words";
import { number, optional, rangeField, type Field } from "./kinds";

export interface PathTable {
  readonly rows: number[][];
  /** The scenarios' own, where a column gives them. */
  readonly numbers?: readonly number[];
  /** Where the header tells. Bare counts could be of months or of years. */
  readonly stepsPerYear?: number;
  /** Whether one column was read as one path. */
  readonly isColumn?: boolean;
}

const SCENARIO = /^\s*(scen|path|trial|run|sim|no\b|number|id\b|#)/i;
const DOWNWARD = /^\s*(policy |projection )?(date|day|month|year|time|period|step)s?\s*$/i;
/** A sheet may hold a month as 0.08. */
const SAME_TIME = 0.006;

/** The numbers of a range, from that row and column on. */
export function numbersFrom(range: Range, name: string, top: number, left = 0): number[][] {
  return range
    .slice(top)
    .map((cells, row) =>
      cells
        .slice(left)
        .map((cell, column) =>
          typeof cell === "number"
            ? cell
            : toNumber(cell, `Row ${top + row + 1}, column ${left + column + 1} of ${name}`),
        ),
    );
}

export const isRowOfHeadings = (row: readonly Cell[]): boolean =>
  row.some(isHeading) && row.every((cell) => isHeading(cell) || isBlank(cell));

/** Up to the last that has a cell other than 0. At least one. */
export const filledColumns = (rows: Range): number =>
  rows.reduce((most, row) => Math.max(most, 1 + row.map(Boolean).lastIndexOf(true)), 1);

export const cutTo = <Entry>(rows: readonly (readonly Entry[])[], width: number): Entry[][] =>
  rows.map((row) => row.slice(0, width));

const timeIn = (cell: Cell): number => labelledTenor(cell) ?? numberIn(cell, "A time") ?? NaN;

/** The steps a year of times that rise evenly from step `first`, by a month or more. */
function stepsIn(cells: readonly Cell[], first: number): number | undefined {
  const times = cells.map(timeIn);
  return [1, 2, 3, 4, 6, 12].find((steps) =>
    times.every((time, at) => Math.abs(time - (first + at) / steps) < SAME_TIME),
  );
}

/** Policy years from 1, or calendar years. */
function countsYears(cells: readonly Cell[]): boolean {
  const first = Number(cells[0]);
  const isYear = first === 1 || (Number.isInteger(first) && first >= 1900 && first <= 2200);
  return isYear && cells.length > 2 && cells.every((cell, at) => cell === first + at);
}

/** Whether the first column, under no heading, is one of scenario numbers or names. */
function hasBareLabels(body: Range, name: string): boolean {
  if (body[0].length === 1) return false;
  if (body.every(([cell]) => isHeading(cell))) return true;
  const [[first, today]] = body;
  const counts =
    body.length > 1 && Number.isInteger(first) && body.every(([cell], row) => cell === Number(first) + row);
  if (!counts || first === 0) return false;
  if (body.every((row) => row[1] === today)) return true;
  if (first !== 1 || body.length === 2) return false;
  throw new InputError(
    `The first column of ${name} counts 1, 2, 3 like scenario numbers. Leave it out, or head it "scenario".`,
  );
}

/**
 * A header, or a column of scenario numbers, says where the data end. Without them, rows of zeros at the end are empty
 * cells, and columns of zeros stay.
 * @param mayStartLater whether a header may start at the first step, as one of periods does
 */
export function readPaths(range: Range, name: string, mayStartLater = false): PathTable {
  const filled = withoutBlankRows(range);
  const top = filled[0].slice(0, filledColumns([filled[0]]));
  if (filled.length > 1 && filled[0].length === 1) {
    return { rows: [numbersFrom(filled, name, Number(isHeading(top[0]))).flat()], isColumn: true };
  }
  const isTimes = (cells: readonly Cell[]): boolean => cells.length > 2 && stepsIn(cells, 0) !== undefined;
  // "Scenario 1" names a row, and not a column.
  const headsNumbers = SCENARIO.test(String(top[0])) && !/\d/.test(String(top[0]));
  const hasCorner =
    filled.length > 1 && (headsNumbers || ((isBlank(top[0]) || isHeading(top[0])) && isTimes(top.slice(1))));
  const hasHeader = filled.length > 1 && (hasCorner || isRowOfHeadings(top) || isTimes(top));
  if (hasHeader && isRowOfHeadings(top) && DOWNWARD.test(String(top[0]))) {
    throw new InputError(
      `${name} has its dates running down, under ${quote(top[0])}. Give a row a scenario, or one column of values without the dates.`,
    );
  }
  if (!hasHeader && filled.length > 1 && countsYears(top)) {
    throw new InputError(`Row 1 of ${name} counts up from ${top[0]} like a row of years. Leave it out of the range.`);
  }
  const body = filled.slice(Number(hasHeader));
  const left = Number(hasCorner || ((!hasHeader || Number.isNaN(timeIn(top[0]))) && hasBareLabels(body, name)));

  const headings = hasHeader ? top.slice(left) : [];
  const areTimes = headings.length > 1 && !headings.map(timeIn).some(Number.isNaN);
  const steps = areTimes ? (stepsIn(headings, 0) ?? (mayStartLater ? stepsIn(headings, 1) : undefined)) : undefined;
  if (areTimes && steps === undefined) {
    throw new InputError(
      `The header of ${name} runs from ${headings[0] === 0 ? 0 : quote(headings[0])} to ${quote(headings.at(-1)!)}. ` +
        `Its times must start at 0 and rise evenly, with none missing.`,
    );
  }
  const width = hasHeader ? filledColumns(filled) : filled[0].length;
  const rows = numbersFrom(cutTo(filled, width), name, Number(hasHeader), left);
  const labels = left ? body.map(([cell]) => numberIn(cell, `A scenario's number in ${name}`)) : [];
  const numbers = left && !labels.includes(undefined) ? (labels as number[]) : undefined;
  const stray = numbers?.findIndex((label, row) => !Number.isInteger(label) || label <= (numbers[row - 1] ?? -1)) ?? -1;
  if (stray >= 0) {
    throw new InputError(
      `Row ${Number(hasHeader) + stray + 1} of ${name} is scenario ${show(numbers![stray])}. Scenario numbers must be whole, and rise.`,
    );
  }
  return { rows, numbers, stepsPerYear: steps === 1 && !labelledTenor(headings[1]) ? undefined : steps };
}

export const pathSteps = optional(
  number("The paths' dates a year. Left out it is 12, unless a header of times shows another.", "count"),
  undefined,
);

/** The steps a year that were given or are in the header, which must agree, or else 12. */
export function stepsOfPaths({ stepsPerYear: headed }: PathTable, given: number | undefined): number {
  if (given === undefined || headed === undefined || given === headed) return given ?? headed ?? 12;
  throw new InputError(`stepsPerYear is ${show(given)}, and the header's times have ${headed} a year. Leave it out.`);
}

/** For paths in which 0 is no value, such as an index's: columns of zeros at the end are empty cells. */
export function levelTableField(help: string): Field<PathTable> {
  return rangeField("table", help, (range, name) => {
    const table = readPaths(range, name);
    return { ...table, rows: cutTo(table.rows, filledColumns(table.rows)) };
  });
}

/** No yield falls from above this to exactly 0, and stays there. */
const LAST_YIELD = 0.01;

/** Zeros that end a row of yields are real where it came down to them, or one is typed as text. */
function readYields(range: Range, name: string): PathTable {
  const table = readPaths(range, name);
  const cells = withoutBlankRows(range).slice(-table.rows.length);
  const short = table.rows.findIndex((yields, row) => {
    const last = yields[filledColumns([yields]) - 1];
    const isTyped = (cell: Cell): boolean => isText(cell) && numberIn(cell, name) === 0;
    return yields.at(-1) === 0 && (last === 0 || last > LAST_YIELD) && !cells[row].some(isTyped);
  });
  if (short < 0) return table;
  throw new InputError(
    `Scenario ${show(short + 1)} of ${name} ends in cells that are 0 or blank. Give a yield for every date, or type the text 0% for a true zero.`,
  );
}

/** A row a path, time 0 first, or one number. */
export function pathsField(help: string, holds: "levels" | "yields"): Field<PathTable | number> {
  const read = holds === "levels" ? levelTableField(help).read : readYields;
  return rangeField("table", help, (range, name) =>
    isSingle(range) ? toNumber(range[0][0], name) : read(range, name),
  );
}
