// The highest or lowest price on dates. With the price as the unit of account, its log distance from the extreme so far
// is a walk that is held at 0 (Lindley 1952), and each time that it would pass 0 the extreme gains.
import { normalCdf } from "../../../math/normal";
import type { Step } from "../steps";
import type { Recursion } from "./levels";
import { costOfWalk, reachOf, stepsBack, widthsFor, type DatedValue, type NormalStep } from "./normal-steps";
import { panelsOver, type Interval } from "./panels";

/** After each step but the last, the distances that can be reached and from which 0 still can be. */
function distancesThatCount(start: Interval, moves: readonly NormalStep[]): Interval[] {
  let { low, high } = start;
  let variance = 0;
  const intervals = moves.slice(0, -1).map(({ mean, deviation }) => {
    [low, high] = [Math.max(0, low + mean), Math.max(0, high + mean)];
    const reach = reachOf(Math.sqrt((variance += deviation * deviation)));
    return { low: Math.max(0, low - reach), high: high + reach };
  });
  let fall = 0;
  variance = 0;
  for (let date = intervals.length - 1; date >= 0; date--) {
    const { mean, deviation } = moves[date + 1];
    fall = Math.max(0, fall - mean);
    const farthest = fall + reachOf(Math.sqrt((variance += deviation * deviation)));
    intervals[date].high = Math.min(intervals[date].high, farthest);
  }
  return intervals;
}

/**
 * Gives the mean of max(side·(extreme − level), 0), for a price that starts at 1, from side·ln(level).
 * @param steps each with some variance
 * @param start the distances that will be asked for, none below 0
 */
export function extremeRecursion(
  side: number,
  steps: readonly Step[],
  start: Interval,
  level: number,
): Recursion<(distance: number) => number> {
  const moves = steps.map(({ drift, variance }) => ({
    mean: -side * (drift + variance / 2),
    deviation: Math.sqrt(variance),
  }));
  const intervals = distancesThatCount(start, moves);
  const panels = widthsFor(moves, level).map((width, date) => panelsOver(intervals[date], 0, width));
  function run(): (distance: number) => number {
    const stepBack = stepsBack();
    let value: DatedValue | undefined;
    let logForward = steps.reduce((total, { drift }) => total + drift, 0);
    for (let date = steps.length - 1; date >= 0; date--) {
      const [{ mean, deviation }, { drift }] = [moves[date], steps[date]];
      const [forward, atExtreme, reach] = [Math.exp(logForward), value?.at(0) ?? 0, reachOf(deviation)];
      const passing = (distance: number): number => {
        if (distance + mean > reach) return 0;
        const depth = -(distance + mean) / deviation;
        const gain = normalCdf(depth) - Math.exp(side * distance - drift) * normalCdf(depth - side * deviation);
        return side * forward * gain + atExtreme * normalCdf(depth);
      };
      value = stepBack(value ? [value.on(panels[date])] : [], moves[date], passing);
      logForward -= drift;
    }
    return value!.at;
  }
  return { cost: costOfWalk(moves, panels) + 3000 * steps.length, run };
}
