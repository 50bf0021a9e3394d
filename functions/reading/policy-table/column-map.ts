// The `columns` option: what the user says that each header holds.
import { InputError, listed } from "../../../src/errors";
import { isBlank, quote, type Cell, type Range } from "../cells";
import type { TermName } from "../fields/annuity";
import { word } from "../fields/kinds";
import { matchWord, nearWord } from "../words";
import { isShare } from "./column-units";
import { COLUMN_UNITS, headerKey, headingOf, SURENESS, type ColumnUnit, type Heading } from "./headings";
import { AMOUNTS, DATES, TERM_NAMES } from "./term-names";

export const LABEL = "label";

/** By each header's key: the header as it was written, and its term unless it is a label. */
export type ColumnMap = ReadonlyMap<string, { readonly header: Cell; readonly heading?: Heading }>;

const unitField = word("", COLUMN_UNITS, {
  "%": "percent",
  $: "money",
  decimals: "decimal",
  mdy: "month-first",
  dmy: "day-first",
});

export function unitsOf(name: TermName): readonly ColumnUnit[] {
  if (DATES.includes(name)) return ["month-first", "day-first"];
  return AMOUNTS.includes(name) ? ["money"] : isShare(name) ? ["percent", "decimal"] : [];
}

function isTitles([header, term]: readonly Cell[]): boolean {
  return (
    isBlank(term) ||
    (/^(header|heading|column|field|name|source)/i.test(String(header)) &&
      !headingOf(term) &&
      !matchWord(String(term), [LABEL]))
  );
}

function mappedHeading([header, term, written = 0]: readonly Cell[]): Heading | undefined {
  if (matchWord(String(term), [LABEL])) return undefined;
  const heading = headingOf(term);
  if (!heading) {
    const near = nearWord(String(term), TERM_NAMES);
    throw new InputError(
      `columns says that ${quote(header)} holds ${quote(term)}, which is not a term.${near ? ` Did you mean ${near}?` : ""} ` +
        `Give an argument or option of QMC.EIA, or the word label.`,
    );
  }
  if (isBlank(written)) {
    // "Rate (%)" mapped to a term keeps its doubt.
    const unit = heading.unit ?? (isShare(heading.name) && /%/.test(String(header)) ? "%" : undefined);
    return { ...heading, unit, sureness: SURENESS.mapped };
  }
  const unit = unitField.read([[written]], `The unit of ${quote(header)} in columns`);
  const units = unitsOf(heading.name);
  if (units.includes(unit)) return { ...heading, unit, sureness: SURENESS.mapped };
  throw new InputError(
    `columns gives ${quote(header)} the unit ${unit}, and ${heading.name} takes ${units.length > 0 ? listed(units) : "none"}.`,
  );
}

export function readColumnMap(range: Range = [[0]]): ColumnMap {
  const filled = range.filter((row) => !row.every(isBlank));
  const wide = filled.find((row) => row.slice(3).some((cell) => !isBlank(cell)));
  if (wide || (filled.length > 0 && filled[0].length < 2)) {
    throw new InputError(
      "columns needs a row for each header: the header, the term that it holds or the word label, and perhaps its unit.",
    );
  }
  const first = filled.findIndex((row) => !isTitles(row));
  const map = new Map<string, { header: Cell; heading?: Heading }>();
  for (const row of first < 0 ? [] : filled.slice(first)) {
    const [header] = row;
    if (map.has(headerKey(header))) throw new InputError(`columns has ${quote(header)} twice. Keep one row for it.`);
    map.set(headerKey(header), { header, heading: mappedHeading(row) });
  }
  return map;
}
