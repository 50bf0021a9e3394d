// A contract from today on, in the parts that every way of valuing it shares. Amounts are per 1 of premium.
import { discountFactor } from "../market/curve";
import type { Account } from "./account";
import { calendarOf, timeToFixing, type Calendar } from "./calendar";
import { notionalAt } from "./fee";
import { seenOf, type Seen } from "./history";
import { interimBond } from "./interim";
import { withMarketLaws } from "./mid-term";
import { paymentsOf, type Payment } from "./payments";
import { withCrediting, type Period } from "./period";
import { periodMaker, startOf, type Clock } from "./period-maker";
import { renewed } from "./renewal";
import type { WorkingTerms } from "./terms";

export interface RemainingContract extends Account {
  /** The one under way first. Periods with the same law may be the same object. */
  readonly periods: readonly Period[];
  readonly payments: readonly Payment[];
  /** What is added to the payments' value to give the measure asked for. */
  readonly offset: number;
  /** The contract's value if every future credit were zero. */
  readonly uncredited: number;
  /** Whether the offset rests on a quadrature. */
  readonly isApproximate?: boolean;
}

function clockOf({ moved: { today = 0, maturity = 0 } = {} }: WorkingTerms, { years, elapsed }: Calendar): Clock {
  const left = years - elapsed;
  if (left <= 1e-9) return { stretch: 1, at: (time) => Math.max(0, time + maturity - today) };
  const stretch = 1 + maturity / left;
  return { stretch, at: (time) => time * stretch - today };
}

/** The period under way, paid at its end, and the bond in place of the account. */
function interimContract(terms: WorkingTerms, calendar: Calendar, seen: Seen, start: Account): RemainingContract {
  const clock = clockOf(terms, calendar);
  const maker = periodMaker(terms, calendar, clock);
  const left = clock.at(timeToFixing(calendar, calendar.fixings));
  const bond = interimBond(terms, start, maker.starting(0), left, calendar.period * clock.stretch);
  const weight = discountFactor(terms.rate, left);
  return {
    periods: [maker.underWay(seen)],
    payments: [{ credits: 1, weight, least: -Infinity }],
    offset: bond.value - weight * start.account,
    uncredited: bond.value,
    isApproximate: bond.isApproximate,
    ...start,
  };
}

/** @param known the periods of the same contract at another level of the index, whose later ones serve again */
export function remainingContract(
  terms: WorkingTerms,
  calendar = calendarOf(terms),
  seen: Seen = seenOf(terms, calendar),
  known?: readonly Period[],
): RemainingContract {
  const { account = 1, accountAfter } = terms;
  const { credited, period } = calendar;
  const start = { account, isSimple: terms.compounding === "simple" };
  const isProjection = accountAfter !== undefined;
  if (terms.measure === "interim" && !isProjection) return interimContract(terms, calendar, seen, start);

  const clock = clockOf(terms, calendar);
  const [due, fixed] = paymentsOf(terms, calendar, clock);
  const unchanged = due.reduce((total, { weight, least }) => total + weight * Math.max(account, least), 0);
  const payments = isProjection ? [{ credits: accountAfter, weight: 1, least: -Infinity }] : due;

  const maker = periodMaker(terms, calendar, clock);
  const made = [maker.underWay(seen)];
  for (let at = 1; at < (known ? 1 : (accountAfter ?? calendar.periods - credited)); at++) {
    made.push(maker.isSteady && at > 1 ? made[1] : maker.starting(startOf(calendar, clock, at)));
  }
  const scaled = made.map((each, at) => {
    const notional = notionalAt(terms, calendar, (credited + at + 1) * period);
    return notional === 1 ? each : withCrediting(each, { notional });
  });
  const periods = known ? [scaled[0], ...known.slice(1)] : renewed(terms, calendar, clock, start, scaled, payments);
  return {
    account,
    isSimple: start.isSimple,
    periods,
    payments:
      terms.midTerm === "market"
        ? withMarketLaws(start, periods, payments, (at) => startOf(calendar, clock, at))
        : payments,
    offset: isProjection ? 0 : terms.measure === "contract" ? fixed : -unchanged,
    uncredited: fixed + unchanged,
  };
}
