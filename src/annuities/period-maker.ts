// From a contract's terms and dates to its periods.
import { sum } from "../math/arrays";
import type { LinkedPeriods, Style } from "../models/claims/period";
import { modelOf, type Underlying } from "../models/table";
import { timeToFixing, type Calendar } from "./calendar";
import { creditingOf } from "./crediting";
import type { Seen } from "./history";
import type { Period } from "./period";
import type { Design, WorkingTerms } from "./terms";

/** Dates as years from today. A Greek moves and stretches them. */
export interface Clock {
  at(time: number): number;
  readonly stretch: number;
}

/** Dates as they are. */
export const STILL_CLOCK: Clock = { at: (time) => time, stretch: 1 };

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
