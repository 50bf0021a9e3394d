// Watching at every moment. Between two close dates the log price is nearly a Brownian bridge, with the variance that
// the path has at the level in question: it changes by correlation·volOfVol for each unit that the log price moves.
import { BLOCK } from "../../kernels/kernels";
import { accrued } from "../../market/curve";
import { forwardPrice, type Forwards } from "../../market/market";
import { clamp, tabulate } from "../../math/arrays";
import type { Approach, Valuation } from "../approach";
import { continuousBarrierApproaches, continuousExtreme } from "../between-dates";
import { extremeOnPaths } from "../claims/options";
import { logStaysInside } from "../gaussian/bridge-laws";
import type { ContinuousLaw } from "../model";
import { pathApproaches } from "../path-approaches";
import { gapsOn, type ClockedHeston } from "./clock";
import { lastPriceControl } from "./extreme";
import { priceLawOf, stepped, type HestonPaths } from "./paths";

/**
 * What is left is a bias of about this times volOfVol times the years between dates, as a share of the spot. It was
 * measured against the recursion on ever more dates, and against finite differences.
 */
const BIAS_FACTOR = 0.02;

/** Dates for each unit of volOfVol × years. Their bias is then about the size of a default call's other error. */
const DENSITY = 256;
const [FEWEST_DATES, MOST_DATES] = [32, 1024];

export function watchedLaw(clocked: ClockedHeston, market: Forwards, years: number): ContinuousLaw {
  const { heston } = clocked;
  const { spot } = market;
  const reach = heston.volOfVol * accrued(clocked.speed, years);
  const dates = clamp(2 ** Math.round(Math.log2(DENSITY * reach)), FEWEST_DATES, MOST_DATES);
  const times = tabulate(dates, (date) => (years * (date + 1)) / dates);
  const gaps = gapsOn(clocked, times);
  const model = stepped(
    { heston, forwards: times.map((time) => forwardPrice(market, time)), start: 0, gaps },
    "prices",
  );
  const law = priceLawOf(model);
  /** What a level adds to a gap's variance, for each unit that it lies above the bridge's middle. */
  const tilts = gaps.map((gap) => (heston.correlation * heston.volOfVol * gap) / 2);

  const stepBias = law.stepBias!.price + (BIAS_FACTOR * reach) / dates;
  /** @param stake what a touch changes, in deviations of the price */
  const withBias = (approaches: readonly Approach[], stake = 1): Valuation => ({
    approaches: approaches.map((approach) => ({ ...approach, stepBias: stake * stepBias })),
  });
  return {
    ...law,
    barrier(option) {
      const { corridor } = option;
      const levels = [corridor.lower, corridor.upper].filter(Number.isFinite);
      const approaches = continuousBarrierApproaches(
        option,
        (spare) => priceLawOf(model, spare),
        {
          spot,
          times,
          cost: dates * (levels.length > 1 ? 80 : 35),
          logSurvival(paths, at, before, after) {
            if (Math.min(before, after) <= corridor.lower || Math.max(before, after) >= corridor.upper)
              return -Infinity;
            const variance = (paths as HestonPaths).integrals[at];
            const tilt = tilts[Math.floor(at / BLOCK)];
            let total = 0;
            for (const level of levels) {
              const local = Math.max(1e-300, variance + tilt * (level - (before + after) / 2));
              const exponent = (2 * (level - before) * (level - after)) / local;
              if (exponent < 36) total += Math.log(-Math.expm1(-exponent));
            }
            // Only in a corridor a few steps wide does a path come near both barriers.
            return (corridor.upper - corridor.lower) ** 2 < 18 * variance
              ? logStaysInside(corridor, before, after, variance)
              : total;
          },
        },
        lastPriceControl(model, option),
      );
      return withBias(approaches, 1 + option.rebate / spot / Math.min(1, law.deviation));
    },
    extreme(option) {
      const payoff = continuousExtreme(option, spot, dates, (paths, at, before, after, logChance) => {
        const shift = (-logChance * tilts[Math.floor(at / BLOCK)]) / 4;
        const spread = ((after - before) / 2) ** 2 - (logChance * (paths as HestonPaths).integrals[at]) / 2;
        const extreme = (before + after) / 2 + shift + option.side * Math.sqrt(shift * shift + spread);
        return option.side * Math.max(option.side * extreme, option.side * after);
      });
      const onPaths = extremeOnPaths(option, dates, payoff, 14);
      return withBias(pathApproaches(priceLawOf(model, dates), onPaths, lastPriceControl(model, option)));
    },
  };
}
