// What is wrong with an extract's columns and plans as a whole.
import { LIFE_TERMS, withoutTable } from "../annuity-terms";
import { isBlank, quote, type Cell } from "../cells";
import type { PolicyValues, TermName } from "../fields/annuity";
import { basisOptions } from "../fields/projection";
import { matchWord } from "../words";
import type { ColumnMap } from "./column-map";
import { doubt, refusal, type Fault } from "./findings";
import { otherColumns } from "./header";
import { headerKey, headingOf, type TermColumns } from "./headings";
import { nearMiss, riderMiss } from "./near-terms";
import { clashIn, notJoined, type Join, type PlanTable } from "./plans";
import type { Row } from "./term-cells";
import { DATES, DESCRIPTIVE, SIZES, TERM_NAMES } from "./term-names";

/** Whether a column, a plan or an option gives that term. */
export type Has = (name: TermName) => boolean;

interface Headers {
  readonly header: Row;
  /** Every term that the header names, whether or not it is used. */
  readonly named: readonly TermColumns[];
  readonly plans?: PlanTable;
  readonly joins: readonly Join[];
  readonly map: ColumnMap;
  readonly standing: Partial<PolicyValues>;
  readonly isProjected: boolean;
  readonly has: Has;
  isUsed(name: TermName): boolean;
}

export const ageUnknown = (sign: string): string =>
  `${sign}, but nothing says how long they have been in force. Name their issueDate in columns, or give elapsed.`;

/** Where nothing says how long the policies have been in force, they are new. That is refused if they do not look it. */
function undated({ has, standing }: Headers): Fault | undefined {
  if (has("elapsed") || DATES.every(has)) return undefined;
  const sign = (["account", "history", "startIndex"] as const).find(has);
  if (has("issueDate") && (sign ?? standing.indexHistory ?? (standing.issueDate && !has("improvement")))) {
    const text =
      "The policies have an issue date, but nothing says what day it is. Give valuationDate, as an option or a column, or give elapsed.";
    return refusal(text);
  }
  if (sign && standing.valuationDate) return refusal(ageUnknown(`The policies have ${sign}`));
  if (!sign && !DATES.some(has)) return undefined;
  const absent = DATES.filter((name) => !has(name)).join(" or ");
  return doubt(`There is no elapsed, and no ${absent}, so every policy is valued as if it were issued today.`);
}

function unsized(has: Has, hasPlans: boolean): Fault | undefined {
  const names = SIZES.filter((name) => !has(name)).join(" and ");
  if (!names) return undefined;
  return refusal(
    hasPlans
      ? `Neither the policies nor their plans give ${names}. Add that to plans, or name its column in columns.`
      : `The policies have no header row with design and years, and no plans. Give ${names} in plans, by code, or say in columns which header holds it.`,
  );
}

/** The terms by which a rate sheet tells its rows apart. */
const LIKE_CODES: readonly TermName[] = [...SIZES, "reset", "buffer", "premium", "account"];

function planFaults(plans: PlanTable, joins: readonly Join[], own: readonly TermColumns[]): Fault[] {
  const unjoined = otherColumns(plans.header, plans.terms).filter(
    (column) => !joins.some(({ plan }) => plan === column),
  );
  if (joins.length === 0 && plans.rows.length > 1) {
    const text =
      "plans shares no column of codes with the policies, so nothing says which row is whose. Head the codes alike in both. Terms are not joined on.";
    return [refusal(text)];
  }
  const shared = plans.terms.filter(({ name }) => own.some((term) => term.name === name));
  const personal = shared.find(({ name }) => DESCRIPTIVE.includes(name));
  const likeCodes = shared.filter(({ name }) => LIKE_CODES.includes(name));
  const clash = personal
    ? notJoined(plans.header[personal.columns[0]], true)
    : clashIn(plans, joins, [...unjoined, ...likeCodes.flatMap(({ columns }) => columns)]);
  const blanks = joins.filter(({ plan }) => plans.rows.some((row) => isBlank(row[plan])));
  return [
    ...(clash ? [refusal(clash)] : []),
    ...blanks.map(({ plan }) =>
      doubt(
        `A row of plans has no ${plans.header[plan]}, so it matches only policies that have none. Type * to match any.`,
      ),
    ),
  ];
}

