// Early exercise: on dates by recursion, and at any time from its boundary or as the limit of ever more dates.
import { InputError, show } from "../../../errors";
import { discountFactor, forwardRate, tenorsOf, totalVariance } from "../../../market/curve";
import { kindsOfExercise, stretches } from "../../../market/early-exercise";
import { forwardPrice, type Market } from "../../../market/market";
import { clamp } from "../../../math/arrays";
import type { Meshes, Valuation } from "../../approach";
import type { EarlyExercise } from "../../claims/options";
import { black } from "../black";
import { lognormalAt } from "../paths";
import { isResolved, meshesOf, type Recursion } from "../recursion/levels";
import { SPANS } from "../recursion/normal-steps";
import { stepsAlong } from "../steps";
import { BOUNDARY_LEVELS, putByBoundary, type FlatPut } from "./boundary";
import { LIMIT_ERROR, LIMIT_LEVELS, limitOfDates, onDates, SHORTEST_PIECE } from "./dates";

/** The put that has the option's value on a flat market, and its unit. Undefined unless it has one boundary. */
function asFlatPut(
  { spot, rate, dividend, vol }: Market,
  { sign, strike, years }: EarlyExercise,
): [FlatPut, number] | undefined {
  if (typeof rate !== "number" || typeof dividend !== "number" || typeof vol !== "number") return undefined;
  // A call is a put with the spot and strike exchanged, and the two rates.
  const [put, unit] =
    sign > 0
      ? [{ spot: strike / spot, rate: dividend, dividend: rate, vol, years }, spot]
      : [{ spot: spot / strike, rate, dividend, vol, years }, strike];
  // Under a yield far below 0 the boundary's equation loses its digits.
  return put.rate > 0 && put.dividend * years > -1 ? [put, unit] : undefined;
}

/** What the boundary's first two levels may agree on by chance, for each year, and how that falls with each level. */
const [BOUNDARY_MARGIN, MARGIN_RATIO] = [2e-8, 30];

/** A drift of more deviations than this puts the premium's integrand into a spike, which coarse levels can both miss. */
const STIFF_DRIFT = 10;

function meshesFor(market: Market, option: EarlyExercise, european: number, kinds: string): Meshes {
  const { spot } = market;
  const { sign, strike, years, times } = option;
  const stake = Math.max(spot, strike);
  function inMoney(name: string, unit: number, levels: number, layOut: (level: number) => Recursion): Meshes {
    const meshes = meshesOf(times?.length ?? 0, stake, levels, layOut);
    return {
      ...meshes,
      value: (level) => Math.max(european, unit * meshes.value(level)),
      regimeOf: (value) =>
        !times && value <= sign * (spot - strike) + 1e-14 * stake ? "exercised" : `${name} ${kinds}`,
    };
  }
  if (times) {
    return inMoney("dates", spot, SPANS.length, (level) => {
      const { cost, run } = onDates(market, option, times, level);
      return { cost, run: () => run().value };
    });
  }
  const [put, unit = 0] = asFlatPut(market, option) ?? [];
  if (!put) {
    const limit = limitOfDates(market, option);
    return {
      ...inMoney("limit", spot, LIMIT_LEVELS, limit.at),
      leastError: LIMIT_ERROR * spot + 1e-9 * strike,
      margin: (level) => spot * limit.marginAt(level),
      isRegimeBlurred: true,
    };
  }
  const stiffness = Math.max(1, (Math.abs(put.rate - put.dividend) * Math.sqrt(years)) / put.vol / STIFF_DRIFT);
  return {
    ...inMoney("boundary", unit, BOUNDARY_LEVELS.length, (level) => putByBoundary(put, level)),
    margin: (level) => (BOUNDARY_MARGIN * unit * stiffness * Math.max(1, years)) / MARGIN_RATIO ** (level - 1),
  };
}

/** With nothing random, the best time is an end of a stretch, or when interest on the strike meets the dividends. */
function alongForwards(market: Market, { sign, strike, years, times }: EarlyExercise): number {
  const turns = (): number[] =>
    stretches(market, years).flatMap(([start, end]) => {
      const [rate, dividend] = [forwardRate(market.rate, start), forwardRate(market.dividend, start)];
      const wait = Math.log((rate * strike) / (dividend * forwardPrice(market, start))) / (rate - dividend);
      return [start, clamp(start + (wait || 0), start, end), end];
    });
  return (times ?? turns()).reduce(
    (most, time) => Math.max(most, sign * discountFactor(market.rate, time) * (forwardPrice(market, time) - strike)),
    0,
  );
}

/** No mesh resolves a step with no variance, and no simulation can take over. */
function checkVariance(market: Market, { years, times }: EarlyExercise): void {
  const ends = times ?? [...tenorsOf(market.vol).filter((tenor) => tenor < years * (1 - SHORTEST_PIECE)), years];
  const still = stepsAlong(lognormalAt(market, ends), market.spot).findIndex((step) => !isResolved([step]));
  if (still < 0) return;
  throw new InputError(
    `vol adds next to no variance (vol² × years) from ${show(ends[still - 1] ?? 0)} to ${show(ends[still])} years, and early ` +
      "exercise needs some between all its dates. Raise vol there, or give a vol of 0 throughout.",
  );
}

/** In nominal nanoseconds. At expiry the value is known, but its Greeks are made from contracts that take this long. */
const MOVED_COST = 1e7;

/** Below this, chance adds no more than it does to a European option. */
const LEAST_VARIANCE = 1e-12;

export function valueEarlyExercise(market: Market, option: EarlyExercise): Valuation {
  const { sign, strike, years, times, discount } = option;
  const variance = totalVariance(market.vol, years);
  const european = discount * black(sign, forwardPrice(market, years), strike, variance);
  const kinds = kindsOfExercise(market, sign, years);
  const isKnown = variance < LEAST_VARIANCE || strike === 0;
  const exact = isKnown
    ? Math.max(european, alongForwards(market, option))
    : kinds.length === 0 || times?.length === 1
      ? european
      : undefined;
  if (exact === undefined) checkVariance(market, option);
  // A Greek's moved contracts may have no formula, so even an exact value has meshes.
  const meshes =
    exact === undefined
      ? meshesFor(market, option, european, kinds.join())
      : {
          cost: (): number => MOVED_COST,
          value: (): number => exact,
          leastError: 0,
          regimeOf: (): string => "formula",
        };
  return { exact, meshes, approaches: [] };
}
