// Exercise on dates, and at any time as the limit of ever more of them.
import { discountFactor, tenorsOf } from "../../../market/curve";
import type { Market } from "../../../market/market";
import { sum, tabulate } from "../../../math/arrays";
import type { EarlyExercise } from "../../claims/options";
import { lognormalAt } from "../paths";
import { exerciseRecursion } from "../recursion/exercise";
import { isResolved, type Recursion } from "../recursion/levels";
import { stepsAlong } from "../steps";

/** Per 1 of the spot. */
export function onDates(
  market: Market,
  { sign, strike }: EarlyExercise,
  times: readonly number[],
  level: number,
): Recursion {
  const steps = stepsAlong(lognormalAt(market, times), market.spot);
  if (!isResolved(steps)) return { cost: Infinity, run: () => NaN };
  const discounts = times.map((time) => discountFactor(market.rate, time));
  return exerciseRecursion({ sign, strike: strike / market.spot, steps, discounts }, level);
}

/** The dates of a whole life in the coarsest of the limit's terms. Each level doubles them. */
const FEWEST_DATES = 32;
export const LIMIT_LEVELS = 5;

/** What the limit may miss, as a share of the spot, beside the gap between two levels. It is most near the boundary. */
export const LIMIT_ERROR = 2e-7;

/** Of the life. A tenor any nearer to the one before is not worth the dates between them. */
export const SHORTEST_PIECE = 2e-4;

/**
 * The value on n dates falls short by a/n + b/n^1.5 and less, so three counts give the limit. The dates
 * are even in the root of time, since a spot near the boundary is settled early, and every tenor is one of them.
 */
export function limitOfDates(market: Market, option: EarlyExercise): (level: number) => Recursion {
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
