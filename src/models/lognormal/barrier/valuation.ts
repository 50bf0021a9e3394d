import { BLOCK } from "../../../kernels/kernels";
import type { Valuation } from "../../approach";
import { continuousBarrierApproaches } from "../../between-dates";
import { barrierPayment, type BarrierOption } from "../../claims/barrier";
import { logStaysInside } from "../../gaussian/bridge-laws";
import { clockSteps } from "../../gaussian/brownian";
import { survivorLaw } from "../../gaussian/survivor-law";
import { pathApproaches } from "../../path-approaches";
import type { PathOption } from "../../paths";
import { black } from "../black";
import { priceLawOf, type DatedLognormal } from "../paths";
import { discreteApproaches, type LognormalBarrier } from "./smoothed";

function withLaw(model: DatedLognormal, option: BarrierOption, watched: number): LognormalBarrier {
  const plainValue = black(option.sign, model.forwards.at(-1)!, option.strike, model.gaussian.variances.at(-1)!);
  return { ...option, spot: model.market.spot, model, watched, plainValue };
}

/** With constant drift and volatility, watched all the time: the payoff on paths that never touch, and their share. */
function untouchedByFormula({ sign, strike, spot, corridor, model }: LognormalBarrier): {
  untouched: number;
  survival: number;
} {
  const [forward, variance] = [model.forwards.at(-1)!, model.gaussian.variances.at(-1)!];
  const relative = { lower: corridor.lower - Math.log(spot), upper: corridor.upper - Math.log(spot) };
  const logStrike = Math.log(strike / spot);
  const paying = sign > 0 ? { lower: logStrike, upper: Infinity } : { lower: -Infinity, upper: logStrike };
  const mean = Math.log(forward / spot) - variance / 2;
  const chance = (drift: number, window = relative): number =>
    Math.exp(survivorLaw(relative, drift, variance, window).logProbability);
  // With the asset as the unit of account, the drift is higher by the variance.
  const untouched = sign * (forward * chance(mean + variance, paying) - strike * chance(mean, paying));
  return { untouched: Math.max(0, untouched), survival: chance(mean) };
}

export function valueContinuousBarrier(model: DatedLognormal, option: BarrierOption): Valuation {
  const barrier = withLaw(model, option, model.times.length);
  const { spot, corridor, watched } = barrier;
  const variances = clockSteps(model.gaussian.variances);
  const approaches = continuousBarrierApproaches(option, (spare) => priceLawOf(model, spare), {
    spot,
    cost: watched * (Number.isFinite(corridor.upper - corridor.lower) ? 250 : 50),
    logSurvival: (_paths, at, before, after) =>
      logStaysInside(corridor, before, after, variances[Math.floor(at / BLOCK)]),
  });
  if (barrier.watched > 1) return { approaches };
  const { untouched, survival } = untouchedByFormula(barrier);
  const exact = option.discount * Math.max(0, barrierPayment(option, barrier.plainValue, untouched, survival));
  return { exact, approaches };
}

export function valueBarrierOnDates(
  model: DatedLognormal,
  option: BarrierOption,
  watched: number,
  onPaths: PathOption,
): Valuation {
  const [barrier, law] = [withLaw(model, option, watched), priceLawOf(model)];
  const mostlyTouches = untouchedByFormula(barrier).untouched < barrier.plainValue / 2;
  const smoothed = discreteApproaches(barrier, onPaths.isBounded ? 0 : law.deviation, mostlyTouches);
  return { approaches: [...smoothed, ...pathApproaches(law, onPaths)] };
}
