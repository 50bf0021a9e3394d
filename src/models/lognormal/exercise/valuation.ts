// Early exercise: on dates by recursion, and at any time from its boundary or as the limit of ever more dates.
import { InputError, show } from "../../../errors";
import { accrued, discountFactor, forwardRate, tenorsOf, totalVariance } from "../../../market/curve";
import { forwardPrice, type Market } from "../../../market/market";
import { clamp, sum, tabulate } from "../../../math/arrays";
import type { Meshes, Valuation } from "../../approach";
import type { EarlyExercise } from "../../claims/options";
import { black } from "../black";
import { lognormalAt } from "../paths";
import { exerciseRecursion } from "../recursion/exercise";
import { isResolved, meshesOf, type Recursion } from "../recursion/levels";
import { SPANS } from "../recursion/normal-steps";
import { stepsAlong } from "../steps";
import { BOUNDARY_LEVELS, putByBoundary } from "./boundary";

/** Per 1 of the spot. */
function onDates(market: Market, { sign, strike }: EarlyExercise, times: readonly number[], level: number): Recursion {
  const steps = stepsAlong(lognormalAt(market, times), market.spot);
  if (!isResolved(steps)) return { cost: Infinity, run: () => NaN };
  const discounts = times.map((time) => discountFactor(market.rate, time));
  return exerciseRecursion({ sign, strike: strike / market.spot, steps, discounts }, level);
}

/** The dates of a whole life in the coarsest of the limit's terms, and how often they may be doubled. */
const [FEWEST_DATES, LIMIT_LEVELS] = [32, 5];

/** What the limit may miss, as a share of the spot, beside the gap between two levels. It is most near the boundary. */
const LIMIT_ERROR = 2e-7;

/** Of the life. A tenor any nearer to the one before is not worth the dates between them. */
const SHORTEST_PIECE = 2e-4;

/**
 * The value on n dates falls short by a/n + b/n^1.5 and less (Howison 2007), so three counts give the limit. The dates
 * are even in the root of time, since a spot near the boundary is settled early, and every tenor is one of them.
 */
function limitOfDates(market: Market, option: EarlyExercise): (level: number) => Recursion {
  const { years } = option;
  const ends = [0];
  for (const tenor of tenorsOf(market.rate, market.dividend, market.vol)) {
    if (Math.min(tenor - ends.at(-1)!, years - tenor) > SHORTEST_PIECE * years) ends.push(tenor);
  }
  const roots = [...ends, years].map((end) => Math.sqrt(end / years));
  const timesFor = (doublings: number): number[] =>
    roots.slice(1).flatMap((to, piece) => {
      const count = Math.ceil(FEWEST_DATES * (to - roots[piece])) * 2 ** doublings;
      return tabulate(count, (date) => years * (to - ((to - roots[piece]) * (count - 1 - date)) / count) ** 2);
    });
  const [terms, values]: [Recursion[], number[]] = [[], []];
  const termAt = (doublings: number): Recursion =>
    (terms[doublings] ??= onDates(market, option, timesFor(doublings), 0));
  const now = option.sign * (1 - option.strike / market.spot);
  const valueAt = (doublings: number): number => (values[doublings] ??= Math.max(now, termAt(doublings).run()));
  const beyond = (coarse: number, fine: number, power: number): number => fine + (fine - coarse) / (2 ** power - 1);
  return (level) => ({
    cost: sum((level > 0 ? [level + 2] : [0, 1, 2]).map((doublings) => termAt(doublings).cost)),
    run() {
      const [coarse, middle, fine] = tabulate(3, (at) => valueAt(level + at));
      return Math.max(now, beyond(beyond(coarse, middle, 1), beyond(middle, fine, 1), 1.5));
    },
  });
}

function meshesFor(market: Market, option: EarlyExercise, european: number): Meshes {
  const { spot, rate, dividend, vol } = market;
  const { sign, strike, years, times } = option;
  const stake = Math.max(spot, strike);
  const inMoney =
    (unit: number, layOut: (level: number) => Recursion) =>
    (level: number): Recursion => {
      const { cost, run } = layOut(level);
      return { cost, run: () => Math.max(european, unit * run()) };
    };
  if (times)
    return meshesOf(
      times.length,
      stake,
      SPANS.length,
      inMoney(spot, (level) => onDates(market, option, times, level)),
    );

  const isFlat = tenorsOf(rate, dividend, vol).every((tenor) => tenor >= years);
  // A call is a put with the spot and strike exchanged, and the two rates (McDonald and Schroder 1998).
  const [earned, forgone] = (sign > 0 ? [dividend, rate] : [rate, dividend]).map(
    (curve) => accrued(curve, years) / years,
  );
  const [price, unit] = sign > 0 ? [strike, spot] : [spot, strike];
  if (isFlat && earned > 0 && forgone * years > -1 && unit > 0) {
    const put = {
      spot: price / unit,
      rate: earned,
      dividend: forgone,
      vol: Math.sqrt(totalVariance(vol, years) / years),
      years,
    };
    return {
      ...meshesOf(
        0,
        stake,
        BOUNDARY_LEVELS.length,
        inMoney(unit, (level) => putByBoundary(put, level)),
      ),
      leastError: 1e-10 * stake,
    };
  }
  return {
    ...meshesOf(0, stake, LIMIT_LEVELS, inMoney(spot, limitOfDates(market, option))),
    leastError: LIMIT_ERROR * spot + 1e-9 * strike,
  };
}

/** The start and end of each stretch of constant rates. */
function stretches({ rate, dividend }: Market, years: number): [number, number][] {
  const ends = [...tenorsOf(rate, dividend).filter((tenor) => tenor < years), years];
  return ends.map((end, at) => [ends[at - 1] ?? 0, end]);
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

export function valueEarlyExercise(market: Market, option: EarlyExercise): Valuation {
  const { sign, strike, years, times, discount } = option;
  const variance = totalVariance(market.vol, years);
  const european = discount * black(sign, forwardPrice(market, years), strike, variance);
  // Waiting never loses while what exercise brings earns nothing, and what it gives up earns something.
  const isNeverEarly = stretches(market, years).every(([start, end]) => {
    const [interest, dividends] = [market.rate, market.dividend].map(
      (curve) => accrued(curve, end) - accrued(curve, start),
    );
    return sign * interest >= 0 && sign * dividends <= 0;
  });
  const isKnown = variance === 0 || strike === 0;
  const exact = isKnown ? alongForwards(market, option) : isNeverEarly || times?.length === 1 ? european : undefined;
  if (exact === undefined) checkVariance(market, option);
  // A Greek's moved contracts may have no formula, so even an exact value has meshes.
  const meshes =
    exact === undefined
      ? meshesFor(market, option, european)
      : { cost: (): number => 1000, value: (): number => exact, leastError: 0 };
  return { exact, meshes, approaches: [] };
}
