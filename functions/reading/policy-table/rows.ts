// Rows of a table of policies, read as contracts. A policy's own cell wins over its plan, and a plan over an option.
import { NEXT_TO_NOTHING } from "../../../src/annuities/budget";
import { InputError, unlessRefused } from "../../../src/errors";
import { annuityTerms, LIFE_TERMS, projectionTerms, type PolicyTerms, type StatedValues } from "../annuity-terms";
import { quote } from "../cells";
import { isTermOf, type AnnuityValues, type TermName } from "../fields/annuity";
import type { Sizes } from "./column-units";
import { doubtFinder } from "./doubts";
import type { Findings } from "./findings";
import type { TermColumns } from "./headings";
import type { Layout } from "./layout";
import { planFinder, type Plan } from "./plans";
import { exhaustedPolicy, projectionDoubts } from "./riders";
import { checkStanding } from "./standing-checks";
import { ORIGIN, TermCells, type Origin, type Row, type TermSource } from "./term-cells";
import { DATES, MARKET, RATES, SIZES, TERM_NAMES } from "./term-names";

/** An empty cell under one of these is 0, as in a formula, whatever the option. Under any other term it gives nothing. */
const ZERO_WHEN_EMPTY: readonly TermName[] = [
  ...SIZES,
  ...MARKET,
  ...RATES,
  "guarantee",
  "guaranteeRate",
  "premium",
  "elapsed",
];

/** Systems fill these with "0%" where they have no figure. */
const NEVER_ZERO: readonly TermName[] = ["participation", "cap", "fixedRate", "renewalCap", "budget"];

export interface PolicyTable {
  readonly sources: readonly TermSource[];
  /** A column has one unit, which only the whole column shows. So every row is looked at before any is read. */
  readonly needsLooking: boolean;
  look(row: Row): void;
  /** Throws an InputError for a row that cannot be read. */
  read(row: Row, findings: Findings): PolicyTerms;
}

type Values = Record<string, unknown>;

/** Of two terms that exclude each other, the one given nearer to the policy stays. Given alike, both do, and are refused. */
function keepNearer(values: Values, originOf: (name: TermName) => Origin, first: TermName, second: TermName): void {
  if (!values[first] || !values[second] || originOf(first) === originOf(second)) return;
  values[originOf(first) > originOf(second) ? second : first] = undefined;
}

