// How a market's inputs move, for Greeks.
import { accrued, tenorsOf, totalVariance, type Curve } from "../../market/curve";
import { inParallel, rateLater } from "../../market/curve-shifts";
import { fixingTimes, type Monitoring } from "../../market/fixings";
import type { Market } from "../../market/market";
import { clamp } from "../../math/arrays";
import { modelOf, type Underlying, type Volatility } from "../../models/table";
import type { Move, Moves } from "./stencil";

/** The deviation of the log price up to `time`, as a scale for steps, so never 0 nor large. */
export function stepDeviation(vol: Volatility, time: number): number {
  const deviation = Math.sqrt(totalVariance(modelOf(vol).atTheMoney, time));
  return deviation > 0 ? clamp(deviation, 1e-6, 0.5) : 1e-2;
}

/** @param levels prices at which the value has a kink */
export function spotMove<Terms>(
  spot: number,
  deviation: number,
  withSpot: (spot: number) => Terms,
  levels: readonly number[] = [],
): Move<Terms> {
  return {
    apply: (amount) => withSpot(spot + amount),
    width: spot * deviation,
    typical: spot / 5,
    kinks: levels.map((level) => level - spot),
  };
}

export function volatilityMove<Terms, Vol extends Volatility>(
  vol: Vol,
  years: number,
  withVolatility: (vol: Vol) => Terms,
): Move<Terms> {
  const { apply, width, least } = modelOf(vol).shift(years);
  return { apply: (amount) => withVolatility(apply(amount)), width, typical: 1, least };
}

export function rateMove<Terms>(
  rate: Curve,
  years: number,
  deviation: number,
  withRate: (rate: Curve, amount: number) => Terms,
): Move<Terms> {
  return {
    apply: (amount) => withRate(inParallel(rate, amount), amount),
    width: Math.min(1, deviation / years),
    typical: 1,
  };
}

/** Of a contract on one underlying. A surface stays at its strikes, so its fit moves with the forwards. */
export function underlyingRateMove<Terms extends Omit<Underlying, "spot">>(terms: Terms, years: number): Move<Terms> {
  const { rate, vol } = terms;
  return rateMove(rate, years, stepDeviation(vol, years), (moved, amount) => ({
    ...terms,
    rate: moved,
    vol: modelOf(vol).afterRateMove?.(amount) ?? vol,
  }));
}

/** A contract's dates, and what they meet as they move. */
export interface Timeline {
  readonly years: number;
  /** Every date that is observed, rising. */
  readonly times: readonly number[];
  readonly tenors: readonly number[];
  /** Years in which the drift alone moves the price by one deviation. */
  readonly driftTime: number;
}

function driftTime({ rate, dividend, vol }: Omit<Underlying, "spot">, years: number): number {
  const drift = Math.abs(accrued(rate, years) - accrued(dividend, years));
  return drift > 0 ? (stepDeviation(vol, years) * years) / drift : Infinity;
}

export function timelineOf(
  markets: readonly Omit<Underlying, "spot">[],
  years: number,
  times: readonly number[],
): Timeline {
  const tenors = tenorsOf(...markets.flatMap(({ rate, dividend, vol }) => [rate, dividend, modelOf(vol).atTheMoney]));
  return { years, times, tenors, driftTime: Math.min(...markets.map((market) => driftTime(market, years))) };
}

/** The market seen `time` from now, if every date keeps its forward rates and variance. */
export function marketLater<Vol extends Volatility>(
  { rate, dividend, vol }: Omit<Market<Vol>, "spot">,
  time: number,
): Omit<Market<Vol>, "spot"> {
  return { rate: rateLater(rate, time), dividend: rateLater(dividend, time), vol: modelOf(vol).later(time) };
}

/** On the day of expiry today can only move back, which gives the limit from before. */
export function todayMove<Terms>(timeline: Timeline, later: (time: number) => Terms): Move<Terms> {
  const first = timeline.times[0] ?? timeline.years;
  const width = Math.min(first / 2 || 1e-4, timeline.driftTime);
  return { apply: later, width, typical: 1, most: 0.99 * Math.min(first, timeline.tenors[0] ?? Infinity) };
}

export function maturityMove<Terms>(
  { years, times, tenors, driftTime }: Timeline,
  withYears: (years: number) => Terms,
): Move<Terms> {
  // The value has a kink wherever a date crosses a tenor. Only the dates on either side of each can be the first to.
  const dates = [...times, years].filter((time) => time > 0);
  let next = 0;
  const kinks = tenors.flatMap((tenor) => {
    while (next < dates.length && dates[next] < tenor) next++;
    return dates.slice(Math.max(0, next - 1), next + 2).map((time) => years * (tenor / time - 1));
  });
  return {
    apply: (amount) => withYears(years + amount),
    width: Math.min(years / 2 || 1e-4, driftTime),
    typical: 1,
    least: -years,
    kinks,
  };
}

type Dated = Underlying & { readonly years: number; readonly fixings?: Monitoring };

/**
 * The moves of a contract on one underlying.
 * @param levels spots at which the value has a kink
 */
export function marketMoves<Terms extends Dated>(terms: Terms, levels: readonly number[] = []): Moves<Terms> {
  const { spot, vol, years, fixings } = terms;
  const isDated = fixings !== undefined && fixings !== "continuous";
  const times = isDated ? fixingTimes(fixings, years) : [];
  const timeline = timelineOf([terms], years, times);
  // The first date shapes the value only near a level. Away from it, larger steps are as exact and much less noisy.
  const clearance = levels.length > 0 ? Math.min(...levels.map((level) => Math.abs(Math.log(level / spot)))) : 0;
  const spotDeviation = clamp(
    clearance,
    stepDeviation(vol, times[0] ?? years),
    stepDeviation(vol, times.at(-1) ?? years),
  );
  const changed = (changes: Partial<Dated>): Terms => ({ ...terms, ...changes });
  const later = (time: number): Terms =>
    changed({
      ...marketLater(terms, time),
      years: years - time,
      fixings: isDated ? times.map((date) => date - time) : fixings,
    });
  const stretched = (longer: number): Terms =>
    changed({
      years: longer,
      fixings: Array.isArray(fixings) ? times.map((date) => longer * (date / years)) : fixings,
    });
  return {
    spot: [spotMove(spot, spotDeviation, (moved) => changed({ spot: moved }), levels)],
    vol: [volatilityMove(vol, years, (moved) => changed({ vol: moved }))],
    rate: [underlyingRateMove(terms, years)],
    today: [todayMove(timeline, later)],
    maturity: [maturityMove(timeline, stretched)],
  };
}
