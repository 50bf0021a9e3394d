// What a new period's hedge costs at a scenario's rate, and what terms a budget buys there.
import { LRUCache } from "lru-cache";
import { budgeted, choiceOf, meanCredit } from "../annuities/budget";
import { calendarOf } from "../annuities/calendar";
import { isCertain, type Period } from "../annuities/period";
import { indexMarket, periodMaker, STILL_CLOCK } from "../annuities/period-maker";
import type { WorkingTerms } from "../annuities/terms";
import { totalVariance, type Curve } from "../market/curve";
import { accruedOver, tidy } from "../market/curve-steps";
import { tabulate } from "../math/arrays";
import { tabulated } from "../math/lagrange";
import { HestonPeriods } from "../models/heston/period/independent";
import { isHeston } from "../models/table";
import { checkedTable } from "./checked-table";

/** The terms of one whole period, whose length is `years`, and the market in which it is hedged. */
export type Strategy = Omit<WorkingTerms, "rate">;

/** Between the rates of a table, in deviations of the index over the period. */
const RATE_SPACING = 0.2;

/** Between the logarithms of a table's odds, and their range. Beyond it a budget is within a hair of a limit. */
const [ODDS_SPACING, LEAST_ODDS, MOST_ODDS] = [0.25, -12, 5];

/** What a table may miss of a cap or a participation, as a share of it. */
const TOLERANCE = 2e-6;

/** Few enough that rounding hardly ever parts two months of one piece of a curve. */
const BITS = 40;

/** The period that starts in that month. Curves give their forwards, and a Heston model is as it stands today. */
export function periodAt(strategy: Strategy, rate: number, month: number): Period {
  const terms = { ...strategy, rate };
  const period = periodMaker(terms, calendarOf(terms), STILL_CLOCK).starting(month / 12);
  const market = indexMarket(terms);
  if (!isHeston(market.vol) || period.law) return period;
  const dividend = accruedOver(market.dividend, month / 12, terms.years, BITS) / terms.years;
  const dates = { ...period.dates, from: 0 };
  return {
    ...period,
    dates,
    law: new HestonPeriods({ heston: market.vol, speed: 1, rate: market.rate, dividend }, {}).lawOf(dates),
  };
}

/** The first month whose period has the same law, so that they share their tables whichever is met first. */
function firstAlike({ vol, dividend, years }: Strategy, month: number): number {
  const curve = isHeston(vol) ? 0 : (vol as Curve);
  if (typeof curve === "number" && typeof dividend === "number") return 0;
  const stepAt = (at: number): string =>
    `${tidy(totalVariance(curve, (at + 1) / 12) - totalVariance(curve, at / 12), BITS)} ${accruedOver(dividend, at / 12, 1 / 12, BITS)}`;
  const step = stepAt(month);
  if (tabulate(12 * years, (at) => stepAt(month + at)).some((other) => other !== step)) return month;
  while (month > 0 && stepAt(month - 1) === step) month--;
  return month;
}

/** The mean credit of a period by the rate, and the spacing at which that is smooth. A certain credit has kinks. */
function byRate(
  strategy: Strategy,
  month: number,
  mean: (period: Period) => number,
): [(rate: number) => number, number] {
  const meanAt = (rate: number): number => mean(periodAt(strategy, rate, month));
  const period = periodAt(strategy, 0, month);
  const spacing = (RATE_SPACING * Math.min(1, Math.sqrt(period.law!.variance))) / strategy.years;
  // This table does not check itself, and a skewed law bends faster than its variance says.
  if (!strategy.excessReturn) return [isCertain(period) ? meanAt : tabulated(meanAt, spacing / 2), spacing];
  const same = meanAt(0);
  return [() => same, spacing];
}

/** Writes each scenario's price per 1 and, for a budget, the cap or the participation that it buys. */
export type Hedge = (rates: Float64Array, budgets: Float64Array, costs: Float64Array, terms: Float64Array) => void;

function onSetTerms(strategy: Strategy, month: number): Hedge {
  const [meanAt] = byRate(strategy, month, meanCredit);
  return (rates, _budgets, costs) => {
    for (let lane = 0; lane < rates.length; lane++) {
      costs[lane] = Math.exp(-rates[lane] * strategy.years) * meanAt(rates[lane]);
    }
  };
}

function onBudget(strategy: Strategy, month: number): Hedge {
  const { years, excessReturn } = strategy;
  const terms = { ...strategy, rate: 0, detail: { isShared: true } };
  const sample = periodAt(strategy, 0, month);
  const { isCap, isMonthly, cheapest, dearest, ceiling } = choiceOf(terms, sample);
  const meanOn = (term: number) => (period: Period) => meanCredit(choiceOf(terms, period).on(term));
  const [leastAt] = ceiling === sample.crediting.floor ? [() => ceiling] : byRate(strategy, month, meanOn(cheapest));
  const [mostAt, spacing] = byRate(strategy, month, meanOn(dearest));

  function solve(rate: number, mean: number): number {
    const { crediting, monthlyCap } = budgeted(terms, periodAt(strategy, rate, month), mean, false);
    return crediting.isFixed ? cheapest : isMonthly ? monthlyCap : isCap ? crediting.cap : crediting.participation;
  }
  // A term has kinks where the mean meets its least and its most. It is smooth in the odds, which put those at infinity.
  const logarithmAt = checkedTable(
    (rate, odds) => {
      const least = leastAt(rate);
      return Math.log(solve(rate, least + 1 / (Math.exp(-odds) + 1 / (mostAt(rate) - least))));
    },
    spacing,
    ODDS_SPACING,
    TOLERANCE,
  );

  return (rates, budgets, costs, bought) => {
    for (let lane = 0; lane < rates.length; lane++) {
      const growth = Math.exp(rates[lane] * years);
      const rate = excessReturn ? 0 : rates[lane];
      const mean = budgets[lane] * years * growth;
      const least = leastAt(rate);
      const most = mostAt(rate);
      costs[lane] = Math.max(least, Math.min(most, mean)) / growth;
      if (mean <= least) bought[lane] = cheapest;
      else if (mean >= most) bought[lane] = dearest;
      else {
        const odds = -Math.log(1 / (mean - least) - 1 / (most - least));
        const isTabulated = spacing > 0 && odds > LEAST_ODDS && odds < MOST_ODDS;
        bought[lane] = isTabulated ? Math.exp(logarithmAt(rate, odds)) : solve(rate, mean);
      }
    }
  };
}

/** Sized in kilobytes, roughly. A hedge depends on nothing but its key. */
const known = new LRUCache<string, Hedge>({ maxSize: 100_000 });

/** Gives the hedge of the period that starts in a month. */
export function hedgesOf(strategy: Strategy, hasBudget: boolean): (month: number) => Hedge {
  const name = JSON.stringify([strategy, hasBudget]);
  return (month) => {
    const first = firstAlike(strategy, month);
    const key = first + name;
    if (!known.has(key))
      known.set(key, (hasBudget ? onBudget : onSetTerms)(strategy, first), { size: hasBudget ? 200 : 8 });
    return known.get(key)!;
  };
}