export function policyTable(layout: Layout): PolicyTable {
  const { standing, plans, joins, isDated } = layout;
  const cellsOf = (terms: readonly TermColumns[], name: TermName): TermCells | undefined =>
    terms.filter((term) => term.name === name).map((term) => new TermCells(term, standing.dateOrder))[0];
  const sources = TERM_NAMES.map((name) => ({
    name,
    own: cellsOf(layout.terms, name),
    planned: cellsOf(plans?.terms ?? [], name),
  })).filter(({ own, planned }) => own ?? planned);
  const some = (...names: TermName[]): TermSource[] => sources.filter(({ name }) => names.includes(name));
  const [sizing, money, [account]] = [some("design", "years", "reset"), some("premium", "account"), some("account")];
  const others = sources.filter((source) => !sizing.includes(source));
  const findPlan = plans ? planFinder(plans, joins) : (): Plan => ({ row: [], unnamed: [] });
  const { isProjected } = layout.inputs;
  const needed = [
    ...MARKET.filter((name) => !isProjected && !layout.unquoted.includes(name)),
    ...(isDated ? DATES : []),
  ];
  const noteDoubts = doubtFinder(layout, sources);

  function originOf({ name, own, planned }: TermSource, row: Row, plan: Row): Origin {
    const hasPlan = planned?.isFilled(plan) ?? false;
    if (own?.isFilled(row) && !(hasPlan && NEVER_ZERO.includes(name) && own.isMarkedZero(row))) return ORIGIN.own;
    if (hasPlan) return ORIGIN.plan;
    const hasOption = standing[name] !== undefined;
    const fallsBack =
      !own || !ZERO_WHEN_EMPTY.includes(name) || (hasOption && (planned !== undefined || name === "vol"));
    return !fallsBack ? ORIGIN.own : hasOption ? ORIGIN.option : ORIGIN.nowhere;
  }

  function asWritten(wanted: readonly TermSource[], row: Row, plan: Row): Values {
    const values: Values = {};
    for (const source of wanted) {
      const origin = originOf(source, row, plan);
      values[source.name] =
        origin === ORIGIN.own
          ? source.own!.asWritten(row)
          : origin === ORIGIN.plan
            ? source.planned!.asWritten(plan)
            : undefined;
    }
    return values;
  }

  function sizesOf(row: Row, plan: Row): Sizes | undefined {
    const written = unlessRefused(() => asWritten(sizing, row, plan) as Partial<Sizes>);
    return written?.design && written.years
      ? ({ ...written, reset: written.reset ?? standing.reset } as Sizes)
      : undefined;
  }
  const sourcesFor = (sizes: Sizes | undefined): TermSource[] =>
    sizes?.design === "fixed" ? others.filter(({ name }) => isTermOf("fixed", name)) : others;

  // The plans that no policy has this month show their columns' units too.
  for (const plan of plans?.rows ?? []) {
    const sizes = sizesOf([], plan);
    for (const { planned } of sourcesFor(sizes)) planned?.lookAtPlan(plan, sizes);
  }

  function look(row: Row): void {
    const plan = unlessRefused(() => findPlan(row).row) ?? [];
    const sizes = sizesOf(row, plan);
    for (const { own, planned } of sourcesFor(sizes)) {
      own?.look(row, sizes);
      planned?.lookAtPlan(plan, sizes);
    }
    if (!account?.own || (!sizes && layout.problems.length === 0)) return;
    unlessRefused(() => {
      const { account: amount, premium = standing.premium } = asWritten(money, row, plan) as Partial<AnnuityValues>;
      account.own!.accounts!.look({ account: amount, premium });
    });
  }

  let inPercent: Record<"own" | "planned", TermName | undefined> | undefined;
  const firstInPercent = (side: "own" | "planned"): TermName | undefined =>
    sources.find((source) => source[side]?.shares?.isPercent && source[side].term.unit !== "percent")?.name;

  function read(row: Row, findings: Findings): PolicyTerms {
    inPercent ??= { own: firstInPercent("own"), planned: firstInPercent("planned") };
    const plan = findPlan(row);
    const values: Values = { ...standing };
    const stated = values as StatedValues;
    const origins = new Map<TermName, Origin>();
    function take(source: TermSource): void {
      const origin = originOf(source, row, plan.row);
      origins.set(source.name, origin);
      if (origin < ORIGIN.plan) return;
      const [side, cells] = origin === ORIGIN.own ? (["own", row] as const) : (["planned", plan.row] as const);
      values[source.name] = source[side]!.read(cells);
      source[side]!.check(cells, stated, inPercent![side]);
    }
    function need(names: readonly TermName[]): void {
      const name = names.find((each) => values[each] === undefined);
      if (name)
        throw new InputError(
          `There is no ${name} for this policy${codesOf(layout, row)}. Give it in the policy's row${plans ? ", or in plans" : ""}.`,
        );
    }
    sizing.forEach(take);
    need(SIZES);
    const { design } = stated;
    for (const source of others) {
      // A count of fixings on the wrong design is a sign of the wrong design, and the engine says so.
      const isCount = source.name === "observations" || source.name === "months";
      const isIdle = design === "fixed" && (source.name === "vol" || source.name === "dividend");
      if (!isIdle && (isCount || isTermOf(design, source.name))) take(source);
    }
    if (design === "fixed") [values.vol, values.dividend] = [0, 0];
    need(needed);

    const origin = (name: TermName): Origin =>
      origins.get(name) ?? (standing[name] === undefined ? ORIGIN.nowhere : ORIGIN.option);
    if (stated.renewalCap && stated.budget === NEXT_TO_NOTHING) values.budget = undefined;
    keepNearer(values, origin, "renewalCap", "budget");
    keepNearer(values, origin, "mortality", "mortalityTable");
    const projected = isProjected && projectionTerms(stated);
    if (!stated.mortalityTable) for (const name of LIFE_TERMS) values[name] = undefined;
    const terms: Values = stated.history?.length ? { ...values, startIndex: undefined } : values;
    const exhausted = projected && account?.own && exhaustedPolicy(terms as StatedValues, projected);
    if (!exhausted && origin("account") === ORIGIN.own)
      values.account = terms.account = account.own!.accounts!.read(stated);
    const policy = exhausted || Object.assign(annuityTerms(terms as StatedValues), projected);
    const whole = { row, plan, stated, policy, origin };
    if (!exhausted) checkStanding(whole, layout, account?.own);
    noteDoubts(whole, findings);
    if (projected) for (const doubt of projectionDoubts(whole, layout, findings)) findings.doubts.add(doubt);
    return policy;
  }

  return {
    sources,
    needsLooking: sources.some(({ own, planned }) => own?.needsLooking || planned?.needsLooking),
    look,
    read,
  };
}

function codesOf({ header, joins }: Layout, row: Row): string {
  return joins.length === 0 ? "" : ` (${joins.map(({ own }) => `${header[own]} ${quote(row[own] ?? 0)}`).join(", ")})`;
}
