// An index's closes as a data vendor gives them, or as two plain columns.
import { indexHistoryOf, type IndexHistory } from "../../src/annuities/in-force/index-history";
import { InputError, listed, show, unlessRefused } from "../../src/errors";
import { isBlank, quote, withoutBlankRows, type Cell, type Range } from "./cells";
import { isMissing } from "./curve-table/table";
import { readingsOf } from "./date-series";
import { DATE_ORDERS, dateIn, isDateHeading, type DateOrder, type WrittenDate } from "./dates";
import { isNumber, numberIn, toNumber } from "./numbers";
import { isHeading, wordsOf } from "./words";

/** Two centuries of trading days. */
const MOST_CLOSES = 50_000;

/** Its dates may be in doubt until a call's `dateOrder` is known. */
export type WrittenHistory = (order: DateOrder | undefined) => IndexHistory;

/** Best first. An adjusted close counts dividends, which an annuity does not credit. */
const CLOSE_HEADINGS = [
  /^(close|closing)( (last|price|level|value))?$/,
  /^(?!.*\badj).*\bclos(e|ing)\b/,
  /^(px last|last( price)?)$/,
  /^(index )?(price|level|value)$/,
];

/** With a currency or spaces between thousands too. */
const isFigure = (cell: Cell): boolean => isNumber(cell) || Boolean(unlessRefused(() => numberIn(cell, "")));

const isWrittenOut = (cell: Cell): boolean => (dateIn(cell)?.kind ?? "serial") !== "serial";

/** Levels above 10,000 could be Excel's numbers for days. Those are whole, and seldom far from their neighbours'. */
function dateColumnOf(rows: Range, name: string): number {
  const counts = (isDate: (cell: Cell) => unknown): number[] =>
    rows[0].map((_, column) => rows.filter((row) => isDate(row[column])).length);
  const headed = rows[0].map((_, column) =>
    rows.some((row) => isHeading(row[column]) && wordsOf(String(row[column])).includes("date")),
  );
  const [texts, whole] = [counts(isWrittenOut), counts((cell) => !/\.\d*[1-9]/.test(String(cell)) && dateIn(cell))];
  const any = counts(dateIn);
  const scores = texts.map((count, column) => 2 * count + whole[column] + (headed[column] ? 2 * any[column] : 0));
  const best = Math.max(...scores);
  if (!(best > 0)) throw new InputError(`${name} has no column of dates. Give two columns, of dates and closes.`);
  const rivals = scores.flatMap((_, column) =>
    2 * (headed[column] ? any : texts)[column] > any[scores.indexOf(best)] ? column : [],
  );
  if (rivals.length < 2) return scores.indexOf(best);
  const isOwn = (cell: Cell): boolean =>
    isDateHeading(cell) || /^(price|close|closing|pricing) date$/.test(wordsOf(String(cell)).join(" "));
  const own = rivals.filter((column) => rows.some((row) => isOwn(row[column])));
  if (own.length === 1) return own[0];
  throw new InputError(
    `${name} has ${rivals.length} columns of dates. Keep only that of the closes' own days, or head it alone "Date".`,
  );
}

function closeColumnOf(titles: Range, rows: Range, dates: number, name: string): number {
  const columns = rows[0].flatMap((_, column) =>
    column !== dates && rows.some((row) => isFigure(row[column])) ? column : [],
  );
  if (columns.length === 1) return columns[0];
  if (columns.length === 0) throw new InputError(`${name} has dates, but no closes beside them.`);
  for (const pattern of CLOSE_HEADINGS) {
    const found = columns.filter((column) =>
      titles.some((row) => pattern.test(wordsOf(String(row[column])).join(" "))),
    );
    if (found.length === 1) return found[0];
    if (found.length > 1) break;
  }
  const headings = columns.slice(0, 6).map((column) => quote(titles.at(-1)?.[column] || `column ${column + 1}`));
  throw new InputError(
    `${name} could have its closes under ${listed(headings)}. Head one "Close", or keep only that and the dates.`,
  );
}

function downwards(range: Range): Range {
  const isAcross = range.length <= 2 && range[0].length > 2 && range[0].slice(1, 3).every((cell) => dateIn(cell));
  return isAcross ? range[0].map((_, column) => range.map((row) => row[column])) : range;
}

export function readIndexHistory(range: Range, name: string): WrittenHistory {
  const filled = downwards(withoutBlankRows(range)).filter((row) => !row.every(isBlank));
  if (filled.length > MOST_CLOSES)
    throw new InputError(`${name} has more than ${show(MOST_CLOSES)} rows. Keep only the years needed.`);
  if ((filled[0]?.length ?? 0) < 2) throw new InputError(`${name} needs two columns, of dates and closes.`);
  const dateColumn = dateColumnOf(filled, name);
  const isQuote = (row: readonly Cell[]): boolean =>
    !!dateIn(row[dateColumn]) && row.some((cell, at) => at !== dateColumn && isFigure(cell));
  const first = Math.max(0, filled.findIndex(isQuote));
  const rows = filled.slice(first);
  const closeColumn = closeColumnOf(filled.slice(0, first), rows, dateColumn, name);

  const [dates, closes]: [WrittenDate[], number[]] = [[], []];
  for (const { [dateColumn]: written, [closeColumn]: close } of rows) {
    const date = dateIn(written);
    // A note under the table has neither a date nor a figure. A file gives 0 as text.
    if (isMissing(close) || /^0([.,]0*)?$/.test(String(close)) || (!date && !isFigure(close))) continue;
    if (!date)
      throw new InputError(
        `${name} has a close of ${quote(close)} dated ${quote(written)}, which is not a date. Correct it.`,
      );
    dates.push(date);
    closes.push(toNumber(close, `The close of ${quote(written)} in ${name}`));
  }

  const known = new Map<DateOrder | undefined, IndexHistory>();
  return (order) => {
    if (known.has(order)) return known.get(order)!;
    // A vendor's file need not be in the order of the policies' dates, so `order` only breaks a tie.
    const readings = readingsOf(dates, DATE_ORDERS, name);
    const asked = readings.filter((reading) => reading.order === order);
    const [{ serials }, ...others] = asked.length > 0 ? asked : readings;
    if (others.some((other) => other.serials.join() !== serials.join())) {
      const remedy = dates.some(({ kind }) => kind === "serial")
        ? "Excel seems to have exchanged the day and month of some. Import the dates as text."
        : "Add dateOrder=month-first or dateOrder=day-first.";
      throw new InputError(`The dates of ${name} can be read day first or month first. ${remedy}`);
    }
    known.set(order, indexHistoryOf(serials.map((day, row) => [day, closes[row]])));
    return known.get(order)!;
  };
}
