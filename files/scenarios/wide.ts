// A file of one series: a row a scenario, perhaps numbered, and perhaps under a row of times.
import { quote } from "../../functions/reading/cells";
import { isNumber, numberIn } from "../../functions/reading/numbers";
import { labelledTenor } from "../../functions/reading/tenors";
import { isHeading } from "../../functions/reading/words";
import { InputError, unlessRefused } from "../../src/errors";
import { checkNext, ragged, valueAt, type Layout } from "./layout";
import type { Lines } from "./lines";
import type { SetRecord } from "./record";

/** Our headers have six decimals, and a sheet may keep fewer. */
const SAME_TIME = 0.006;

const timeIn = (cell: string): number | undefined =>
  labelledTenor(cell) ?? unlessRefused(() => numberIn(cell, "A time"));

/** Without the empty cells that end a line. */
function filledCells(cells: readonly string[]): string[] {
  return cells.slice(0, 1 + cells.map(Boolean).lastIndexOf(true));
}

/** Steps a year, unless the times are bare counts, which could be of months or of years. */
function stepsUnder(lines: Lines, headings: readonly string[]): number | undefined {
  const times = headings.map(timeIn);
  const perYear = times[1]! > 0 ? Math.round(1 / times[1]!) : 1;
  const stray = times.findIndex((time, date) => !(Math.abs(time! - date / perYear) < SAME_TIME));
  if (stray < 0) return perYear === 1 && isNumber(headings[1] ?? "1") ? undefined : perYear;
  throw new InputError(
    `${lines.place(lines.top[0].number)} has the heading ${quote(headings[stray])} out of step. ` +
      `Times must start at 0 and rise evenly, with none missing.`,
  );
}

export function wideLayout(lines: Lines, record?: SetRecord): Layout {
  if (lines.top.length === 0) throw new InputError(`${lines.source.name} is empty.`);
  const rows = lines.top.map((line) => filledCells(lines.cells(line)));
  const [top] = rows;
  const isCount = (perYear: number): boolean =>
    top.length > 2 && top.every((cell, date) => Math.abs(timeIn(cell)! - date / perYear) < SAME_TIME);
  // A word before rates or levels is a spoiled cell, and no heading.
  const isBeforeTimes = !isNumber(top[1] ?? "") || [0, 1].includes(timeIn(top[1])!);
  const hasCorner =
    timeIn(top[0]) === undefined && (top[0] === "" ? timeIn(top[1]) === 0 : isHeading(top[0]) && isBeforeTimes);
  const hasHeader = hasCorner || isCount(1) || isCount(12);
  const body = rows.slice(Number(hasHeader));
  if (body.length === 0) throw new InputError(`${lines.source.name} has a header and no scenarios.`);
  // Every scenario starts from today, so a first column of whole numbers that differ is no series.
  const isNumbered = hasHeader
    ? hasCorner
    : body.every(([cell]) => /^\d+$/.test(cell)) && body.some(([cell]) => cell !== body[0][0]);
  const start = Number(isNumbered);
  return {
    lines,
    description: `a row a scenario, ${hasHeader ? "under a row of times" : "with no header"}${isNumbered ? ", numbered in the first column" : ""}`,
    stepsPerYear: hasHeader ? stepsUnder(lines, top.slice(start)) : undefined,
    hasTimes: hasHeader,
    async *paths([column], first, dates, advanced) {
      let last = isNumbered ? undefined : (record?.first ?? 1) - 1;
      const found: string[] = [];
      for await (const stretch of lines.from(lines.top[Number(hasHeader)].number, advanced)) {
        for (const line of stretch) {
          lines.pick(line, [0], found, top.length);
          const scenario: number = isNumbered ? lines.numberAt(line, 0, found[0]) : last! + 1;
          checkNext(lines, line, scenario, last);
          last = scenario;
          const cells = scenario < first ? undefined : filledCells(lines.cells(line));
          if (cells && cells.length !== top.length) throw ragged(lines, line, cells.length, top.length);
          const values = cells
            ?.slice(start, start + dates)
            .map((cell, date) => valueAt(lines, line, column, start + date, cell, date));
          yield {
            scenario,
            line: line.number,
            values: [values ?? []],
            placeOf: (date) => `${lines.place(line.number)}, column ${start + date + 1},`,
          };
        }
      }
    },
  };
}
