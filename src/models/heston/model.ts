// Heston's model, as a text gives it or as it is fitted to a surface.
import { forwardPrice, type Forwards } from "../../market/market";
import type { Valuation } from "../approach";
import { ONE_FIXING } from "../claims/options";
import type { ContinuousLaw, DatedLaw, Model, Work } from "../model";
import { valueAverage } from "./average/valuation";
import { valueBarrier } from "./barrier";
import { gapsOn, type ClockedHeston } from "./clock";
import { watchedLaw } from "./continuous";
import { MOST_RECURSIVE_DATES, valueExtreme } from "./extreme";
import { checkHeston, hestonText, type Heston } from "./parameters";
import { priceLawOf, stepped } from "./paths";
import { linkedPeriods } from "./period/linked";
import { valueClippedSum, valueStepDigital } from "./returns";
import { expectedIntegral } from "./scheme";

export function hestonOnDates(
  clocked: ClockedHeston,
  market: Forwards,
  times: readonly number[],
  model: string,
): DatedLaw {
  const dates = {
    heston: clocked.heston,
    forwards: times.map((time) => forwardPrice(market, time)),
    start: 0,
    gaps: gapsOn(clocked, times),
  };
  // Nothing is known of a payoff that asks only for paths, so it gets the finer steps.
  const onReturns = priceLawOf(stepped(dates, "returns"));
  const named = (valuation: Valuation): Valuation => ({ ...valuation, model });
  return {
    european: (option, onPaths) => named(valueAverage(dates, { ...option, ...ONE_FIXING }, "excess", onPaths)),
    average: (option, onPaths) => named(valueAverage(dates, option, "excess", onPaths)),
    digital: (option, pays, onPaths) => named(valueAverage(dates, option, pays, onPaths)),
    stepDigital: (option, onPaths) => named(valueStepDigital(dates, onReturns, market.spot, option, onPaths)),
    extreme: (option, _isEven, onPaths) => named(valueExtreme(dates, option, onPaths)),
    barrier: (option, watched, onPaths) => named(valueBarrier(dates, option, watched, onPaths)),
    clippedSum: (option, onPaths) => named(valueClippedSum(dates, onReturns, option, onPaths)),
    model,
    ...onReturns,
  };
}

export function hestonAtEveryMoment(
  clocked: ClockedHeston,
  market: Forwards,
  years: number,
  model: string,
): ContinuousLaw {
  const law = watchedLaw(clocked, market, years);
  return {
    ...law,
    barrier: (option) => ({ ...law.barrier(option), model }),
    extreme: (option) => ({ ...law.extreme(option), model }),
  };
}

/** Nominal nanoseconds for each date. A recursion over a period is counted at every fixing. */
const DATE_WORK: Record<Work, number> = {
  prices: 25_000,
  returns: 100_000,
  extreme: 200_000,
  average: 500_000,
  highest: 500_000,
  "capped-sum": 500_000,
};

export function hestonEffort(work: Work, dates: number): number {
  return 2_500_000 + DATE_WORK[work === "extreme" && dates > MOST_RECURSIVE_DATES ? "prices" : work] * dates;
}

export function hestonModel(heston: Heston): Model<Heston> {
  const clocked = { heston, speed: 1 };
  const volatilityTo = (years: number): number => Math.sqrt(expectedIntegral(heston, years) / years);
  // No contract has a date at one of these, where its Greeks would look for a kink.
  const tenors = [0.0513, 0.777, 31.3];
  return {
    check: (name) => checkHeston(heston, name),
    on: (market, times) => hestonOnDates(clocked, market, times, hestonText(heston)),
    continuous: (market, years) => hestonAtEveryMoment(clocked, market, years, hestonText(heston)),
    linkedPeriods: ({ rate, dividend }, detail) => linkedPeriods({ ...clocked, rate, dividend }, detail),
    atTheMoney: { tenors, values: tenors.map(volatilityTo) },
    shift() {
      const [now, later] = [heston.variance, heston.longVariance].map(Math.sqrt);
      return {
        apply: (amount) => ({ ...heston, variance: (now + amount) ** 2, longVariance: (later + amount) ** 2 }),
        width: Math.min(0.25, volatilityTo(1) / 2 || 1e-4),
        least: -Math.min(now, later),
      };
    },
    later: () => heston,
  };
}
