// A table of plans, which gives terms to the policies that have its codes.
import { LRUCache } from "lru-cache";
import { InputError, show } from "../../../src/errors";
import { isBlank, quote, type Cell, type Range } from "../cells";
import type { TermName } from "../fields/annuity";
import type { ColumnMap } from "./column-map";
import { findHeader, readHeader } from "./header";
import { headerKey, type TermColumns } from "./headings";
import { isMarkedZero, isZero, type Row } from "./term-cells";

export const ANY = "*";
const MOST_PLAN_ROWS = 50_000;

/** Each sets what the other would, so a later row's takes the place of both. */
const RIVALS: Partial<Record<TermName, TermName>> = { renewalCap: "budget", budget: "renewalCap" };

export interface PlanTable {
  readonly header: Row;
  readonly rows: Range;
  readonly terms: readonly TermColumns[];
}

/** A column that the two tables share, by its place in each. */
export interface Join {
  readonly own: number;
  readonly plan: number;
}

/** What all the rows that match a policy give it, as one row of the plans. */
export interface Plan {
  readonly row: Row;
  /** The joins whose code no row names, though other codes are named. */
  readonly unnamed: readonly Join[];
}

/** Undefined for a range with nothing in it. */
export function readPlanTable(range: Range | undefined, map: ColumnMap): PlanTable | undefined {
  const filled = (range ?? []).filter((row) => !row.every(isBlank));
  if (filled.length === 0) return undefined;
  if (filled.length > MOST_PLAN_ROWS) {
    throw new InputError(
      `plans has more than ${show(MOST_PLAN_ROWS)} rows. Put what differs by policy among the policies' own columns.`,
    );
  }
  const place = findHeader(filled, new Set(map.keys()));
  const terms = place < 0 ? [] : readHeader(filled[place], map);
  if (terms.length > 0 && place < filled.length - 1)
    return { header: filled[place], rows: filled.slice(place + 1), terms };
  throw new InputError(
    "plans needs a header, and a row for each plan under it. Head its codes as the policies do, and its terms with the names of QMC.EIA's arguments and options.",
  );
}

/** Case and spacing do not tell codes apart. */
export function codeOf(cell: Cell): string {
  return isZero(cell)
    ? ""
    : String(cell)
        .normalize("NFKC")
        .replace(/\p{Cf}/gu, "")
        .trim()
        .replace(/\s+/g, " ")
        .toLowerCase();
}

/** A sheet turns the code 007 into the number 7, so a number matches any way of writing it. Two texts must be alike. */
const looseCode = (cell: Cell): string =>
  /^\d{1,15}(\.\d+)?$/.test(codeOf(cell)) ? String(Number(codeOf(cell))) : codeOf(cell);
export const isSameCode = (left: Cell, right: Cell): boolean =>
  typeof left === "string" && typeof right === "string"
    ? codeOf(left) === codeOf(right)
    : looseCode(left) === looseCode(right);

const isAny = (cell: Cell): boolean => codeOf(cell) === ANY;

