// What a scenario set is tested against.
import { InputError, show } from "../errors";
import { accrued, discountFactor } from "../market/curve";
import { parYield } from "../market/par";
import { mean } from "../math/arrays";
import type { GrowthLaw } from "../models/claims/growth";
import { equityModels } from "../models/equity/table";
import { rateModels } from "../models/rates/table";
import type { Series } from "./series";
import { isTree, shocksTo, stepsOf, type FullSet } from "./set";
import { quantile } from "./tail";

export interface Criterion {
  readonly test: string;
  /** Counted from time 0. */
  readonly date: number;
  readonly target: number;
  readonly bound: "equal" | "at most" | "at least";
  /** How far the model's time steps may move the result. */
  readonly bias?: number;
  readonly series: readonly Series[];
  /** @param columns for each of `series`, every scenario's value at the date */
  result(columns: readonly Float64Array[]): number;
}

const CHECKED_YEARS = [1, 5, 10, 20, 30, 50, 100];

/** The wealth ratios of C-3 Phase II (American Academy of Actuaries 2005). The table has none for two of them. */
const PERCENTILES = [2.5, 5, 10, 90, 95, 97.5];
const WEALTH_RATIOS = [
  { years: 1, limits: [0.78, 0.84, 0.9, 1.28, 1.35, 1.42] },
  { years: 5, limits: [0.72, 0.81, 0.94, 2.17, 2.45, 2.72] },
  { years: 10, limits: [0.79, 0.94, 1.16, 3.63, 4.36, 5.12] },
  { years: 20, limits: [undefined, 1.51, 2.1, 9.02, 11.7, undefined] },
];

/** A model that is not fitted to the curve has its own bond prices for targets. */
function priceOf(set: FullSet, time: number): number {
  return rateModels[set.model].ownPrice?.(set, time) ?? discountFactor(set.curve, time);
}

function hasRealWorldEquity(set: FullSet): boolean {
  return equityModels[set.equity]?.isRealWorld(set) ?? false;
}

function checkedDates(set: FullSet): number[] {
  const last = stepsOf(set);
  return [...CHECKED_YEARS.map((years) => years * set.stepsPerYear).filter((date) => date < last), last];
}

function hasCertainRates({ model }: FullSet): boolean {
  return rateModels[model].factors.length === 0 && !isTree(model);
}

/** Discounted along its path, anything traded has today's price as its mean. */
function martingales(set: FullSet): Criterion[] {
  const { stepsPerYear, model } = set;
  const { ownPrice, isRealWorld } = rateModels[model];
  const [isCertain, dates] = [hasCertainRates(set), checkedDates(set)];
  const atDates = (make: (time: number) => Omit<Criterion, "date" | "bound">): Criterion[] =>
    dates.map((date) => ({ date, bound: "equal", ...make(date / stepsPerYear) }));
  const unfitted = ownPrice ? ", at the model's own price" : "";
  // A finely stepped tree cannot reach ten years further.
  const tenor = isTree(model) && stepsPerYear > 24 ? 1 : 10;
  const discounts = atDates((time) => ({
    test: `Mean discount factor${unfitted}`,
    target: priceOf(set, time),
    series: ["discount"],
    result: ([discount]) => mean(discount),
  }));
  const bonds = atDates((time) => ({
    test: `Mean discounted ${tenor}-year zero-coupon bond${unfitted}`,
    target: priceOf(set, time + tenor),
    series: ["discount", tenor],
    result: ([discount, rates]) => mean(discount.map((factor, at) => factor * Math.exp(-tenor * rates[at]))),
  }));
  const equities = atDates((time) => ({
    test: "Mean discounted equity, with dividends",
    target: 1,
    series: ["discount", "equity"],
    result: ([discount, index]) =>
      mean(discount.map((factor, at) => factor * index[at])) * Math.exp(accrued(set.dividend, time)),
  }));
  const neutral = set.equity === "none" || hasRealWorldEquity(set) ? [] : equities;
  if (isRealWorld || (isCertain && hasRealWorldEquity(set))) return neutral;
  return [...discounts, ...(isCertain ? [] : bonds), ...neutral];
}

