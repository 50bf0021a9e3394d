// The crediting periods still to end.
import { sum } from "../math/arrays";
import type { DatedReturn, LinkedPeriods, PeriodLaw, Style } from "../models/claims/period";
import { modelOf, type Underlying } from "../models/table";
import { timeToFixing, type Calendar } from "./calendar";
import { certainCredit, creditLawUnder, type CreditLaw } from "./credit-law";
import { credit, creditingOf, creditRange, fixedCrediting, type Crediting } from "./crediting";
import type { Seen } from "./history";
import type { Design, WorkingTerms } from "./terms";

export interface Period extends DatedReturn {
  /** Absent under a model whose periods depend on each other. */
  readonly law?: PeriodLaw;
  readonly crediting: Crediting;
  /** Kept once it has been worked out. A copy on other terms must drop it. */
  creditLaw?: CreditLaw;
}

/** Dates as years from today. A Greek moves and stretches them. */
export interface Clock {
  at(time: number): number;
  readonly stretch: number;
}

/** Years from today to the start of the period that many after the one under way, or 0 for that one. */
export function startOf({ credited, period, elapsed }: Calendar, clock: Clock, later: number): number {
  return later > 0 ? clock.at((credited + later) * period - elapsed) : 0;
}

export function styleOf(design: Design): Style {
  return design === "high-water" ? "highest" : design === "monthly-sum" ? "capped-sum" : "average";
}

/** The market as the index sees it. Payments are still discounted at the terms' own rate. */
export function indexMarket({ design, rate, dividend, vol, excessReturn }: WorkingTerms): Omit<Underlying, "spot"> {
  return design === "fixed" ? { rate: 0, dividend: 0, vol: 0 } : { rate: excessReturn ? 0 : rate, dividend, vol };
}

export function linkedPeriodsOf(terms: WorkingTerms): LinkedPeriods | undefined {
  return modelOf(terms.vol).linkedPeriods?.(indexMarket(terms), terms.detail ?? {});
}

/** Periods on today's terms. */
export interface PeriodMaker {
  /** Whether a period's law is the same whenever it starts. */
  readonly isSteady: boolean;
  underWay(seen: Seen): Period;
  /** A whole one, that many years from today. */
  starting(from: number): Period;
}

export function periodMaker(terms: WorkingTerms, calendar: Calendar, clock: Clock): PeriodMaker {
  const { design, cap = "none" } = terms;
  const { fixings, period } = calendar;
  const style = styleOf(design);
  const monthlyCap = style === "capped-sum" && cap !== "none" ? cap : Infinity;
  const gap = calendar.gap * clock.stretch;
  const market = indexMarket(terms);
  const independent = modelOf(market.vol).periods?.(market, terms.detail ?? {});
  const crediting = creditingOf(terms, period + (clock.stretch - 1) * timeToFixing(calendar, fixings));

  function make(from: number, lead: number, past: readonly number[], index: number): Period {
    const dates = { from, lead, gap, count: fixings - past.length };
    const law = independent?.lawOf(dates);
    const known =
      style === "average"
        ? sum(past)
        : style === "highest"
          ? past.reduce((most, level) => Math.max(most, level), 1)
          : sum(past.map((level, month) => Math.min(monthlyCap, level / (past[month - 1] ?? 1) - 1)));
    const level = style === "capped-sum" ? index / (past.at(-1) ?? 1) : index;
    return { style, dates, law, fixings, level, known, monthlyCap, crediting, creditLaw: undefined };
  }

  return {
    isSteady: independent?.isSteady ?? false,
    underWay({ start, fixings: levels, index }) {
      const past = levels.map((level) => level / start);
      const today = index + (terms.moved?.index ?? 0);
      return make(0, clock.at(timeToFixing(calendar, past.length + 1)), past, today / start);
    },
    starting: (from) => make(from, period * clock.stretch - (fixings - 1) * gap, [], 1),
  };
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
 */
export function writeReturns(period: Period, levels: ArrayLike<number>, returns: Float64Array): void {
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
        returns[path] += Math.min(monthlyCap, levels[at] / (step > 0 ? levels[at - paths] : 1) - 1);
      }
    }
  }
  if (style === "capped-sum") return;
  const count = style === "average" ? fixings : 1;
  for (let path = 0; path < paths; path++) returns[path] = returns[path] / count - 1;
}

/** Bounds that the return cannot pass. They meet when nothing in it is random. */
export function returnRange(period: Period): [number, number] {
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

/** Undefined for a period that has to be simulated. @param linked gives the law of one that has none of its own */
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
