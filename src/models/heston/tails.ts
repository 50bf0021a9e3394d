// Implied variances far out of the money, where a price is below the error of the usual integral. The contour moves to
// the saddle point α, which keeps the relative error small however small the price (Lord and Kahl 2007):
//   price = 1/π·∫ Re[E G^s·K^(1 − s) / (s² − s)] du,   s = α + iu,   a call for α > 1 and a put for α < 0.
import { fourierIntegral } from "../../math/filon";
import { logNormalCdf } from "../../math/normal";
import { findRoot } from "../../math/roots";
import { impliedVariance } from "../lognormal/implied";
import { explosionTime } from "./moments";
import type { Heston } from "./parameters";
import { StepTransform } from "./transform";

/** Where `isShort` stops holding, between 1e-9 and `most`, from below. */
function bisectLogarithm(isShort: (value: number) => boolean, most: number): number {
  let [low, high] = [1e-9, most];
  for (let step = 0; step < 24; step++) {
    const middle = Math.sqrt(low * high);
    if (isShort(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** From the logarithm of the price of the option that is out of the money, on a forward of 1. */
function varianceFromLogPrice(logMoneyness: number, logPrice: number): number {
  const distance = Math.abs(logMoneyness);
  const target = logPrice - Math.min(logMoneyness, 0);
  if (target > -600 && distance < 100) return impliedVariance(1, 1, Math.exp(distance), Math.exp(target));
  const excess = (share: number): number => {
    const deviation = share * rough;
    const upper = deviation / 2 - distance / deviation;
    const first = logNormalCdf(upper);
    return first + Math.log(-Math.expm1(distance + logNormalCdf(upper - deviation) - first)) - target;
  };
  // At this deviation the price is below exp(−d₁²/2), which is the target.
  const rough = Math.sqrt(2 * (distance - target)) - Math.sqrt(-2 * target);
  return (rough * findRoot(excess, 1, 2, 1e-13)) ** 2;
}

/** A contour serves other strikes until its integral falls to this share of its size at its own. */
const LEAST_SHARE = 1e-3;

/** The total implied variance at any log-moneyness of that sign. It is quickest when they come in order. */
export function tailVariances(heston: Heston, years: number, sign: number): (logMoneyness: number) => number {
  const step = new StepTransform(heston);
  const powerAt = (beyond: number): number => (sign > 0 ? 1 + beyond : -beyond);
  const logMoment = (real: number, imaginary = 0): number => {
    step.prepare(real, imaginary, years);
    step.solve(0, 0);
    return step.constantReal + step.slopeReal * heston.variance;
  };
  const furthest = 0.999 * bisectLogarithm((beyond) => explosionTime(heston, powerAt(beyond)) > years, 1e9);

  function contourFor(saddle: number): (logMoneyness: number) => { share: number; logPrice: number } {
    const height = (beyond: number): number =>
      logMoment(powerAt(beyond)) - powerAt(beyond) * saddle - Math.log(beyond * (1 + beyond));
    const beyond = bisectLogarithm((trial) => height(1.0001 * trial) < height(trial), furthest);
    const nudge = Math.min(beyond, furthest / 0.999 - beyond) / 10;
    const width = nudge / Math.sqrt(height(beyond - nudge) - 2 * height(beyond) + height(beyond + nudge));
    const [power, size] = [powerAt(beyond), beyond * (1 + beyond)];
    const peak = logMoment(power);
    const integral = fourierIntegral(
      (u, value) => {
        const [real, imaginary] = [size - u * u, u * (2 * power - 1)];
        const length = (size * Math.exp(logMoment(power, u) - peak)) / (real * real + imaginary * imaginary);
        const angle = step.constantImaginary + step.slopeImaginary * heston.variance - u * saddle;
        const [cosine, sine] = [length * Math.cos(angle), length * Math.sin(angle)];
        value[0] = cosine * real + sine * imaginary;
        value[1] = sine * real - cosine * imaginary;
      },
      { scale: width, tail: 4 * width, tolerance: 1e-9 * width },
    );
    return (logMoneyness) => {
      const area = integral(logMoneyness - saddle);
      return { share: area / width, logPrice: peak + (1 - power) * logMoneyness + Math.log(area / (Math.PI * size)) };
    };
  }

  let contour: ReturnType<typeof contourFor> | undefined;
  return (logMoneyness) => {
    let found = contour?.(logMoneyness);
    if (!found || !(found.share > LEAST_SHARE)) {
      contour = contourFor(logMoneyness);
      found = contour(logMoneyness);
    }
    return Number.isFinite(found.logPrice) ? varianceFromLogPrice(logMoneyness, found.logPrice) : NaN;
  };
}
