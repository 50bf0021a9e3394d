// Options that are one number, or a column by policy year.
import type { ByPolicyYear } from "../../../src/annuities/terms";
import { InputError } from "../../../src/errors";
import { isBlank, isSingle, withoutBlankRows, type Cell, type Range } from "../cells";
import { toNumber } from "../numbers";
import { isHeading, matchWord } from "../words";
import { cellsInLine, optional, rangeField, type Field } from "./kinds";

/** Rates by policy year without the zeros at their end, and how many cells there were with them. */
export type Column = number | { readonly rates: readonly number[]; readonly cells: number };

export const isNone = (cell: Cell): boolean => typeof cell === "string" && matchWord(cell, ["none"]) !== undefined;
const isTitle = (cell: Cell): boolean =>
  !isNone(cell) && (isHeading(cell) || (typeof cell === "string" && /^\s*\d{4}\s+\p{L}/u.test(cell)));

function readColumn(range: Range, name: string): Column {
  const toRate = (cell: Cell, label: string): number => (isNone(cell) ? 0 : toNumber(cell, label));
  if (name === "renewalCap" && range.flat().some(isNone)) {
    throw new InputError(
      "renewalCap is none, which could mean no cap or no renewal. Leave it out, or give a cap out of reach, such as 100%.",
    );
  }
  if (isSingle(range)) return toRate(range[0][0], name);
  const cells = cellsInLine(range, name);
  // A blank between titles is no rate. One under the last title may be a first year without lapses.
  const firstRate = cells.findIndex((cell) => !isBlank(cell) && !isTitle(cell));
  const titles =
    cells
      .slice(0, firstRate < 0 ? cells.length : firstRate)
      .map(isTitle)
      .lastIndexOf(true) + 1;
  if (cells.length === 0) return 0;
  if (titles > 0 && cells[titles] === 0 && name !== "lapse" && name !== "withdrawal") {
    throw new InputError(
      `${name} has 0 or a blank under its title, which would put every rate a year late. ` +
        `Start the range at policy year 1, or type none for a true 0.`,
    );
  }
  const rates = cells.slice(titles).map((cell, year) => toRate(cell, `${name} in policy year ${year + 1}`));
  const last = rates.map(Boolean).lastIndexOf(true);
  const gap = rates.findIndex((rate, year) => rate === 0 && year < last && !isNone(cells[titles + year]));
  if (name === "mortality" && gap >= 0) {
    throw new InputError(
      `mortality in policy year ${gap + 1} is 0 or blank, and later years have rates. Start the range at policy ` +
        `year 1 and fill every year, or type none for a true 0.`,
    );
  }
  return {
    rates,
    cells: (withoutBlankRows(range)[0].length > 1 ? range[0].length : range.length) - titles,
  };
}

/** A list of one rate, which unlike a lone number does not serve every year. */
export function firstYearOnly(rate: number): Column {
  return rate === 0 ? 0 : { rates: [rate], cells: 1 };
}

export function byPolicyYear(help: string): Field<Column> {
  return optional(rangeField("list", `${help} One number, or a column by policy year from issue.`, readColumn), 0);
}

/** A zero and an empty cell look alike, so zeros at the end count only where the range is just as long as the term. */
export function ratesIn(column: Column, years: number, mostZeros = Infinity): ByPolicyYear {
  if (typeof column === "number") return column;
  const { rates, cells } = column;
  const zeros = cells - rates.length;
  const fitsTheTerm = cells <= Math.ceil(years - 1e-9) && zeros <= mostZeros;
  return fitsTheTerm ? [...rates, ...new Array<number>(zeros).fill(0)] : rates;
}