function lifeFaults({ has, isUsed, isProjected, standing }: Headers): Fault[] {
  if (!has("mortalityTable"))
    return LIFE_TERMS.filter((name) => standing[name] !== undefined && !isUsed(name)).map((name) =>
      refusal(
        isProjected && name === "issueAge"
          ? "issueAge is given, but no payoutRate and no mortalityTable. Give one, or leave it out."
          : withoutTable(name),
      ),
    );
  return has("issueAge")
    ? []
    : [refusal("There is a mortalityTable, but no issueAge. Head a column so, or name one in columns.")];
}

const CHANGING_BENEFITS: readonly TermName[] = ["payoutRate", "riderFee", "withdrawal", "mvaRate", "dynamicLapse"];

function projectionFaults({ isProjected, map }: Headers, cells: Row, terms: readonly TermColumns[]): Fault[] {
  if (!isProjected) {
    const unread = CHANGING_BENEFITS.filter((term) => terms.some(({ name }) => name === term));
    return unread.length > 0
      ? [doubt(`Only a projection reads ${unread.join(" and ")}, so these results leave that out.`)]
      : [];
  }
  const common = ["rate", ...Object.keys(basisOptions)];
  const stray =
    cells.find((cell) => !map.has(headerKey(cell)) && matchWord(String(cell), common)) ??
    (terms.some(({ name }) => name === "rate") && "rate");
  return stray
    ? [
        refusal(
          `In a projection ${quote(stray)} is the same for every policy, and cannot be a column. Make it a label in columns.`,
        ),
      ]
    : [];
}

/** The terms that others work out. */
export function derivedTerms(has: Has): TermName[] {
  const sources: [TermName, boolean][] = [
    ["history", has("indexHistory") || has("startIndex")],
    ["index", has("indexHistory")],
    ["mortality", has("mortalityTable")],
    ["elapsed", DATES.every(has)],
  ];
  return sources.flatMap(([name, isDerived]) => (isDerived ? name : []));
}

/** @param present the terms for which such a header cannot be meant, since they have a column */
function nearMisses(
  { map, joins, has, isUsed, isProjected }: Headers,
  header: Row,
  present: readonly TermColumns[],
  side: keyof Join,
): (Fault | undefined)[] {
  const missing = TERM_NAMES.filter((name) => isUsed(name) && !present.some((term) => term.name === name));
  const isExplained = (cell: Cell, column: number): boolean =>
    map.has(headerKey(cell)) || headingOf(cell) !== undefined || joins.some((join) => join[side] === column);
  return header
    .filter((cell, column) => !isExplained(cell, column))
    .map((cell) => (isProjected ? riderMiss(cell) : undefined) ?? nearMiss(cell, missing, derivedTerms(has)));
}

/** Those that say most come first. */
export function faultsOf(headers: Headers): Fault[] {
  const { header, named, plans, joins, map, has, isUsed } = headers;
  const everyTerm = [...named, ...(plans?.terms ?? [])];
  const keys = new Set([...header, ...(plans?.header ?? [])].map(headerKey));
  const absent = [...map].filter(([key, { heading }]) => heading && !keys.has(key));
  return [
    ...absent.map(([, mapped]) =>
      refusal(`columns names ${quote(mapped.header)}, and no column has that header. Correct it, or remove its row.`),
    ),
    ...everyTerm.flatMap(({ name, problem }) => (problem && isUsed(name) ? refusal(problem) : [])),
    unsized(has, plans !== undefined),
    ...lifeFaults(headers),
    ...projectionFaults(headers, [...header, ...(plans?.header ?? [])], everyTerm),
    ...nearMisses(headers, header, named, "own"),
    ...(plans ? [...nearMisses(headers, plans.header, everyTerm, "plan"), ...planFaults(plans, joins, named)] : []),
    undated(headers),
  ].filter((fault) => fault !== undefined);
}