/** An option that seldom pays has no fair standard error in a small set. */
const LEAST_CHANCE = 0.1;
const STRIKE_SPACING = 5;

/** A put at the money, and the furthest put and call that pay often enough. Strikes are percents of the forward. */
function testedOptions(law: GrowthLaw): { sign: number; percent: number }[] {
  const pays = (sign: number, percent: number): boolean =>
    percent > 0 && law.chance(sign, percent / 100) >= LEAST_CHANCE;
  const furthest = (sign: number): number => {
    let percent = 100;
    while (pays(sign, percent + sign * STRIKE_SPACING)) percent += sign * STRIKE_SPACING;
    return percent;
  };
  const puts = [...new Set([furthest(-1), 100])].map((percent) => ({ sign: -1, percent }));
  return [...puts, { sign: 1, percent: furthest(1) }].filter(({ sign, percent }) => pays(sign, percent));
}

/**
 * The model's formula prices options on the discounted index. Under random rates those are options whose strike grows
 * at the path's own short rate, as the index does. Under certain rates they are plain European options.
 */
function repricing(set: FullSet): Criterion[] {
  const discountedLaw = equityModels[set.equity]?.discountedLaw;
  if (!discountedLaw || hasRealWorldEquity(set)) return [];
  const forward = hasCertainRates(set) ? "the forward" : "the path's forward";
  return checkedDates(set).flatMap((date) => {
    const { law, bias } = discountedLaw(set, shocksTo(set, date));
    const unpaid = discountFactor(set.dividend, date / set.stepsPerYear);
    return testedOptions(law).map(({ sign, percent }): Criterion => {
      const strike = (unpaid * percent) / 100;
      return {
        test: `${sign > 0 ? "Call" : "Put"} struck at ${percent}% of ${forward}`,
        date,
        target: unpaid * law.option(sign, percent / 100),
        bound: "equal",
        bias: unpaid * bias,
        series: ["discount", "equity"],
        result: ([discount, index]) =>
          mean(discount.map((factor, at) => Math.max(0, sign * (factor * index[at] - strike)))),
      };
    });
  });
}

function calibration(set: FullSet): Criterion[] {
  if (!hasRealWorldEquity(set)) return [];
  if (stepsOf(set) < set.stepsPerYear) {
    throw new InputError(`years is ${show(set.years)}, and the calibration table starts at one year. Give 1 or more.`);
  }
  return WEALTH_RATIOS.filter(({ years }) => years * set.stepsPerYear <= stepsOf(set)).flatMap(({ years, limits }) =>
    limits.flatMap((target, index): Criterion | [] => {
      if (target === undefined) return [];
      const percentile = PERCENTILES[index];
      const bound = percentile < 50 ? "at most" : "at least";
      return {
        test: `Wealth ratio, ${percentile}th percentile, ${bound}`,
        date: years * set.stepsPerYear,
        target,
        bound,
        series: ["equity"],
        result: ([index]) => quantile(index.slice().sort(), percentile / 100) * Math.exp(accrued(set.dividend, years)),
      };
    }),
  );
}

/** Real-world rates have no martingale to test and no published table. What can be tested is where they start. */
function startingYields({ model, curve }: FullSet): Criterion[] {
  return (rateModels[model].isRealWorld ? [0.25, 1, 5, 10, 20, 30] : []).map((tenor) => ({
    test: `Starting ${tenor}-year par yield`,
    date: 0,
    target: parYield(curve, tenor),
    bound: "equal",
    series: [tenor],
    result: ([yields]) => mean(yields),
  }));
}

export function criteriaOf(set: FullSet): Criterion[] {
  return [...martingales(set), ...repricing(set), ...calibration(set), ...startingYields(set)];
}
