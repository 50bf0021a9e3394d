// The law of one period's return, from the recursion that suits its style.
import type { GrowthLaw } from "../../claims/growth";
import type { PeriodReturn, ReturnLaw } from "../../claims/period";
import { averageRemainder } from "./average";
import { cappedSumOf, openSumCalls, wholeSumCalls } from "./capped-sum";
import { endingRows, type Chain, type Origin, type Step } from "./chain";
import { extremeRemainder } from "./highest";
import { noRemainder, productLaw, type Weighted } from "./remainder";

/** For a period with one fixing to come, whose growth to it has that law; or with more, if it includes theirs. */
export function returnLawOf(growth: GrowthLaw, shape: PeriodReturn, count: number): ReturnLaw {
  const { style, fixings, level, known, monthlyCap } = shape;
  const call = (strike: number): number => (strike < Infinity ? level * growth.option(1, strike / level) : 0);
  const calls: Record<PeriodReturn["style"], ReturnLaw["call"]> = {
    average: (strike) => (count * call((fixings * (1 + strike) - known) / count)) / fixings,
    highest: (strike) => Math.max(0, known - 1 - strike) + call(Math.max(known, 1 + strike)),
    "capped-sum": (strike) => (strike - known < monthlyCap ? call(1 + strike - known) - call(1 + monthlyCap) : 0),
  };
  return {
    call: calls[style],
    chanceOfAtLeast: (strike) => growth.chance(1, (1 + strike) / level),
    isApproximate: count > 1,
  };
}

function sumLawOf({ mass, law }: Weighted<(strike: number) => number>, known: number): Weighted<ReturnLaw> {
  return { mass, law: { call: (strike) => law(strike - known), chanceOfAtLeast: () => NaN, isApproximate: true } };
}

/** Gives the law for any level and past fixings. */
export type Opened = (shape: PeriodReturn) => Weighted<ReturnLaw>;

/**
 * Works back from the period's end to its first fixing. What it gives takes the last step, back to an origin. That
 * step must be `whole`, if that is given.
 * @param ending the weight given to the variance at the period's end
 * @param whole the first step of a period that has yet to start
 */
export function recursionOver(
  chain: Chain,
  { style, monthlyCap }: PeriodReturn,
  later: readonly Step[],
  ending: Float64Array,
  whole?: Step,
): (origin: Origin, first: Step) => Opened {
  if (style === "capped-sum" && later.length > 0) {
    const sum = cappedSumOf(chain, whole ? [whole, ...later] : later, monthlyCap, ending, !whole);
    return (origin, first) => {
      const calls = whole ? wholeSumCalls(chain, origin, sum) : openSumCalls(chain, first, sum);
      return ({ level, known }) => sumLawOf(typeof calls === "function" ? calls(level) : calls, known);
    };
  }
  const rest =
    later.length === 0
      ? noRemainder(endingRows(ending, 1))
      : style === "average"
        ? averageRemainder(chain, later, ending)
        : extremeRemainder(chain, 1, later, ending);
  return (origin, first) => {
    const { mass, law } = productLaw(chain, origin, first, rest, later.length === 0 ? 1e-8 : undefined);
    return (shape) => ({ mass, law: returnLawOf(law, shape, later.length + 1) });
  };
}
