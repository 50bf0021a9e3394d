// A surface's tenors in years, from labels, plain numbers or dates.
import { InputError, show } from "../../../src/errors";
import { isoDate } from "../../../src/market/days";
import { isText, quote, type Cell } from "../cells";
import { OptionNeeded } from "../curve-table/table";
import { DATE_ORDERS, dateIn, type DateOrder, type WrittenDate } from "../dates";
import { hasUnit, isMoney, numberIn } from "../numbers";
import { isTenorHeading, labelledTenor, tenorsInYear, unitsInYear } from "../tenors";
import { wordsOf } from "../words";
import { distinct, isWrittenDate, rising } from "./figures";
import { namesStrikes, namesTenors, partsOf } from "./headings";
import type { Line, SurfaceChoices, SurfaceTable } from "./table";

const DAYS_IN_YEAR = 365;
/** 1954, or 55 years of days. */
const FIRST_SERIAL = 20_000;
const EITHER_ORDER = "dateOrder=month-first or dateOrder=day-first";

function expiryIn(cell: Cell): WrittenDate | undefined {
  return isWrittenDate(cell) || Number(cell) >= FIRST_SERIAL ? dateIn(cell) : undefined;
}

/** @param name of the dates, to start a message */
function serialsOf(name: string, cells: readonly Cell[], order: DateOrder | undefined): number[] {
  const dates = cells.map((cell) => dateIn(cell)!);
  const readings = (order ? [order] : DATE_ORDERS)
    .map((each) => dates.map((date) => date[each]))
    .filter((serials): serials is number[] => !serials.includes(undefined));
  if (readings.length === 0) {
    throw new InputError(`${name} cannot be read ${order ?? "all one way"}. Write dates as in 2026-03-20.`);
  }
  const doubtful = readings[0].findIndex((serial, at) => serial !== readings.at(-1)![at]);
  if (doubtful < 0) return readings[0];
  throw new OptionNeeded(`${name} can be read day first or month first: ${quote(cells[doubtful])}.`, EITHER_ORDER);
}

function todayOf({ valuationDate, dateOrder }: SurfaceChoices): number {
  if (valuationDate === undefined) {
    throw new OptionNeeded(
      "The table's tenors are dates.",
      "valuationDate= with the day of the quotes, such as 2025-12-31",
    );
  }
  if (dateIn(valuationDate)) return serialsOf("valuationDate", [valuationDate], dateOrder)[0];
  throw new InputError(
    `valuationDate is ${quote(valuationDate)}, which is not a date. Give a date cell, or text such as 2025-12-31.`,
  );
}

function yearsToDates(cells: readonly Cell[], choices: SurfaceChoices): number[] {
  const today = todayOf(choices);
  const kinds = cells.map((cell) => dateIn(cell)!.kind);
  if (kinds.includes("serial") && kinds.includes("numeric")) {
    throw new InputError(
      "Some of the table's expiries are dates and some are text, so Excel may have exchanged days and months. " +
        "Import them all as text, or write them as in 2026-03-20.",
    );
  }
  const serials = serialsOf("The table's expiries", cells, choices.dateOrder);
  const past = serials.find((serial) => serial <= today);
  if (past !== undefined) {
    throw new InputError(
      `The table has quotes that expire on ${isoDate(past)}, and valuationDate is ${isoDate(today)}. Remove them, or ` +
        `correct the date.`,
    );
  }
  const isFirst = (serial: number): boolean => isoDate(serial).endsWith("-01");
  if (serials.length > 1 && kinds.includes("serial") && serials.every(isFirst) && !isFirst(today)) {
    throw new InputError(
      "Every expiry is the first of a month, which is what Excel makes of Dec-26. Give the days of expiry, or if " +
        "these are right, give them as text.",
    );
  }
  return serials.map((serial) => (serial - today) / DAYS_IN_YEAR);
}

/** Whether numbers with no unit are unlike the usual runs of months and of days. */
function areYears(values: readonly number[]): boolean {
  const has = (value: number): boolean => values.includes(value);
  const [least, most] = [values[0], values.at(-1)!];
  if (most <= 5) return true;
  if (most > 30 || least > 2) return false;
  if (has(5) && (has(7) || has(10)) && !has(11)) return true;
  return values.some((value) => value > 1 && !Number.isInteger(value)) || (least < 1 && !has(6) && !has(12));
}

