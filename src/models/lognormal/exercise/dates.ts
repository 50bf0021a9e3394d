// Exercise on dates, and at any time as the limit of ever more of them.
import { accrued, discountFactor, tenorsOf } from "../../../market/curve";
import type { Market } from "../../../market/market";
import { sum, tabulate } from "../../../math/arrays";
import type { EarlyExercise } from "../../claims/options";
import { lognormalAt } from "../paths";
import { exerciseRecursion, type Held } from "../recursion/exercise";
import { isResolved, type Recursion } from "../recursion/levels";
import { stepsAlong } from "../steps";

/** Per 1 of the spot. */
export function onDates(
  market: Market,
  { sign, strike }: EarlyExercise,
  times: readonly number[],
  level: number,
): Recursion<Held> {
  const steps = stepsAlong(lognormalAt(market, times), market.spot);
  if (!isResolved(steps)) return { cost: Infinity, run: () => ({ value: NaN, isNearBoundary: false }) };
  const discounts = times.map((time) => discountFactor(market.rate, time));
  return exerciseRecursion({ sign, strike: strike / market.spot, steps, discounts }, level);
}

/** The dates of a whole life in the coarsest of the limit's terms. Each level doubles them. */
const FEWEST_DATES = 32;
export const LIMIT_LEVELS = 5;

/** What the limit may miss, as a share of the spot, beside the gap between two levels. */
export const LIMIT_ERROR = 2e-7;

/** A piece is not worth its dates if it is under this share of the life, and accrues under that much interest or dividends. */
export const SHORTEST_PIECE = 2e-4;
const LEAST_ACCRUAL = 1e-5;

/** Both per 1 of the spot. */
interface Limit {
  at(level: number): Recursion;
  /** What the gap from the level before may hide. */
  marginAt(level: number): number;
}

/**
 * The value on n dates falls short by a/n + b/n^1.5 and less, so three counts give the limit. The dates
 * are even in the root of time, since a spot near the boundary is settled early, and every tenor is one of them.
 */
export function limitOfDates(market: Market, option: EarlyExercise): Limit {
  const { years } = option;
  const counts = (from: number, to: number): boolean =>
    to - from > SHORTEST_PIECE * years ||
    [market.rate, market.dividend].some((curve) => Math.abs(accrued(curve, to) - accrued(curve, from)) > LEAST_ACCRUAL);
  const ends = [0];
  for (const tenor of tenorsOf(market.rate, market.dividend, market.vol)) {
    if (tenor < years && counts(ends.at(-1)!, tenor) && counts(tenor, years)) ends.push(tenor);
  }
  const roots = [...ends, years].map((end) => Math.sqrt(end / years));
  const timesFor = (doublings: number): number[] =>
    roots.slice(1).flatMap((to, piece) => {
      const count = Math.ceil(FEWEST_DATES * (to - roots[piece])) * 2 ** doublings;
      return tabulate(count, (date) => years * (to - ((to - roots[piece]) * (count - 1 - date)) / count) ** 2);
    });
  const [terms, results]: [Recursion<Held>[], Held[]] = [[], []];
  const termAt = (doublings: number): Recursion<Held> =>
    (terms[doublings] ??= onDates(market, option, timesFor(doublings), 0));
  const heldAt = (doublings: number): Held => (results[doublings] ??= termAt(doublings).run());
  const strike = option.strike / market.spot;
  const now = option.sign * (1 - strike);
  const beyond = (coarse: number, fine: number, power: number): number => fine + (fine - coarse) / (2 ** power - 1);
  return {
    at: (level) => ({
      cost: sum((level > 0 ? [level + 2] : [0, 1, 2]).map((doublings) => termAt(doublings).cost)),
      run() {
        const [coarse, middle, fine] = tabulate(3, (at) => Math.max(now, heldAt(level + at).value));
        return Math.max(now, beyond(beyond(coarse, middle, 1), beyond(middle, fine, 1), 1.5));
      },
    }),
    // Beside the boundary every count of dates exercises too soon, and they can all agree on it. That loses up to
    // the interest less the dividends until the middle count's first date.
    marginAt(level) {
      if (!heldAt(level + 2).isNearBoundary) return 0;
      const carries = [SHORTEST_PIECE, 0.01].map((share) => {
        const time = share * years;
        return Math.abs(strike * accrued(market.rate, time) - accrued(market.dividend, time)) / time;
      });
      return (Math.max(...carries) * years) / (FEWEST_DATES * 2 ** (level + 1)) ** 2;
    },
  };
}
