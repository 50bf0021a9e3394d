// What is exact about an average. The geometric one's logarithm is a weighted sum of log returns.
import { dot, sum } from "../../../math/arrays";
import type { AverageOption, Pays } from "../../claims/options";
import { lawFromTransform } from "../../fourier/inversion";
import type { Heston } from "../parameters";
import type { HestonDates } from "../paths";
import { StepTransform, type WeightedStep } from "../transform";
import { lawOfSum } from "../vanilla";

/** The excess over the strike, or what a digital pays. */
export type Payment = "excess" | Pays;

/** How much of the option's excess, and of its chance of paying, makes up the payment. */
export function partsOf({ sign, strike, discount }: AverageOption, pays: Payment): [excess: number, chance: number] {
  return [discount * { excess: 1, cash: 0, asset: sign }[pays], discount * { excess: 0, cash: 1, asset: strike }[pays]];
}

/** The geometric average is `scale` times exp(Σ weight·X), over the log returns X net of the forward's. */
function geometricOf(
  { forwards, gaps }: HestonDates,
  { weights, knownLogarithms }: AverageOption,
): { scale: number; steps: WeightedStep[] } {
  let later = sum(weights);
  return {
    scale: Math.exp(knownLogarithms + dot(weights, forwards.map(Math.log))),
    steps: gaps.map((time, date) => ({ time, weight: (later -= weights[date]) + weights[date] })),
  };
}

/** @param parts how much of the geometric option's excess and of its chance to take, discounted */
export function geometricValue(dates: HestonDates, option: AverageOption, [excess, chance]: readonly number[]): number {
  const { isFloating, sign, strike } = option;
  const { scale, steps } = geometricOf(dates, option);
  if (isFloating) {
    // The last price is then the unit of account.
    const law = lawOfSum(
      dates.heston,
      steps.map(({ time, weight }) => ({ time, weight: weight - 1, tilt: 1 })),
    );
    return excess * scale * law.option(-sign, dates.forwards.at(-1)! / scale);
  }
  const law = lawOfSum(dates.heston, steps);
  return (
    (excess && excess * scale * law.option(sign, strike / scale)) +
    (chance && chance * law.chance(sign, strike / scale))
  );
}

/** Writes E Σ share·(price / forward)·exp(s·Σ weight·X). Each price's term joins the recursion at its own date. */
function mixedTransform(
  heston: Heston,
  steps: readonly WeightedStep[],
  shares: readonly number[],
): (real: number, imaginary: number, value: Float64Array) => void {
  const step = new StepTransform(heston);
  // A and B for each date's term, and then for the steps after all those dates.
  const exponents = new Float64Array(4 * (steps.length + 1));
  const last = 4 * steps.length;
  function stepBack(at: number): void {
    step.solve(exponents[at + 2], exponents[at + 3]);
    exponents[at] += step.constantReal;
    exponents[at + 1] += step.constantImaginary;
    exponents[at + 2] = step.slopeReal;
    exponents[at + 3] = step.slopeImaginary;
  }
  return (real, imaginary, value) => {
    exponents.fill(0, last);
    for (let date = steps.length - 1; date >= 0; date--) {
      const { time, weight } = steps[date];
      exponents.copyWithin(4 * date, last);
      step.prepare(1 + weight * real, weight * imaginary, time);
      for (let at = 4 * date; at < last; at += 4) stepBack(at);
      step.prepare(weight * real, weight * imaginary, time);
      stepBack(last);
    }
    value.fill(0);
    shares.forEach((share, date) => {
      const size = share * Math.exp(exponents[4 * date] + exponents[4 * date + 2] * heston.variance);
      const angle = exponents[4 * date + 1] + exponents[4 * date + 3] * heston.variance;
      value[0] += size * Math.cos(angle);
      value[1] += size * Math.sin(angle);
    });
  };
}

/**
 * The mean of sign·(arithmetic average − strike) over the paths on which the geometric option pays (Curran 1994). The
 * last price must have a finite variance.
 * @param twin as `twinOf` gives it, for a fixed strike
 */
export function partialMean(dates: HestonDates, twin: AverageOption): number {
  const { sign, strike, weights } = twin;
  const { scale, steps } = geometricOf(dates, twin);
  const average = dot(weights, dates.forwards);
  const transform = mixedTransform(
    dates.heston,
    steps,
    weights.map((weight, date) => (weight * dates.forwards[date]) / average),
  );
  const mean = new Float64Array(2);
  transform(1, 0, mean);
  const inAverage = lawFromTransform((u, value) => transform(0.5, u, value), mean[0], 1e-11).chance(
    sign,
    strike / scale,
  );
  return (
    sign *
    (Math.exp(twin.knownLogarithms) * average * inAverage -
      strike * lawOfSum(dates.heston, steps).chance(sign, strike / scale))
  );
}

/** The geometric option that is most like an arithmetic one: on the fixings to come, against what is left of the strike. */
export function twinOf(option: AverageOption): AverageOption {
  if (option.isGeometric || option.isFloating) return option;
  const share = sum(option.weights);
  const weights = option.weights.map((weight) => weight / share);
  return { ...option, weights, strike: option.strike - option.known, known: 0, knownLogarithms: Math.log(share) };
}

/** The value, where the average is sure to end on one side of the strike. */
export function certainValue(
  { forwards }: HestonDates,
  option: AverageOption,
  pays: Payment,
  isRandom: boolean,
): number | undefined {
  const { isGeometric, isFloating, sign, strike, known, weights } = option;
  if (isRandom && (isGeometric || isFloating || strike > known)) return undefined;
  const average = isGeometric
    ? Math.exp(option.knownLogarithms + dot(weights, forwards.map(Math.log)))
    : known + dot(weights, forwards);
  const gain = sign * (isFloating ? forwards.at(-1)! - average : average - strike);
  const [excess, chance] = partsOf(option, pays);
  return gain > 1e-13 * average ? excess * gain + chance : 0;
}
