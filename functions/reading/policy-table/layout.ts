// What each column of an extract is for, from its header, the plans and the block's options. No row is needed.
import { LIFE_TERMS } from "../annuity-terms";
import type { Range } from "../cells";
import { interimOptions, type PolicyValues, type TermName } from "../fields/annuity";
import { projectedTerms } from "../fields/projected-terms";
import type { ColumnMap } from "./column-map";
import { otherColumns, readHeader } from "./header";
import { headerKey, type TermColumns } from "./headings";
import { faultsOf, type Has } from "./layout-faults";
import { joinsOf, type Join, type PlanTable } from "./plans";
import type { Row } from "./term-cells";
import { DATES, DESCRIPTIVE, MARKET, PERIOD_START } from "./term-names";

export interface BlockInputs {
  /** The market and the options that were given, which serve every policy. */
  readonly standing: Partial<PolicyValues>;
  readonly plans?: Range;
  readonly columns?: Range;
  readonly wantsInterim: boolean;
  /** The valuation date: the block's, or the commonest among its first policies. */
  readonly today?: number;
  readonly isProjected?: boolean;
  /** A projection's years. */
  readonly horizon?: number;
  /** The day of the rates, where they were picked from a table of several. */
  readonly curveDay?: number;
  /** What the host had to assume, as of a file's encoding. */
  readonly doubts?: readonly string[];
}

export interface Layout {
  readonly header: Row;
  readonly inputs: BlockInputs;
  /** The policies' columns that are read, and those that name a term which nothing uses here. */
  readonly terms: readonly TermColumns[];
  readonly unused: readonly TermColumns[];
  /** The columns that go out beside the results. */
  readonly labels: readonly number[];
  /** A column of the days on which the periods began, to check the dates against. */
  readonly periodStart?: number;
  /** With only the terms that are read. */
  readonly plans?: PlanTable;
  readonly joins: readonly Join[];
  readonly standing: Partial<PolicyValues>;
  /** The part of the market that nothing gives. Rows can be read without it. */
  readonly unquoted: readonly TermName[];
  /** Whether `elapsed` comes from the dates. */
  readonly isDated: boolean;
  /** Whether nothing gives it, so that every policy is issued today. */
  readonly isNew: boolean;
  /** Why a term would not be read here, or undefined if it would. */
  whyUnused(name: TermName): string | undefined;
  /** With any of these, no policy can be valued. */
  readonly problems: readonly string[];
  readonly doubts: readonly string[];
}

function whyUnused(name: TermName, has: Has, { wantsInterim, isProjected }: BlockInputs): string | undefined {
  if (name in projectedTerms && !isProjected) return "only a projection reads it";
  if (name === "issueAge" && isProjected && has("payoutRate")) return undefined;
  if (name in interimOptions) return wantsInterim ? undefined : "results has no interim";
  if (LIFE_TERMS.includes(name)) return has("mortalityTable") ? undefined : "there is no mortalityTable";
  if (!DATES.includes(name) || has("indexHistory")) return undefined;
  if (name === "issueDate" && has("improvement") && has("mortalityTable") && !has("issueYear")) return undefined;
  if (has("elapsed")) return "elapsed is given";
  return DATES.every(has) ? undefined : `there is no ${DATES.find((each) => each !== name)}`;
}

export function layoutOf(header: Row, inputs: BlockInputs, map: ColumnMap, plans: PlanTable | undefined): Layout {
  const named = readHeader(header, map);
  const everyTerm = [...named, ...(plans?.terms ?? [])];
  const has: Has = (name) => inputs.standing[name] !== undefined || everyTerm.some((term) => term.name === name);
  const isUsed = ({ name }: TermColumns): boolean => !whyUnused(name, has, inputs);
  const joins = plans ? joinsOf(header, named, plans) : [];
  const isDated = !has("elapsed") && DATES.every(has);
  const isNew = !has("elapsed") && !isDated;

  const faults = faultsOf({
    header,
    named,
    plans,
    joins,
    map,
    standing: inputs.standing,
    isProjected: inputs.isProjected ?? false,
    has,
    isUsed: (name) => !whyUnused(name, has, inputs),
  });
  const terms = named.filter(isUsed);
  const periodStart = header.findIndex((cell) => PERIOD_START.test(headerKey(cell)));
  return {
    header,
    inputs,
    terms,
    unused: named.filter((term) => !isUsed(term)),
    labels: otherColumns(
      header,
      terms.filter(({ name }) => !DESCRIPTIVE.includes(name)),
    ),
    periodStart: isDated && periodStart >= 0 ? periodStart : undefined,
    plans: plans && { ...plans, terms: plans.terms.filter(isUsed) },
    joins,
    standing: isNew ? { ...inputs.standing, elapsed: 0 } : inputs.standing,
    unquoted: inputs.isProjected ? [] : MARKET.filter((name) => !has(name)),
    isDated,
    isNew,
    whyUnused: (name) => whyUnused(name, has, inputs),
    problems: faults.filter(({ isRefused }) => isRefused).map(({ text }) => text),
    doubts: [...(inputs.doubts ?? []), ...faults.filter(({ isRefused }) => !isRefused).map(({ text }) => text)],
  };
}
