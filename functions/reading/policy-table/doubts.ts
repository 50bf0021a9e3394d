// What a row leaves to be assumed, though it can be valued.
import { NEXT_TO_NOTHING } from "../../../src/annuities/budget";
import { calendarOf } from "../../../src/annuities/calendar";
import { dayOfFixing } from "../../../src/annuities/in-force/dated-terms";
import { closeIfKnown } from "../../../src/annuities/in-force/index-history";
import { unlessRefused } from "../../../src/errors";
import { isoDate } from "../../../src/market/days";
import { datingOf, type PolicyTerms, type StatedValues } from "../annuity-terms";
import { quote } from "../cells";
import { DATE_ORDERS, dateIn, dayOf } from "../dates";
import { isTermOf, type TermName } from "../fields/annuity";
import type { Findings } from "./findings";
import type { Layout } from "./layout";
import type { Plan } from "./plans";
import { ORIGIN, type Origin, type Row, type TermSource } from "./term-cells";
import { policyFields } from "./term-names";

export interface ReadRow {
  readonly row: Row;
  readonly plan: Plan;
  readonly stated: StatedValues;
  readonly policy: PolicyTerms;
  origin(name: TermName): Origin;
}

/** A true 0 of these is rare, so it is more likely a gap. */
const SELDOM_ZERO: readonly TermName[] = ["dividend", "mortality", "lapse", "elapsed"];
/** A true 0 of these is common, and cannot be told from the empty cell that yields to a plan. */
const OFTEN_ZERO: readonly TermName[] = [
  "floor",
  "spread",
  "buffer",
  "guarantee",
  "guaranteeRate",
  "fee",
  "surrenderCharge",
  ...SELDOM_ZERO,
];

/** An extract may take the close of the day before or after. Beyond this it is another day's, or another index's. */
const MOST_INDEX_GAP = 0.03;
/** Likewise a period may begin on the next business day. */
const MOST_DAYS_APART = 5;

function blankDoubt(
  { name, own }: TermSource,
  { row, stated, policy, origin }: ReadRow,
  { standing }: Layout,
): string | undefined {
  const isEmpty = own !== undefined && !own.isFilled(row);
  if (origin(name) === ORIGIN.plan && own?.isMarkedZero(row))
    return `${name} is 0%, which is taken for a blank, so the plan's is used.`;
  if (name === "rate" && origin(name) > ORIGIN.option && standing.rate !== undefined) {
    return "A column gives rate, so it is the risk-free rate, and the block's is not used. If it is a credited rate, say so in columns.";
  }
  if (name === "cap") {
    if (stated.design === "fixed")
      return own?.isFilled(row) && !own.isMarkedZero(row)
        ? "cap is filled in, but fixed credits fixedRate and does not read it."
        : undefined;
    return (stated.cap ?? "none") === "none" &&
      (origin(name) === ORIGIN.nowhere || isEmpty || own?.isMarkedZero(row)) &&
      origin(name) !== ORIGIN.plan
      ? "cap is blank or 0, so the credit has no cap."
      : undefined;
  }
  if (!isEmpty || !isTermOf(stated.design, name)) return undefined;
  if (name === "account")
    return origin(name) === ORIGIN.nowhere && policy.account !== 0
      ? "account is blank or 0, so it is taken to be the premium."
      : undefined;
  if (origin(name) === ORIGIN.plan)
    return OFTEN_ZERO.includes(name)
      ? `${name} is blank or 0, so the plan's is used. Type the text 0% for a true zero.`
      : undefined;
  const usual = policyFields[name].omitted?.value;
  if (origin(name) === ORIGIN.option && standing[name] && (usual === 0 || usual === false))
    return `${name} is blank or 0, so the block's is used. Type ${usual === 0 ? "the text 0% for a true zero" : "FALSE to turn it off"}.`;
  if (origin(name) === ORIGIN.nowhere && (name === "startYield" || name === "bondYield"))
    return stated.startYield || stated.bondYield
      ? `${name} is blank or 0, so it is 0, and the other yield is not.`
      : undefined;
  if (origin(name) !== ORIGIN.own) return undefined;
  if (standing[name])
    return `${name} is blank or 0, so it is 0. The table has a column for it, so the block's ${name} is not used.`;
  return SELDOM_ZERO.includes(name) ? `${name} is blank or 0, so it is 0.` : undefined;
}

