// How an annuity's inputs move, for Greeks. The period's start and the fixings already taken never do.
import * as market from "../estimate/greeks/market-moves";
import type { Move, Moves } from "../estimate/greeks/stencil";
import { inParallel } from "../market/curve-shifts";
import { tabulate } from "../math/arrays";
import { calendarOf, timeToFixing, type Calendar } from "./calendar";
import { seenOf, type Seen } from "./history";
import { policyDates } from "./payments";
import type { WorkingTerms } from "./terms";

export function indexMove(terms: WorkingTerms, calendar: Calendar, seen: Seen): Move<WorkingTerms> {
  // The next fixing puts a kink in a maximum or a capped month, but hardly bends an average with more to come.
  const isAverage = terms.design === "monthly-average" || terms.design === "asian-end";
  const fixing = isAverage ? calendar.fixings : seen.fixings.length + 1;
  const deviation = market.stepDeviation(terms.vol, timeToFixing(calendar, fixing));
  return {
    apply: (index) => ({ ...terms, moved: { index } }),
    width: (seen.index * deviation) / (isAverage ? 2 : 1),
    typical: seen.index / 5,
  };
}

export function volatilityMove(terms: WorkingTerms, { years, elapsed }: Calendar): Move<WorkingTerms> {
  return market.volatilityMove(terms.vol, years - elapsed, (vol) => ({ ...terms, vol }));
}

export function rateMove(terms: WorkingTerms, { years, elapsed }: Calendar): Move<WorkingTerms> {
  const move = market.underlyingRateMove(terms, Math.max(0, years - elapsed));
  // The forwards of an excess-return index stay where they are, and so does its smile.
  return terms.excessReturn
    ? { ...move, apply: (amount) => ({ ...terms, rate: inParallel(terms.rate, amount) }) }
    : move;
}

/** Years from today to every fixing and payment still to come, rising. */
function timesOf(terms: WorkingTerms, calendar: Calendar, { fixings: past }: Seen): number[] {
  const { periods, credited, period, fixings, elapsed } = calendar;
  const observed = tabulate(
    (periods - credited) * fixings,
    (date) => timeToFixing(calendar, (date % fixings) + 1) + period * Math.floor(date / fixings),
  ).slice(past.length);
  const paid = policyDates(terms, calendar).map(({ year }) => year - elapsed);
  const times = [...observed, ...paid].sort((left, right) => left - right);
  return times.filter((time, at) => at === 0 || time > times[at - 1] + 1e-9);
}

export function annuityMoves(terms: WorkingTerms): Moves<WorkingTerms> {
  const calendar = calendarOf(terms);
  const seen = seenOf(terms, calendar);
  const years = Math.max(0, calendar.years - calendar.elapsed);
  const dates = market.timelineOf([terms], years, timesOf(terms, calendar, seen));
  const later = (today: number): WorkingTerms => ({ ...terms, ...market.marketLater(terms, today), moved: { today } });
  const isFixed = terms.design === "fixed";
  // A budget's caps move with the market, and the value has a kink wherever they carry an account across the guarantee.
  const narrowed = (move: Move<WorkingTerms>): Move<WorkingTerms> =>
    terms.budget && terms.guarantee ? { ...move, width: move.width / 8 } : move;
  return {
    spot: isFixed ? [] : [indexMove(terms, calendar, seen)],
    vol: isFixed ? [] : [narrowed(volatilityMove(terms, calendar))],
    rate: [narrowed(rateMove(terms, calendar))],
    today: [market.todayMove(dates, later)],
    maturity: [market.maturityMove(dates, (longer) => ({ ...terms, moved: { maturity: longer - years } }))],
  };
}
