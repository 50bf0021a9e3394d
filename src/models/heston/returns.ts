// Payoffs on the returns from date to date. Each return by itself has an exact law.
import { BLOCK } from "../../kernels/kernels";
import { clamp, mean, sum } from "../../math/arrays";
import type { Valuation } from "../approach";
import { totalOnPaths, writeTotals, type Bounds, type ClippedSum } from "../claims/clipped-sum";
import type { GrowthLaw } from "../claims/growth";
import type { StepDigital } from "../claims/options";
import { meanGivenEarlier } from "../lognormal/clipped-sum/formulas";
import { pathApproaches, type Control } from "../path-approaches";
import type { PathOption, Paths, Payoff, PriceLaw } from "../paths";
import type { HestonDates, HestonPaths } from "./paths";
import { lawOfSum } from "./vanilla";

/** With more, their laws would take longer than a task should. */
const MOST_RETURNS = 600;

/**
 * For each date, the law of the return to it over its mean, and that mean. Undefined where there are too many.
 * @param tilt 1 to make that date's price the unit of account
 */
function returnLaws(
  { heston, forwards, gaps }: HestonDates,
  spot: number,
  tilt = 0,
): { law: GrowthLaw; growth: number }[] | undefined {
  if (gaps.length > MOST_RETURNS) return undefined;
  let reached = 0;
  return gaps.map((time, date) => ({
    law: lawOfSum(heston, [
      { time: (reached += time) - time, weight: 0, tilt },
      { time, weight: tilt ? -1 : 1, tilt },
    ]),
    growth: forwards[date] / (forwards[date - 1] ?? spot),
  }));
}

export function valueStepDigital(
  dates: HestonDates,
  law: PriceLaw,
  spot: number,
  { sign, discount, pays }: StepDigital,
  onPaths: PathOption,
): Valuation {
  // With the price as the unit of account it is the return's inverse that has a mean.
  const values = returnLaws(dates, spot, Number(pays === "asset"))?.map(({ law, growth }, date) =>
    pays === "asset" ? dates.forwards[date] * law.chance(-sign, growth) : law.chance(sign, 1 / growth),
  );
  return { exact: values && discount * mean(values), approaches: pathApproaches(law, onPaths) };
}

function meanClipped(law: GrowthLaw, growth: number, { floor, cap }: Bounds): number {
  const call = (gain: number): number => (gain < Infinity ? growth * law.option(1, (1 + gain) / growth) : 0);
  return Math.max(-1, floor) + call(Math.max(-1, floor)) - call(cap);
}

/** The payment with the last return integrated out, given the variance's path and the earlier returns. */
function givenEarlier({ forwards }: HestonDates, option: ClippedSum): Payoff {
  const [last, growth] = [(forwards.length - 1) * BLOCK, forwards.at(-1)! / (forwards.at(-2) ?? 1)];
  return () => (paths, values) => {
    const { drifts, deviations } = paths as HestonPaths;
    writeTotals(option, { prices: () => paths.prices().subarray(0, last) } as Paths, values);
    for (let lane = 0; lane < BLOCK; lane++) {
      const variance = deviations[last + lane] ** 2;
      const periods = [{ forward: growth * Math.exp(drifts[last + lane] + variance / 2), variance }];
      values[lane] = option.discount * meanGivenEarlier({ ...option, periods }, values[lane]);
    }
  };
}

export function valueClippedSum(dates: HestonDates, law: PriceLaw, option: ClippedSum, onPaths: PathOption): Valuation {
  const { local, global, isCompound, discount } = option;
  const count = dates.gaps.length;
  const [lowest, highest] = [Math.max(-1, local.floor), local.cap].map((bound) =>
    isCompound ? (1 + bound) ** count - 1 : bound * count,
  );
  if (Math.max(global.floor, lowest) >= Math.min(global.cap, highest)) {
    return { exact: discount * clamp(lowest, global.floor, global.cap), approaches: [] };
  }

  // One return, held twice, is one return held between the tighter bounds.
  const [floor, cap] = [local.floor, local.cap].map((bound) =>
    count === 1 ? clamp(bound, global.floor, global.cap) : bound,
  );
  const laws = returnLaws(dates, 1);
  const meanSum = (): number =>
    discount * sum(laws!.map(({ law, growth }) => meanClipped(law, growth, { floor, cap })));
  const isSum = count === 1 || (!isCompound && global.floor <= lowest && global.cap >= highest);
  const control: Control | undefined =
    laws && !isSum
      ? {
          payoff: totalOnPaths({ ...option, isCompound: false }, count, (total) => total).payoff,
          mean: meanSum,
          isRegressed: true,
        }
      : undefined;
  const smoothed = pathApproaches(
    law,
    { ...onPaths, payoff: givenEarlier(dates, option), cost: 4 * count + 400 },
    { control },
  );
  return {
    exact: laws && isSum ? meanSum() : undefined,
    approaches: [
      ...pathApproaches(law, onPaths, { control }),
      ...smoothed.map((approach) => ({ ...approach, smoothing: true })),
    ],
  };
}