function* termDoubts({ stated, policy, origin }: ReadRow): Generator<string> {
  if (stated.excessReturn && origin("excessReturn") > ORIGIN.option) {
    if (origin("vol") === ORIGIN.option)
      yield "excessReturn is set, but vol is the block's, and not that index's target.";
    if (origin("dividend") === ORIGIN.option)
      yield "excessReturn is set, so the block's dividend is taken as that index's fee.";
    if (stated.indexHistory && (stated.index === undefined || (stated.startIndex ?? stated.history?.[0]) === undefined))
      yield "excessReturn is set, but its levels come from the block's indexHistory. Is that the same index?";
  }
  if (policy.budget === NEXT_TO_NOTHING && origin("budget") === ORIGIN.own)
    yield "budget is 0%, so nothing is spent on later periods. Leave it blank to keep today's terms.";
  if (policy.minimumCap && !policy.budget) yield "minimumCap has no effect, since there is no budget.";
  if (
    typeof stated.account === "object" &&
    stated.premium === undefined &&
    (policy.guarantee || policy.compounding === "simple")
  ) {
    yield "There is no premium, so the guarantee and simple credits are shares of the account.";
  }
  if (stated.startIndex !== undefined && stated.history?.length && stated.history[0] !== stated.startIndex) {
    yield "startIndex is not the first level of history, which is used.";
  }
}

function* dateDoubts({ row, stated, policy }: ReadRow, { header, periodStart, isDated }: Layout): Generator<string> {
  if (!isDated || (periodStart === undefined && !stated.indexHistory)) return;
  const dating = datingOf(stated);
  const began = unlessRefused(() => dayOfFixing(calendarOf(policy), dating, 0));
  if (began === undefined) return;
  const written = periodStart === undefined ? undefined : dateIn(row[periodStart] ?? 0);
  if (written && !DATE_ORDERS.some((order) => Math.abs((written[order] ?? NaN) - began) <= MOST_DAYS_APART)) {
    yield `${header[periodStart!]} is not the day on which the period began, going by issueDate, the design and reset.`;
  }
  const { indexHistory, valuationDate } = dating;
  if (!indexHistory || policy.design === "fixed") return;
  const differs = (level: number | undefined, day: number): boolean =>
    Math.abs((level ?? NaN) / (closeIfKnown(indexHistory, day) ?? NaN) - 1) > MOST_INDEX_GAP;
  if (differs(stated.startIndex, began))
    yield "startIndex is used, and is over 3% from that day's close in indexHistory.";
  if (differs(stated.index, valuationDate!))
    yield "index is used, and is over 3% from today's close in indexHistory. Is it the same index?";
}

export function doubtFinder(
  layout: Layout,
  sources: readonly TermSource[],
): (read: ReadRow, findings: Findings) => void {
  const { header, standing, isDated } = layout;
  return (read, findings) => {
    const { row, plan, stated, policy, origin } = read;
    const { doubts, defaults } = findings;
    for (const source of sources) {
      const { name } = source;
      const doubt = blankDoubt(source, read, layout);
      if (doubt) doubts.add(doubt);
      if (source.own?.isDoubled(row))
        doubts.add(`${name} is filled in two columns, and ${header[source.own.term.columns[0]]} comes first.`);
      if (origin(name) === ORIGIN.nowhere && isTermOf(policy.design, name))
        defaults.set(name, (defaults.get(name) ?? 0) + 1);
    }
    for (const { own } of plan.unnamed)
      doubts.add(`No row of plans names ${header[own]} ${quote(row[own] ?? 0)}, so only rows with * serve it.`);
    for (const doubt of [...termDoubts(read), ...dateDoubts(read, layout)]) doubts.add(doubt);
    if (policy.design !== "fixed")
      findings.levels[policy.index === undefined && !policy.history?.length ? "absent" : "given"]++;
    if (!isDated) return;
    const day = dayOf(stated.valuationDate!, "valuationDate", standing.dateOrder);
    findings.today ??= layout.inputs.today ?? day;
    if (day !== findings.today)
      doubts.add(
        `valuationDate is ${isoDate(day)}, and not ${isoDate(findings.today)}, though one market serves every row.`,
      );
  };
}
