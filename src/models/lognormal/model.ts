// The lognormal model, whose volatility is one number or a term structure.
import { checkVolatilityCurve, steadyEnds, totalVariance, type Curve } from "../../market/curve";
import { inParallel, volatilityLater } from "../../market/curve-shifts";
import type { Market } from "../../market/market";
import type { ContinuousLaw, DatedLaw, Model } from "../model";
import { arithmeticSum, valueAverage } from "./average";
import { valueBarrierOnDates, valueContinuousBarrier } from "./barrier/valuation";
import { valueClippedSum } from "./clipped-sum/valuation";
import { valueDigital, valueStepDigital } from "./digital";
import { valueEuropean } from "./european";
import { valueEarlyExercise } from "./exercise/valuation";
import { valueContinuousExtreme, valueExtremeOnDates } from "./extreme/valuation";
import { lognormalAt, priceLawOf, type DatedLognormal } from "./paths";
import { lognormalPeriods } from "./period/law";
import { pathwiseGreeks } from "./sum/pathwise";

interface LognormalLaw extends DatedLaw {
  readonly lognormal: DatedLognormal;
}

function datedLaw(market: Market, times: readonly number[]): LognormalLaw {
  const model = lognormalAt(market, times);
  return {
    lognormal: model,
    european: (option, onPaths) => valueEuropean(model, option, onPaths),
    average: (option, onPaths) => valueAverage(model, option, onPaths),
    averageGreeks: (option, derivatives) =>
      pathwiseGreeks(
        arithmeticSum(model, option),
        derivatives.map(({ order, terms }) => ({
          order,
          terms: () =>
            terms().map(({ weight, law, option }) => ({ weight, moved: arithmeticSum(law.lognormal, option) })),
        })),
      ),
    digital: (option, pays, onPaths) => valueDigital(model, option, pays, onPaths),
    stepDigital: (option, onPaths) => valueStepDigital(model, option, onPaths),
    extreme: (option, isEven, onPaths) => valueExtremeOnDates(model, option, isEven, onPaths),
    barrier: (option, watched, onPaths) => valueBarrierOnDates(model, option, watched, onPaths),
    clippedSum: (option, onPaths) => valueClippedSum(model, option, onPaths),
    // Last, because V8 takes microseconds for each property that follows a leading spread.
    ...priceLawOf(model),
  };
}

function watchedLaw(market: Market, years: number): ContinuousLaw {
  // Where drift and volatility are constant, the path is a Brownian bridge.
  const model = lognormalAt(market, steadyEnds(years, market.rate, market.dividend, market.vol));
  return {
    ...priceLawOf(model),
    extreme: (option) => valueContinuousExtreme(model, option),
    barrier: (option) => valueContinuousBarrier(model, option),
  };
}

function parallelShift(vol: Curve, years: number): ReturnType<Model<Curve>["shift"]> {
  const { tenors, values } = typeof vol === "number" ? { tenors: [1], values: [vol] } : vol;
  // How far the curve can fall before each period's variance turns negative.
  const rooms = tenors.map((tenor, index) => {
    const [root, rootBefore] = [Math.sqrt(tenor), Math.sqrt(tenors[index - 1] ?? 0)];
    return Math.max(0, (values[index] * root - (values[index - 1] ?? 0) * rootBefore) / (root - rootBefore));
  });
  const room = Math.min(...rooms.filter((_, index) => index === 0 || tenors[index - 1] < years));
  const level = years > 0 ? Math.sqrt(totalVariance(vol, years) / years) : 0;
  // A period's own volatility goes as the root of its room, so the value bends on that scale too.
  const width = Math.min(level / 2 || 1e-4, 1 / Math.sqrt(years), level > 0 ? Math.max(room / 2, 1e-6) : Infinity);
  return { apply: (amount) => inParallel(vol, amount), width, least: -room };
}

export function lognormal(vol: Curve): Model<Curve> {
  return {
    check: (name) => checkVolatilityCurve(name, vol),
    on: ({ spot, rate, dividend }, times) => datedLaw({ spot, rate, dividend, vol }, times),
    continuous: ({ spot, rate, dividend }, years) => watchedLaw({ spot, rate, dividend, vol }, years),
    earlyExercise: ({ spot, rate, dividend }, option) => valueEarlyExercise({ spot, rate, dividend, vol }, option),
    periods: ({ rate, dividend }, detail) => lognormalPeriods({ rate, dividend, vol }, detail),
    atTheMoney: vol,
    shift: (years) => parallelShift(vol, years),
    later: (time) => volatilityLater(vol, time),
  };
}
