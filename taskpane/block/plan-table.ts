// Editing a table of plans a code at a time. Each code has a row of its own, with * for the other columns of codes.
import type { Cell } from "../../functions/reading/cells";
import type { TermName } from "../../functions/reading/fields/annuity";
import type { Extract } from "../../functions/reading/policy-table/extract";
import { headerKey, headingOf } from "../../functions/reading/policy-table/headings";
import type { Layout } from "../../functions/reading/policy-table/layout";
import { ANY, codeOf, isSameCode } from "../../functions/reading/policy-table/plans";
import { SIZES } from "../../functions/reading/policy-table/term-names";
import { plainCell } from "../../functions/reading/row-source";
import { wordsOf } from "../../functions/reading/words";
import type { Setup } from "./setup";

export type Plans = Setup["plans"];

/** More than this is no column of plans or strategies. */
export const MOST_CODES = 200;

/** The distinct codes under each header, with their counts of rows. A column with too many has none. */
export type Codes = ReadonlyMap<string, readonly { code: Cell; rows: number }[] | undefined>;

export async function findCodes(extract: Extract, keys: readonly string[]): Promise<Codes> {
  const { header } = extract.layout;
  const columns = keys.map((key) => header.findIndex((cell) => headerKey(cell) === headerKey(key)));
  const found = keys.map(() => new Map<string, { code: Cell; rows: number }>());
  for await (const [rows] of extract.stretches()) {
    found.forEach((codes, at) => {
      for (let row = 0; row < rows.length && codes.size <= MOST_CODES; row++) {
        const code = plainCell(rows[row][columns[at]]);
        const known = codes.get(codeOf(code));
        if (known) known.rows++;
        else if (codeOf(code) !== "") codes.set(codeOf(code), { code, rows: 1 });
      }
    });
  }
  return new Map(keys.map((key, at) => [key, found[at].size > MOST_CODES ? undefined : [...found[at].values()]]));
}

export const isStrategy = (header: Cell): boolean => /strateg|credit|alloc|segment|fund|bucket/i.test(String(header));

/** The headers of the labels that the plans are joined on. Before there are any plans, those that look like it. */
export function keysOf(plans: Plans, { header, labels, terms }: Layout): string[] {
  const headers = labels
    .map((column) => header[column])
    .filter((cell) => !headingOf(cell))
    .map(String);
  if (plans.length > 0)
    return plans[0].flatMap((cell) => headers.find((each) => headerKey(each) === headerKey(cell)) ?? []);
  if (SIZES.every((name) => terms.some((term) => term.name === name))) return [];
  const isCode = (cell: string): boolean => !wordsOf(cell).some((word) => /^(date|dt|value|amount|rate)$/.test(word));
  return [(cell: string) => /plan|product/i.test(cell), isStrategy]
    .flatMap((suits) => headers.find((cell) => suits(cell) && isCode(cell)) ?? [])
    .filter((key, at, all) => all.indexOf(key) === at);
}

const columnOf = ([header]: Plans, key: string): number =>
  header.findIndex((cell) => headerKey(cell) === headerKey(key));

/** The one column of codes that a row names, or −1 if it names none or several. */
function namedIn(plans: Plans, keys: readonly string[], row: readonly Cell[]): number {
  const named = keys.flatMap((key, at) => (row[columnOf(plans, key)] === ANY ? [] : at));
  return named.length === 1 ? named[0] : -1;
}

function rowOf(plans: Plans, keys: readonly string[], key: string, code: Cell): number {
  const isOwn = (row: readonly Cell[], at: number): boolean =>
    at > 0 && namedIn(plans, keys, row) === keys.indexOf(key) && isSameCode(row[columnOf(plans, key)], code);
  return plans.map(isOwn).lastIndexOf(true);
}

const termAt = (cell: Cell): TermName | undefined =>
  headingOf(cell)?.number === undefined ? headingOf(cell)?.name : undefined;

/** What a code's own row gives. */
export function termsOfCode(plans: Plans, keys: readonly string[], key: string, code: Cell): Map<TermName, string> {
  const row = plans[rowOf(plans, keys, key, code)] ?? [];
  return new Map(
    row.flatMap((cell, column) =>
      termAt(plans[0][column]) && cell !== "" ? [[termAt(plans[0][column])!, String(cell)]] : [],
    ),
  );
}

/** Rows that the editor has no place for: for several codes together, for every policy, or for a code that is not in the extract. */
export function countOtherRows(plans: Plans, keys: readonly string[], codes: Codes): number {
  const shown = new Set(keys.flatMap((key) => (codes.get(key) ?? []).map(({ code }) => rowOf(plans, keys, key, code))));
  return plans.filter((_, at) => at > 0 && !shown.has(at)).length;
}

/** Empty text takes the term away. A later column's rows come later, and so win. */
export function withTerm(
  given: Plans,
  keys: readonly string[],
  key: string,
  code: Cell,
  name: TermName,
  text: string,
): Plans {
  const plans = (given.length > 0 ? given : [keys]).map((row) => [...row]);
  if (!plans[0].some((cell) => termAt(cell) === name)) plans.forEach((row, at) => row.push(at === 0 ? name : ""));
  const isKey = (column: number): boolean => keys.some((each) => columnOf(plans, each) === column);
  let place = rowOf(plans, keys, key, code);
  if (place < 0) {
    const later = plans.findIndex((row, at) => at > 0 && namedIn(plans, keys, row) > keys.indexOf(key));
    place = later < 0 ? plans.length : later;
    plans.splice(
      place,
      0,
      plans[0].map((_, column) => (column === columnOf(plans, key) ? code : isKey(column) ? ANY : "")),
    );
  }
  const column = plans[0].findIndex((cell) => termAt(cell) === name);
  plans[place][column] = text;
  if (plans[place].every((cell, at) => isKey(at) || cell === "")) plans.splice(place, 1);
  return plans.slice(1).some((row) => row[column] !== "")
    ? plans
    : plans.map((row) => row.filter((_, at) => at !== column));
}

export function isKeyInUse(plans: Plans, key: string): boolean {
  return plans.slice(1).some((row) => (row[columnOf(plans, key)] ?? ANY) !== ANY);
}

/** With that column of codes added, or taken away if it is there. */
export function withKeyToggled(given: Plans, keys: readonly string[], key: string): Plans {
  const plans = given.length > 0 ? given : [keys];
  const column = columnOf(plans, key);
  return plans.map((row, at) =>
    column < 0
      ? [...row.slice(0, keys.length), at === 0 ? key : ANY, ...row.slice(keys.length)]
      : row.filter((_, each) => each !== column),
  );
}