/** "Days", "T (months)", "tenors in months" and "days to expiry" do. "End of day" and "Year-end vols" do not. */
function namesUnit(text: string): boolean {
  const words = wordsOf(text.replace(/\d[\s-]*\p{L}+/gu, " ").replace(/[([]/g, " in "));
  const leads = (word = ""): boolean => /^(in|t|calendar|trading|business)$/.test(word) || isTenorHeading(word);
  const follows = (word = ""): boolean => /^(to|till|until|left|frac\w*)$/.test(word);
  return words.some(
    (word, at) => unitsInYear(word) && (isTenorHeading(text) || leads(words[at - 1]) || follows(words[at + 1])),
  );
}

/** How many of a line's plain numbers make a year. Its own heading says so first, and then a title about tenors. */
function perYear(
  values: readonly number[],
  heading: string,
  notes: readonly string[],
  { tenors }: SurfaceChoices,
): number {
  if (tenors) return unitsInYear(tenors)!;
  const about = (texts: readonly string[]): string[] =>
    texts
      .flatMap((text) => text.split(/[,;]/))
      .flatMap(partsOf)
      .filter((part) => namesTenors(part) && namesUnit(part));
  const stated = about([heading]).length > 0 ? about([heading]) : about(notes);
  const units = distinct(stated.filter((part) => !namesStrikes(part)).map(tenorsInYear));
  if (units.length === 1) return units[0];
  // "No. of months" is not taken at its word, but it does rule out a guess.
  const hints = [heading, ...notes].flatMap((text) => wordsOf(text.replace(/\d[\s-]*\p{L}+|days\s*\/\s*36\d/giu, " ")));
  const isHinted = hints.some((word) => word.endsWith("s") && (unitsInYear(word) ?? 1) !== 1);
  if (stated.length === 0 && !isHinted && areYears(values)) return 1;
  throw new OptionNeeded(
    `The table's tenors run from ${show(values[0])} to ${show(values.at(-1)!)}, and it does not settle their unit.`,
    "tenors=years, tenors=months, tenors=weeks or tenors=days",
  );
}

function plainTenor(cell: Cell): number {
  const value = hasUnit(cell) || isMoney(cell) ? undefined : numberIn(cell, "A tenor");
  if (value !== undefined && value > 0) return value;
  throw new InputError(
    `The table has quotes at the tenor ${quote(cell)}. Give a time to come: a number, a label such as 3M, or a whole ` +
      `date such as 2026-03-20.`,
  );
}

function yearsAlong({ heading, cells }: Line, notes: readonly string[], choices: SurfaceChoices): number[] {
  const years = new Map<Cell, number>();
  const [dates, plain]: Cell[][] = [[], []];
  for (const cell of distinct(cells)) {
    const labelled = labelledTenor(cell);
    if (labelled) years.set(cell, labelled);
    else (expiryIn(cell) ? dates : plain).push(cell);
  }
  if (plain.length > 0) {
    const values = plain.map(plainTenor);
    const units = perYear(rising(values), heading, notes, choices);
    plain.forEach((cell, at) => years.set(cell, values[at] / units));
  }
  if (dates.length > 0) yearsToDates(dates, choices).forEach((value, at) => years.set(dates[at], value));
  return cells.map((cell) => years.get(cell)!);
}

/** Dates are the most exact, and labels the least. */
function roughness({ cells }: Line): number {
  return distinct(cells).every(expiryIn) ? 0 : cells.some((cell) => isText(cell) && labelledTenor(cell)) ? 2 : 1;
}

/** A label such as 3M may stand for the nearest listed expiry. */
const slack = (tenor: number): number => Math.min(0.05 + 0.05 * tenor, 0.012 + 0.5 * tenor);

/** Dates that go unused must be the tenors' expiries, and not the days of several sets of quotes. */
function checkExpiries({ heading, cells }: Line, years: readonly number[]): void {
  const dates = new Map(distinct(cells).map((cell) => [cell, dateIn(cell)!]));
  const fits = (order: DateOrder): boolean => {
    const starts = cells.map((cell, at) => dates.get(cell)![order]! / DAYS_IN_YEAR - years[at]);
    const byTenor = new Map(years.map((tenor, at) => [tenor, cells[at]]));
    return years.every(
      (tenor, at) =>
        byTenor.get(tenor) === cells[at] && Math.abs(starts[at] - starts[0]) <= slack(tenor) + slack(years[0]),
    );
  };
  if (DATE_ORDERS.some(fits)) return;
  throw new InputError(
    `The table's dates under ${quote(heading || cells[0])} are not its tenors' expiries. Give the quotes of one day, or ` +
      `leave those dates out.`,
  );
}

/** The years at each place along the table's tenors. Where it gives them twice, the two must agree. */
export function tenorsOf({ tenors, notes }: SurfaceTable, choices: SurfaceChoices): number[] {
  const ranked = [...tenors].sort((left, right) => roughness(left) - roughness(right));
  const undated = ranked.filter(roughness);
  const lines = choices.valuationDate === undefined && undated.length > 0 ? undated : ranked;
  const [years, ...others] = lines.map((line) => yearsAlong(line, notes, choices));
  others.forEach((other, index) => {
    const at = years.findIndex((tenor, place) => Math.abs(tenor - other[place]) > slack(tenor));
    if (at < 0) return;
    throw new InputError(
      `The table gives one tenor as ${quote(lines[0].cells[at])} and as ${quote(lines[index + 1].cells[at])}, which are ` +
        `${show(years[at])} and ${show(other[at])} years. Keep one of those lines, and check any valuationDate.`,
    );
  });
  for (const line of ranked) if (!lines.includes(line)) checkExpiries(line, years);
  return years;
}

export const hasExpiryDates = ({ tenors }: SurfaceTable): boolean => tenors.some((line) => roughness(line) === 0);