/** Throws an InputError for a policy that no row matches. */
export function planFinder({ header, rows, terms }: PlanTable, joins: readonly Join[]): (policy: Row) => Plan {
  // Rows are indexed by the codes that they name, so a policy needs one look for each pattern of stars.
  const patterns = new Map<string, { named: Join[]; places: Map<string, number[]> }>();
  const keyOf = (cells: Cell[]): string => JSON.stringify(cells.map(looseCode));
  rows.forEach((row, place) => {
    const named = joins.filter(({ plan }) => !isAny(row[plan]));
    const pattern = named.map(({ plan }) => plan).join();
    if (!patterns.has(pattern)) patterns.set(pattern, { named, places: new Map() });
    const [{ places }, key] = [patterns.get(pattern)!, keyOf(named.map(({ plan }) => row[plan]))];
    if (!places.get(key)?.push(place)) places.set(key, [place]);
  });
  const expected = patterns.has("") ? [] : joins.filter(({ plan }) => rows.some((row) => !isAny(row[plan])));

  function find(policy: Row): Plan | string {
    const matching = [...patterns.values()]
      .flatMap(({ named, places }) =>
        (places.get(keyOf(named.map(({ own }) => policy[own] ?? 0))) ?? []).filter((place) =>
          named.every(({ own, plan }) => isSameCode(policy[own] ?? 0, rows[place][plan])),
        ),
      )
      .sort((left, right) => left - right)
      .map((place) => rows[place]);
    if (matching.length === 0) {
      const codes = joins.map(({ own, plan }) => `${header[plan]} ${quote(policy[own] ?? 0)}`);
      return `No row of plans matches ${codes.join(" and ")}. Add one.`;
    }
    const row = header.map((): Cell => 0);
    const lastGiving = (columns: readonly number[]): number =>
      matching.map((each) => columns.some((column) => !isZero(each[column]))).lastIndexOf(true);
    for (const { name, columns } of terms) {
      const last = lastGiving(columns);
      const rivals = terms.find((other) => other.name === RIVALS[name])?.columns ?? [];
      const rival = lastGiving(rivals);
      const isReplaced = rival > last && !rivals.every((column) => isMarkedZero(matching[rival][column]));
      if (last >= 0 && !isReplaced) for (const column of columns) row[column] = matching[last][column];
    }
    return { row, unnamed: expected.filter(({ plan }) => matching.every((each) => isAny(each[plan]))) };
  }

  const known = new LRUCache<string, Plan | string>({ max: 10_000 });
  return (policy) => {
    const key = JSON.stringify(joins.map(({ own }) => policy[own]));
    let plan = known.get(key);
    if (!plan) known.set(key, (plan = find(policy)));
    if (typeof plan === "string") throw new InputError(plan);
    return plan;
  };
}

/**
 * Later rows win. But rows with the same codes that differ in a column that is not joined were meant to be told apart
 * by it, and so were those with a * there.
 * @param unjoined the columns of the plans that look like codes
 */
export function clashIn(
  { header, rows, terms }: PlanTable,
  joins: readonly Join[],
  unjoined: readonly number[],
): string | undefined {
  const earlier = new Map<string, Row>();
  const isJoined = (column: number): boolean => joins.some(({ plan }) => plan === column);
  for (const row of rows) {
    const key = JSON.stringify(joins.map(({ plan }) => codeOf(row[plan])));
    const before = earlier.get(key);
    earlier.set(key, row);
    const differs = (column: number): boolean =>
      !!before && !isZero(row[column]) && codeOf(before[column]) !== codeOf(row[column]);
    const givesMore = (column: number): boolean =>
      terms.some(({ columns }) => columns.some((each) => each !== column && differs(each)));
    const starred = row.findIndex((cell, column) => isAny(cell) && !isJoined(column));
    const column = starred >= 0 ? starred : unjoined.find((each) => differs(each) && givesMore(each));
    if (column !== undefined)
      return notJoined(
        header[column],
        terms.some(({ columns }) => columns.includes(column)),
      );
  }
  return undefined;
}

export function notJoined(header: Cell, isTerm: boolean): string {
  const reason = isTerm
    ? "plans are not joined on a term. Join them on a column of codes, or make it a label in columns"
    : "the policies have no label with that header. Head the two alike, or remove the column";
  return `plans tells its rows apart by ${quote(header)}, but ${reason}.`;
}

/** The joins of a table of plans: the headers that it shares with the policies, and that are no terms in either. */
export function joinsOf(header: Row, terms: readonly TermColumns[], plans: PlanTable): Join[] {
  const isTerm = (some: readonly TermColumns[], column: number): boolean =>
    some.some(({ columns }) => columns.includes(column));
  return plans.header.flatMap((cell, plan) => {
    const own = header.findIndex((each, column) => headerKey(each) === headerKey(cell) && !isTerm(terms, column));
    return isBlank(cell) || own < 0 || isTerm(plans.terms, plan) ? [] : { own, plan };
  });
}
