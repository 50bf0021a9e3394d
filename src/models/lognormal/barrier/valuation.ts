import { BLOCK } from "../../../kernels/kernels";
import type { Corridor } from "../../../market/barriers";
import { accrued, type Curve } from "../../../market/curve";
import { sum, tabulate } from "../../../math/arrays";
import type { Valuation } from "../../approach";
import { continuousBarrierApproaches } from "../../between-dates";
import { barrierPayment, type BarrierOption } from "../../claims/barrier";
import { logStaysInside } from "../../gaussian/bridge-laws";
import { clockSteps } from "../../gaussian/brownian";
import { discountedTouch } from "../../gaussian/first-passage";
import { survivorLaw } from "../../gaussian/survivor-law";
import { pathApproaches } from "../../path-approaches";
import type { PathOption } from "../../paths";
import { black } from "../black";
import { lognormalAt, priceLawOf, type DatedLognormal } from "../paths";
import { barrierMeshes } from "../recursion/barrier";
import { discreteApproaches, type LognormalBarrier } from "./smoothed";

function withLaw(model: DatedLognormal, option: BarrierOption, watched: number): LognormalBarrier {
  const plainValue = black(option.sign, model.forwards.at(-1)!, option.strike, model.gaussian.variances.at(-1)!);
  return { ...option, spot: model.market.spot, model, watched, plainValue };
}

/** The log price's move up to the last date, and the barriers seen from today's. */
function wholePath({ spot, corridor, model }: LognormalBarrier): {
  relative: Corridor;
  mean: number;
  variance: number;
} {
  const variance = model.gaussian.variances.at(-1)!;
  const relative = { lower: corridor.lower - Math.log(spot), upper: corridor.upper - Math.log(spot) };
  return { relative, mean: Math.log(model.forwards.at(-1)! / spot) - variance / 2, variance };
}

/** With constant drift and volatility, watched all the time: the payoff on paths that never touch, and their share. */
function untouchedByFormula(barrier: LognormalBarrier): {
  untouched: number;
  survival: number;
} {
  const { sign, strike, spot, model } = barrier;
  const { relative, mean, variance } = wholePath(barrier);
  const [forward, logStrike] = [model.forwards.at(-1)!, Math.log(strike / spot)];
  const paying = sign > 0 ? { lower: logStrike, upper: Infinity } : { lower: -Infinity, upper: logStrike };
  const chance = (drift: number, window = relative): number =>
    Math.exp(survivorLaw(relative, drift, variance, window).logProbability);
  // With the asset as the unit of account, the drift is higher by the variance.
  const untouched = sign * (forward * chance(mean + variance, paying) - strike * chance(mean, paying));
  return { untouched: Math.max(0, untouched), survival: chance(mean) };
}

/** Paths for a rebate at the hit have dates between which the discount moves by this much, up to that many. */
const [HIT_INTEREST, MOST_HIT_DATES] = [4e-4, 512];

function withDatesForHits(model: DatedLognormal, rate: Curve): DatedLognormal {
  const starts = [0, ...model.times];
  const interests = model.times.map((time, date) => Math.abs(accrued(rate, time) - accrued(rate, starts[date])));
  const most = Math.max(HIT_INTEREST, sum(interests) / MOST_HIT_DATES);
  const times = model.times.flatMap((end, date) => {
    const count = Math.max(1, Math.ceil(interests[date] / most));
    return tabulate(count, (at) => end - ((end - starts[date]) * (count - 1 - at)) / count);
  });
  return lognormalAt(model.market, times);
}

function valueByFormula(barrier: LognormalBarrier): number {
  const { discount, rebate, hitRate, plainValue } = barrier;
  const { untouched, survival } = untouchedByFormula(barrier);
  if (hitRate === undefined) return discount * Math.max(0, barrierPayment(barrier, plainValue, untouched, survival));
  const { relative, mean, variance } = wholePath(barrier);
  return discount * untouched + rebate * discountedTouch(relative, mean, variance, -Math.log(discount));
}

export function valueContinuousBarrier(steady: DatedLognormal, option: BarrierOption): Valuation {
  const model = option.hitRate === undefined ? steady : withDatesForHits(steady, option.hitRate);
  const barrier = withLaw(model, option, model.times.length);
  const { spot, corridor, watched } = barrier;
  const variances = clockSteps(model.gaussian.variances);
  const approaches = continuousBarrierApproaches(option, (spare) => priceLawOf(model, spare), {
    spot,
    times: model.times,
    cost: watched * (Number.isFinite(corridor.upper - corridor.lower) ? 250 : 50),
    logSurvival: (_paths, at, before, after) =>
      logStaysInside(corridor, before, after, variances[Math.floor(at / BLOCK)]),
  });
  return { exact: steady.times.length > 1 ? undefined : valueByFormula(barrier), approaches };
}

export function valueBarrierOnDates(
  model: DatedLognormal,
  option: BarrierOption,
  watched: number,
  onPaths: PathOption,
): Valuation {
  const [barrier, law] = [withLaw(model, option, watched), priceLawOf(model)];
  const mostlyTouches = untouchedByFormula(barrier).untouched < barrier.plainValue / 2;
  // Conditioning finds whether a path touches, and not when.
  const smoothed =
    option.hitRate === undefined
      ? discreteApproaches(barrier, onPaths.isBounded ? 0 : law.deviation, mostlyTouches)
      : [];
  return {
    meshes: barrierMeshes(barrier),
    approaches: [...smoothed, ...pathApproaches(law, onPaths)],
  };
}
