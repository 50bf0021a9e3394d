// An option that may be exercised on dates. What is kept on each date is its value less what exercise would pay, taken
// as linear in the price. That is 0 where it is exercised, which is one interval, as the value of waiting is convex.
import { findRoot } from "../../../math/roots";
import { black } from "../black";
import type { Step } from "../steps";
import type { Recursion } from "./levels";
import { costOfWalk, normalStep, reachable, stepsBack, widthsFor, type DatedValue } from "./normal-steps";
import { COSTS, panelsOver, type Interval, type Table } from "./panels";

export interface DatedExercise {
  readonly sign: number;
  /** For a price that starts at 1. */
  readonly strike: number;
  readonly steps: readonly Step[];
  /** Of each date. */
  readonly discounts: readonly number[];
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** A place where a curve with one minimum is below 0, if golden sections find one before they are `least` apart. */
function belowZero(curve: (x: number) => number, { low, high }: Interval, least: number): number | undefined {
  let inner = high - GOLDEN * (high - low);
  let atInner = curve(inner);
  while (atInner >= 0 && Math.abs(high - low) > least) {
    const other = low + GOLDEN * (high - low);
    const atOther = curve(other);
    if (atOther < atInner) [low, inner, atInner] = [inner, other, atOther];
    else [low, high] = [other, low];
  }
  return atInner < 0 ? inner : undefined;
}

/** Where the gain from waiting is below 0, within `candidates`. `guess` is the later date's answer. */
function exercised(
  gain: (x: number) => number,
  candidates: Interval,
  guess: Interval | undefined,
  deviation: number,
): Interval | undefined {
  const { low, high } = candidates;
  if (!(high > low)) return undefined;
  const [atLow, atHigh] = [gain(low), gain(high)];
  const inside = atLow < 0 ? low : atHigh < 0 ? high : belowZero(gain, candidates, 1e-3 * deviation);
  if (inside === undefined) return undefined;
  function edge(from: number, to: number, near = NaN): number {
    const [left, right] = [Math.max(from, near - deviation), Math.min(to, near + deviation)];
    const isNear = left < right && gain(left) * gain(right) < 0;
    // The gain is 0 at the edge, so a small error in its place costs only that error's square.
    return findRoot(gain, isNear ? left : from, isNear ? right : to, 1e-7 * deviation);
  }
  return {
    low: atLow < 0 ? low : edge(low, inside, guess?.low),
    high: atHigh < 0 ? high : edge(inside, high, guess?.high),
  };
}

export interface Held {
  /** Today, if it cannot be exercised before the first date. */
  readonly value: number;
  /** Whether that date's boundary is within reach of the price. */
  readonly isNearBoundary: boolean;
}

export function exerciseRecursion({ sign, strike, steps, discounts }: DatedExercise, level: number): Recursion<Held> {
  const moves = steps.map(normalStep);
  const reaches = reachable(0, moves);
  const widths = widthsFor(moves, level);
  const last = steps.length - 1;
  const discountBefore = (date: number): number => (date > 0 ? discounts[date - 1] : 1);

  /** Exercise on that date pays more than on the one before by this much of the price and of the strike. */
  const carryOf = (date: number): [number, number] => [
    sign * (discounts[date] * Math.exp(steps[date].drift) - discountBefore(date)),
    -sign * strike * (discounts[date] - discountBefore(date)),
  ];

  /** The log prices on the date before at which exercise pays, and the carry is against waiting. */
  function candidatesBefore(date: number): Interval {
    let { low, high } = reaches[date - 1];
    const [onPrice, fixed] = carryOf(date);
    const even = Math.log(Math.max(0, -fixed / onPrice));
    if (onPrice > 0) high = Math.min(high, even);
    else if (onPrice < 0) low = Math.max(low, even);
    else if (fixed >= 0) high = -Infinity;
    return sign > 0 ? { low: Math.max(low, Math.log(strike)), high } : { low, high: Math.min(high, Math.log(strike)) };
  }

  function run(): Held {
    const stepBack = stepsBack();
    let tables: Table[] = [];
    let region: Interval | undefined;
    for (let date = last; ; date--) {
      const [{ drift, variance }, [onPrice, fixed]] = [steps[date], carryOf(date)];
      const carry = (x: number): number => onPrice * Math.exp(x) + fixed;
      const unexercised = (x: number): number =>
        carry(x) + discounts[last] * black(-sign, Math.exp(x + drift), strike, variance);
      const gain: DatedValue = stepBack(tables, moves[date], date === last ? unexercised : carry);
      if (date === 0) {
        const isNearBoundary = !!region && (region.low > reaches[0].low || region.high < reaches[0].high);
        return { value: gain.at(0) + sign * (1 - strike), isNearBoundary };
      }
      const [{ low, high }, width] = [reaches[date - 1], widths[date - 1]];
      region = exercised(gain.at, candidatesBefore(date), region, moves[date].deviation);
      const pieces = region
        ? [
            panelsOver({ low, high: region.low }, region.low, width),
            panelsOver({ low: region.high, high }, region.high, width),
          ]
        : [panelsOver({ low, high }, 0, width)];
      tables = pieces.filter(({ count }) => count > 0).map(gain.on);
    }
  }
  const panels = widths.map((width, date) => panelsOver(reaches[date], 0, width));
  return { cost: 0.6 * costOfWalk(moves, panels, true) + 800 * COSTS.weight * steps.length, run };
}
