// What the extreme on some dates adds beyond a strike that the spot has not passed.
import { BLOCK } from "../../kernels/kernels";
import { tidy } from "../../market/curve-steps";
import type { Valuation } from "../approach";
import type { ExtremeOption, Vanilla } from "../claims/options";
import { black } from "../lognormal/black";
import { pathApproaches, type Knowledge } from "../path-approaches";
import type { PathOption, Payoff } from "../paths";
import { excessOfSum } from "../payoffs";
import { STEP_BITS } from "./clock";
import { priceLawOf, stepped, type HestonDates, type HestonPaths } from "./paths";
import { chainOf, evenWeight } from "./period/chain";
import { extremeRemainder } from "./period/extreme";
import { productLaw } from "./period/remainder";
import { vanillaValue } from "./vanilla";

/** With more, the recursion would take longer than a task should. */
export const MOST_RECURSIVE_DATES = 400;

function byRecursion(
  { heston, forwards, gaps }: HestonDates,
  { side, strike, discount }: ExtremeOption,
  isRough: boolean,
): number {
  const chain = chainOf(heston, isRough);
  const steps = gaps.map((time, date) => ({
    time,
    drift: date > 0 ? tidy(Math.log(forwards[date] / forwards[date - 1]), STEP_BITS) : 0,
  }));
  const rest = extremeRemainder(chain, side, steps.slice(1), evenWeight(chain));
  const { law } = productLaw(chain, { variance: heston.variance, start: 0 }, steps[0], rest);
  return discount * forwards[0] * law.option(side, strike / forwards[0]);
}

/** With the last price integrated out, given the variance's path and the earlier prices. */
function givenEarlier({ forwards }: HestonDates, { side, strike, discount }: ExtremeOption): Payoff {
  const last = (forwards.length - 1) * BLOCK;
  const growth = forwards.at(-1)! / (forwards.at(-2) ?? 1);
  return () => (paths, values) => {
    const [{ drifts, deviations }, prices] = [paths as HestonPaths, paths.prices()];
    values.fill(side * strike);
    for (let at = 0; at < last; at++) values[at % BLOCK] = Math.max(values[at % BLOCK], side * prices[at]);
    for (let lane = 0; lane < BLOCK; lane++) {
      const variance = deviations[last + lane] ** 2;
      const forward =
        (last > 0 ? prices[last - BLOCK + lane] : 1) * growth * Math.exp(drifts[last + lane] + variance / 2);
      values[lane] = discount * (values[lane] - side * strike + black(side, forward, side * values[lane], variance));
    }
  };
}

/** The option on the last price alone, as a control. */
export function lastPriceControl(dates: HestonDates, option: Vanilla): Knowledge {
  const weights = dates.gaps.map((_, date) => Number(date === dates.gaps.length - 1));
  return {
    control: { payoff: excessOfSum(weights, option), mean: () => vanillaValue(dates, option), isRegressed: true },
  };
}

export function valueExtreme(dates: HestonDates, option: ExtremeOption, onPaths: PathOption): Valuation {
  const count = dates.gaps.length;
  const law = priceLawOf(stepped(dates, "prices"));
  const knowledge = count > 1 ? lastPriceControl(dates, option) : {};
  const smoothed = pathApproaches(
    law,
    { ...onPaths, payoff: givenEarlier(dates, option), cost: 3 * count + 150 },
    knowledge,
  );
  const approaches = [
    ...pathApproaches(law, onPaths, knowledge),
    ...smoothed.map((approach) => ({ ...approach, smoothing: true })),
  ];
  if (count === 1) return { exact: vanillaValue(dates, option), approaches };
  if (count > MOST_RECURSIVE_DATES || dates.gaps.slice(1).includes(0)) return { approaches };
  const exact = byRecursion(dates, option, false);
  return { exact, error: () => Math.abs(exact - byRecursion(dates, option, true)), approaches };
}
