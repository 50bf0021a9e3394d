// Dates as a table holds them: Excel's serial numbers, or text in any common spelling.
import { InputError } from "../../src/errors";
import { isoDate, serialOfDate } from "../../src/market/days";
import { quote, type Cell } from "./cells";
import { wordsOf } from "./words";

export const DATE_ORDERS = ["month-first", "day-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A date as Excel's serial number, under each order that can read it. The two are the same when it is not in doubt. */
export type WrittenDate = { readonly [Order in DateOrder]: number | undefined } & {
  /** `numeric` text, such as 03/01/2012, depends on the order. */
  readonly kind: "serial" | "numeric" | "plain";
};

/** 1927 to 2199, which no tenor or rate can be taken for. */
const [FIRST_SERIAL, LAST_SERIAL] = [10_000, 109_574];
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

function serialOf(year: number, month: number, day: number): number | undefined {
  // Excel's own rule for two-digit years.
  const date = new Date(Date.UTC(year < 30 ? year + 2000 : year, month - 1, day));
  const isReal = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return isReal ? serialOfDate(date) : undefined;
}

/** The date with its day and month exchanged, if there is one. */
export function exchanged(serial: number): number | undefined {
  const [year, month, day] = isoDate(serial).split("-").map(Number);
  return serialOf(year, day, month);
}

export function certain(serial: number | undefined, kind: WrittenDate["kind"] = "plain"): WrittenDate | undefined {
  return serial === undefined ? undefined : { kind, "month-first": serial, "day-first": serial };
}

function withMonthName(text: string): WrittenDate | undefined {
  const month = 1 + MONTHS.findIndex((name) => new RegExp(`(^|[^a-z])${name}`).test(text));
  const numbers = text.match(/\d+/g) ?? [];
  if (month === 0 || numbers.length !== 2) return undefined;
  const [day, year] = (numbers[0].length === 4 ? numbers.reverse() : numbers).map(Number);
  return certain(serialOf(year, month, day));
}

export function dateIn(cell: Cell): WrittenDate | undefined {
  const whole = String(cell).trim().toLowerCase();
  if (whole.length > 60) return undefined;
  const text = whole.replace(/[t\s,]+\d{1,2}:\d\d.*$/, "");
  const yearFirst = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^((?:19|20|21)\d\d)(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return certain(serialOf(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3])));
  const serial = Math.floor(Number(text));
  if (serial >= FIRST_SERIAL && serial <= LAST_SERIAL) return certain(serial, "serial");
  const numeric = /^(\d\d?)[-/. ]+(\d\d?)[-/. ]+(\d{4}|\d\d)$/.exec(text);
  if (!numeric) return withMonthName(text);
  const [first, second, year] = numeric.slice(1).map(Number);
  const [monthFirst, dayFirst] = [serialOf(year, first, second), serialOf(year, second, first)];
  return (monthFirst ?? dayFirst) ? { kind: "numeric", "month-first": monthFirst, "day-first": dayFirst } : undefined;
}

/** "Date", and what publishers call that column: "observation_date", "Time Period", "As of date". */
export function isDateHeading(cell: Cell): boolean {
  if (typeof cell !== "string" || cell.length > 40) return false;
  return /^((observation|valuation|curve|trade|quote|business|as of|new) )?(dates?|datum|fecha)$|^(time period|as of)$/.test(
    wordsOf(cell).join(" "),
  );
}

/** Throws unless the cell holds a date. */
export function toDate(cell: Cell, name: string): WrittenDate {
  const date = dateIn(cell);
  // 043020 is a day in April, and not the 43,020th day.
  if (date && !/^\s*0\d+\s*$/.test(String(cell))) return date;
  throw new InputError(`${name} is ${quote(cell)}, which is not a date. Give a date cell, or text such as 2025-12-31.`);
}

/** The one day that a date can be. `order` settles one that could be two, and must suit one that could not. */
export function dayOf(date: WrittenDate, name: string, order?: DateOrder): number {
  const [monthFirst, dayFirst] = DATE_ORDERS.map((each) => date[each]);
  const day = order
    ? date[order]
    : (monthFirst ?? dayFirst) === (dayFirst ?? monthFirst)
      ? (monthFirst ?? dayFirst)
      : undefined;
  if (day !== undefined) return day;
  if (order)
    throw new InputError(
      `${name} can only be ${isoDate((monthFirst ?? dayFirst)!)}, so it is not ${order}. Check it, and dateOrder.`,
    );
  throw new InputError(
    `${name} could be ${isoDate(monthFirst!)} or ${isoDate(dayFirst!)}. Write it as one of those, or add ` +
      `dateOrder=month-first or dateOrder=day-first.`,
  );
}
