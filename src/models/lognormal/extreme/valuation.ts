// What the extreme of one path adds beyond a strike that the spot has not passed.
import { BLOCK } from "../../../kernels/kernels";
import { isFlat } from "../../../market/market";
import type { Meshes, Valuation } from "../../approach";
import { continuousExtreme } from "../../between-dates";
import { extremeOnPaths, type ExtremeOption } from "../../claims/options";
import { bridgeExtreme } from "../../gaussian/bridge-laws";
import { clockSteps } from "../../gaussian/brownian";
import { pathApproaches } from "../../path-approaches";
import type { PathOption } from "../../paths";
import { black } from "../black";
import { priceLawOf, type DatedLognormal } from "../paths";
import { extremeRecursion } from "../recursion/extreme";
import { isResolved, meshesOf } from "../recursion/levels";
import { SPANS } from "../recursion/normal-steps";
import { stepsAlong } from "../steps";
import { continuousExcess, discreteExcess, MOST_SPITZER_DATES } from "./formulas";
import { smoothedExtremeApproaches } from "./smoothed";

/** The growth and the log variance up to the last date. */
function wholePath({ forwards, gaussian, market }: DatedLognormal): [forward: number, variance: number] {
  return [forwards.at(-1)! / market.spot, gaussian.variances.at(-1)!];
}

export function valueContinuousExtreme(model: DatedLognormal, option: ExtremeOption): Valuation {
  const { side, strike, discount } = option;
  const [{ spot }, dates] = [model.market, model.times.length];
  const variances = clockSteps(model.gaussian.variances);
  const payoff = continuousExtreme(option, spot, dates, (_paths, at, start, end, logChance) =>
    bridgeExtreme(side, start, end, variances[Math.floor(at / BLOCK)], logChance),
  );
  const onPaths = extremeOnPaths(option, dates, payoff, 12);
  return {
    exact: dates === 1 ? discount * (spot * continuousExcess(side, ...wholePath(model), strike / spot)) : undefined,
    approaches: pathApproaches(priceLawOf(model, dates), onPaths),
  };
}

/** For each 1 of the spot. */
function formulaOnDates(model: DatedLognormal, { side, strike }: ExtremeOption, isEven: boolean): number | undefined {
  const [{ spot }, dates] = [model.market, model.times.length];
  const [forward, variance] = wholePath(model);
  if (dates === 1) return black(side, forward, strike / spot, variance);
  const isRegular = isEven && isFlat(model.market) && strike === spot;
  return isRegular && dates <= MOST_SPITZER_DATES ? discreteExcess(side, forward, variance, dates) : undefined;
}

function meshesOnDates(model: DatedLognormal, { side, strike, discount }: ExtremeOption): Meshes | undefined {
  const { spot } = model.market;
  const steps = stepsAlong(model, spot);
  if (!isResolved(steps)) return undefined;
  const distance = side * Math.log(strike / spot);
  const stake = discount * model.forwards.reduce((most, forward) => Math.max(most, forward), spot);
  return meshesOf(steps.length, stake, SPANS.length, (level) => {
    const { cost, run } = extremeRecursion(side, steps, { low: distance, high: distance }, level);
    return { cost, run: () => discount * spot * Math.max(0, run()(distance)) };
  });
}

export function valueExtremeOnDates(
  model: DatedLognormal,
  option: ExtremeOption,
  isEven: boolean,
  onPaths: PathOption,
): Valuation {
  const excess = formulaOnDates(model, option, isEven);
  return {
    exact: excess === undefined ? undefined : option.discount * (model.market.spot * excess),
    meshes: meshesOnDates(model, option),
    approaches: [
      ...smoothedExtremeApproaches(model, option, onPaths.constructions),
      ...pathApproaches(priceLawOf(model), onPaths),
    ],
  };
}
