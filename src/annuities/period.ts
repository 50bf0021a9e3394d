// A crediting period still to end, and what it may credit.
import type { DatedReturn, LinkedPeriods, PeriodLaw } from "../models/claims/period";
import { certainCredit, creditLawUnder, type CreditLaw } from "./credit-law";
import { credit, creditRange, fixedCrediting, type Crediting } from "./crediting";

export interface Period extends DatedReturn {
  /** Absent under a model whose periods depend on each other. */
  readonly law?: PeriodLaw;
  readonly crediting: Crediting;
  /** Kept once it has been worked out. A copy on other terms must drop it. */
  creditLaw?: CreditLaw;
}

export function withCrediting(period: Period, changes: Partial<Crediting>, monthlyCap = period.monthlyCap): Period {
  return { ...period, crediting: { ...period.crediting, ...changes }, monthlyCap, creditLaw: undefined };
}

/** With a monthly sum, it is each month's. */
export function withCap(period: Period, cap: number): Period {
  return period.style === "capped-sum" ? withCrediting(period, {}, cap) : withCrediting(period, { cap });
}

export function withFixedCredit(period: Period, credit: number): Period {
  return withCrediting(period, fixedCrediting(credit, period.crediting.notional));
}

export function isCertain({ law }: Period): boolean {
  return law?.variance === 0;
}

/**
 * Writes the period's return on each path.
 * @param levels a row for each step, as long as `returns`, in the units of `period.level`
 * @param monthlyCaps one for each path, in place of the period's
 */
export function writeReturns(
  period: Period,
  levels: ArrayLike<number>,
  returns: Float64Array,
  monthlyCaps?: Float64Array,
): void {
  const { style, dates, fixings, known, monthlyCap } = period;
  const paths = returns.length;
  returns.fill(known);
  for (let step = 0, at = 0; step < dates.count; step++) {
    if (style === "average") {
      for (let path = 0; path < paths; path++) returns[path] += levels[at++];
    } else if (style === "highest") {
      for (let path = 0; path < paths; path++) returns[path] = Math.max(returns[path], levels[at++]);
    } else {
      for (let path = 0; path < paths; path++, at++) {
        const cap = monthlyCaps ? monthlyCaps[path] : monthlyCap;
        returns[path] += Math.min(cap, levels[at] / (step > 0 ? levels[at - paths] : 1) - 1);
      }
    }
  }
  if (style === "capped-sum") return;
  const count = style === "average" ? fixings : 1;
  for (let path = 0; path < paths; path++) returns[path] = returns[path] / count - 1;
}

/** Bounds that the return cannot pass. They meet when nothing in it is random. */
function returnRange(period: Period): [number, number] {
  const { style, dates, fixings, known, monthlyCap } = period;
  if (isCertain(period)) {
    const certain = new Float64Array(1);
    writeReturns(period, period.law!.prices(period.level).forwards, certain);
    return [certain[0], certain[0]];
  }
  if (style === "capped-sum") return [known - dates.count, known + dates.count * monthlyCap];
  return [known / (style === "average" ? fixings : 1) - 1, Infinity];
}

/** The least and the most that it can credit. */
export const creditBounds = (period: Period): [number, number] => creditRange(period.crediting, ...returnRange(period));

/**
 * Undefined for a period that has to be simulated.
 * @param linked gives the law of one that has none of its own
 */
export function creditLawOf(period: Period, linked?: LinkedPeriods): CreditLaw | undefined {
  const { crediting, creditLaw } = period;
  if (creditLaw) return creditLaw;
  if (crediting.isFixed) return certainCredit(credit(crediting, 0));
  if (isCertain(period)) return certainCredit(credit(crediting, returnRange(period)[0]));
  const law = period.law ? period.law.returnLaw(period) : linked?.returnLaw(period);
  return (period.creditLaw = law && creditLawUnder(law, crediting));
}

export function forEachDistinct<Result>(periods: readonly Period[], work: (period: Period) => Result): Result[] {
  let last: Result;
  return periods.map((period, at) => (period === periods[at - 1] ? last : (last = work(period))));
}
