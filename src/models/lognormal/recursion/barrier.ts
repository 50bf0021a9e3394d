// A barrier watched on dates. What is kept on each date is the value less the rebate, which is 0 where it knocks out.
import { discountFactor } from "../../../market/curve";
import { normalCdf } from "../../../math/normal";
import type { Meshes } from "../../approach";
import type { LognormalBarrier } from "../barrier/smoothed";
import { stepsAlong, type Step } from "../steps";
import { isResolved, meshesOf, type Recursion } from "./levels";
import { costOfWalk, normalStep, reachable, SPANS, stepsBack, widthsFor } from "./normal-steps";
import { panelsOver, type Interval } from "./panels";

/** The mean of max(sign·(S − strike), 0) + cash over the last step from a log price, where it ends in the interval. */
function overLastStep(
  { sign, strike }: LognormalBarrier,
  { drift, variance }: Step,
  ends: Interval,
  cash: number,
): (x: number) => number {
  const [deviation, logStrike] = [Math.sqrt(variance), Math.log(strike)];
  const paying =
    sign > 0 ? { ...ends, low: Math.max(ends.low, logStrike) } : { ...ends, high: Math.min(ends.high, logStrike) };
  function chance({ low, high }: Interval, centre: number): number {
    const [from, to] = [(low - centre) / deviation, (high - centre) / deviation];
    return !(to > from) ? 0 : from > 0 ? normalCdf(-from) - normalCdf(-to) : normalCdf(to) - normalCdf(from);
  }
  return (x) => {
    const centre = x + drift - variance / 2;
    const option = sign * (Math.exp(x + drift) * chance(paying, centre + variance) - strike * chance(paying, centre));
    return cash === 0 ? option : option + cash * chance(ends, centre);
  };
}

export function barrierMeshes(barrier: LognormalBarrier): Meshes | undefined {
  const steps = stepsAlong(barrier.model, barrier.spot);
  if (!isResolved(steps)) return undefined;
  const { isOut, rebate, discount, corridor, watched, plainValue, hitRate, model } = barrier;
  const { lower, upper } = corridor;
  const [start, last] = [Math.log(barrier.spot), steps.length - 1];
  // In money of the last date. A knock-in is the plain option, less a knock-out that also pays minus the rebate.
  const rebateOn = (date: number): number =>
    isOut ? rebate * (hitRate === undefined ? 1 : discountFactor(hitRate, model.times[date]) / discount) : 0;
  const ends = watched > last ? { low: lower, high: upper } : { low: -Infinity, high: Infinity };
  const atLast = overLastStep(barrier, steps[last], ends, isOut ? -rebateOn(last) : -rebate);

  function layOut(level: number): Recursion {
    const moves = steps.map(normalStep);
    const reaches = reachable(start, moves).map(({ low, high }) => ({
      low: Math.max(low, lower),
      high: Math.min(high, upper),
    }));
    // A barrier that no path reaches needs no edge, and may be too far off to measure from.
    const edges = [lower, upper].filter((edge) => reaches.some(({ low, high }) => low === edge || high === edge));
    const panels = widthsFor(moves, level, edges.length > 1 ? upper - lower : Infinity).map((width, date) =>
      panelsOver(reaches[date], edges[0] ?? start, width),
    );
    function run(): number {
      const stepBack = stepsBack();
      const fall = (date: number): number => rebateOn(date) - (date > 0 ? rebateOn(date - 1) : 0);
      const lastFall = fall(last);
      let value = stepBack([], moves[last], (x) => atLast(x) + lastFall);
      for (let date = last - 1; date >= 0; date--) {
        const own = fall(date);
        value = stepBack([value.on(panels[date])], moves[date], () => own);
      }
      const knockOut = value.at(start);
      return discount * Math.max(0, isOut ? knockOut : plainValue - knockOut);
    }
    return { cost: costOfWalk(moves, panels), run };
  }
  const stake = discount * (barrier.sign > 0 ? model.forwards[last] : barrier.strike) + rebate;
  return meshesOf(steps.length, stake, SPANS.length, layOut);
}
