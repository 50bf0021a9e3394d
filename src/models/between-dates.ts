// Watching a path at every moment, given its dates. The model says what it may do between them.
import { BLOCK } from "../kernels/kernels";
import { discountFactor } from "../market/curve";
import type { Approach } from "./approach";
import { barrierOnPaths, type BarrierOption, type Watch } from "./claims/barrier";
import type { ExtremeOption } from "./claims/options";
import { pathApproaches, type Knowledge } from "./path-approaches";
import type { Paths, Payoff, PriceLaw } from "./paths";
import { payExcess } from "./payoffs";

interface Crossings {
  readonly spot: number;
  readonly times: readonly number[];
  /** Nominal nanoseconds a path. */
  readonly cost: number;
  /** The logarithm of the chance of touching no barrier between two log prices. `at` is the later one's place. */
  logSurvival(paths: Paths, at: number, before: number, after: number): number;
}

/** Each path is weighted by its chance of surviving, or tosses a coin for it. A touch counts as half way between dates. */
function betweenDates({ spot, times, cost, logSurvival }: Crossings, isTossed: boolean): Watch {
  const start = Math.log(spot);
  return {
    cost,
    regularity: isTossed ? "jumps" : "kinked",
    isTossed,
    times: times.map((time, date) => (time + (times[date - 1] ?? 0)) / 2),
    watch(paths, date, survivals) {
      const logarithms = paths.logarithms();
      for (let lane = 0, at = date * BLOCK; lane < BLOCK; lane++, at++) {
        const before = at < BLOCK ? start : logarithms[at - BLOCK];
        survivals[lane] *= Math.exp(logSurvival(paths, at, before, logarithms[at]));
      }
    },
  };
}

/** The most that paying a rebate half way between two dates can be out. */
function lateness({ rebate, hitRate }: BarrierOption, { times }: Crossings): number {
  if (hitRate === undefined) return 0;
  const discounts = [0, ...times].map((time) => discountFactor(hitRate, time));
  const widest = times.reduce((most, _, date) => Math.max(most, Math.abs(discounts[date + 1] - discounts[date])), 0);
  return (rebate * widest) / 2;
}

/** @param lawWith the law with that many spare coordinates */
export function continuousBarrierApproaches(
  option: BarrierOption,
  lawWith: (spare: number) => PriceLaw,
  crossings: Crossings,
  knowledge?: Knowledge,
): Approach[] {
  const late = lateness(option, crossings);
  return [false, true].flatMap((isTossed) => {
    const law = lawWith(Number(isTossed));
    const onPaths = barrierOnPaths(option, law, betweenDates(crossings, isTossed));
    return pathApproaches(law, onPaths, knowledge).map((approach) => ({
      ...approach,
      smoothing: !isTossed,
      bias: () => late,
    }));
  });
}

/**
 * Draws the extreme between each two dates, with a spare coordinate each.
 * @param extremeBetween the log price that is passed with the chance whose logarithm is given
 */
export function continuousExtreme(
  { side, strike, discount }: ExtremeOption,
  spot: number,
  dates: number,
  extremeBetween: (paths: Paths, at: number, before: number, after: number, logChance: number) => number,
): Payoff {
  const start = Math.log(spot);
  return (workspace) => {
    const chances = workspace.scratch("log chances", dates);
    return (paths, values) => {
      const logarithms = paths.logarithms();
      chances.set(paths.spareUniforms().subarray(0, chances.length));
      workspace.kernels.log(chances, chances);
      values.fill(start);
      for (let at = 0; at < chances.length; at++) {
        const extreme = extremeBetween(
          paths,
          at,
          at < BLOCK ? start : logarithms[at - BLOCK],
          logarithms[at],
          chances[at],
        );
        if (side * extreme > side * values[at % BLOCK]) values[at % BLOCK] = extreme;
      }
      workspace.kernels.exp(values, values);
      payExcess(values, side, strike, discount);
    };
  };
}
