// The crediting periods still to end.
import { sum } from "../math/arrays";
import type { DatedReturn, PeriodLaw, Style } from "../models/claims/period";
import { modelOf } from "../models/table";
import { timeToFixing, type Calendar } from "./calendar";
import type { Seen } from "./history";
import type { Design, WorkingTerms } from "./terms";

export interface Period extends DatedReturn {
  /** Absent under a model whose periods depend on each other. */
  readonly law?: PeriodLaw;
}

/** Dates as years from today. A Greek moves and stretches them. */
export interface Clock {
  at(time: number): number;
  readonly stretch: number;
}

export function styleOf(design: Design): Style {
  return design === "high-water" ? "highest" : design === "monthly-sum" ? "capped-sum" : "average";
}

export function periodsOf(terms: WorkingTerms, calendar: Calendar, seen: Seen, clock: Clock): Period[] {
  const { design, cap = "none" } = terms;
  const { fixings, period } = calendar;
  const style = styleOf(design);
  const monthlyCap = style === "capped-sum" && cap !== "none" ? cap : Infinity;
  const gap = calendar.gap * clock.stretch;
  const independent = modelOf(terms.vol).periods?.(terms, terms.detail ?? {});

  function make(from: number, lead: number, past: readonly number[], index: number): Period {
    const dates = { from, lead, gap, count: fixings - past.length };
    const law = independent?.lawOf(dates);
    if (style !== "capped-sum") {
      const known = style === "average" ? sum(past) : past.reduce((most, level) => Math.max(most, level), 1);
      return { style, dates, law, fixings, level: index, known, monthlyCap };
    }
    const known = sum(past.map((level, month) => Math.min(monthlyCap, level / (past[month - 1] ?? 1) - 1)));
    return { style, dates, law, fixings, level: index / (past.at(-1) ?? 1), known, monthlyCap };
  }

  const past = seen.fixings.map((level) => level / seen.start);
  const periods = [make(0, clock.at(timeToFixing(calendar, past.length + 1)), past, seen.index / seen.start)];
  const lead = period * clock.stretch - (fixings - 1) * gap;
  for (let next = calendar.credited + 1; next < calendar.periods; next++) {
    const isSame = independent?.isSteady && periods.length > 1;
    periods.push(isSame ? periods[1] : make(clock.at(next * period - calendar.elapsed), lead, [], 1));
  }
  return periods;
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
