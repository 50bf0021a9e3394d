// Prices from a characteristic function, by Lewis 2001:
//   E min(G, K) = √K/π·∫ Re[E G^(½ + iu)·K^(−iu)] / (u² + ¼) du.
// Only what differs from the lognormal law with the same E√G is integrated. That removes the poles at u = ±i/2.
import { fourierIntegral, type ComplexCurve } from "../../math/filon";
import type { GrowthLaw } from "../claims/growth";
import { black, blackChance } from "../lognormal/black";

/** Below this variance E√G cannot be told from √E G, so the law counts as certain. */
const LEAST_VARIANCE = 1e-14;

/**
 * @param transform E G^(½ + iu), at u
 * @param tolerance for prices, as a share of the mean
 */
export function lawFromTransform(transform: ComplexCurve, mean: number, tolerance = 2e-12): GrowthLaw {
  const root = new Float64Array(2);
  transform(0, root);
  const [scale, centre] = [1 / Math.sqrt(mean), Math.log(mean)];
  const matched = -8 * Math.log(root[0] * scale);
  // No law has E√G above √E G. A transform that says so has gone wrong, and must give no price.
  const variance = matched >= LEAST_VARIANCE ? matched : matched > -1e-9 ? 0 : NaN;
  const deviation = Math.sqrt(variance);

  /** Of G over its mean, less the lognormal one, over u² + ¼. */
  const excess: ComplexCurve = (u, value) => {
    transform(u, value);
    const cosine = scale * Math.cos(u * centre);
    const sine = scale * Math.sin(u * centre);
    const real = value[0] * cosine + value[1] * sine;
    const square = u * u + 0.25;
    value[1] = (value[1] * cosine - value[0] * sine) / square;
    value[0] = (real - Math.exp(-0.5 * variance * square)) / square;
  };
  /** The same times ½ − iu, which is what the derivative in the strike brings down. */
  const slope: ComplexCurve = (u, value) => {
    excess(u, value);
    const real = value[0] / 2 + u * value[1];
    value[1] = value[1] / 2 - u * value[0];
    value[0] = real;
  };
  function integralOf(curve: ComplexCurve, allowed: number): (logStrike: number) => number {
    return fourierIntegral(curve, { scale: 1.5 / deviation, tail: 8 / deviation, tolerance: allowed });
  }

  let prices: ((logStrike: number) => number) | undefined;
  let chances: ((logStrike: number) => number) | undefined;
  return {
    mean,
    deviation,
    option(sign, strike) {
      const lognormal = black(sign, mean, strike, variance);
      if (variance === 0 || strike <= 0) return lognormal;
      prices ??= integralOf(excess, tolerance);
      const correction = (Math.sqrt(strike * mean) * prices(Math.log(strike) - centre)) / Math.PI;
      return Math.max(lognormal - correction, sign * (mean - strike), 0);
    },
    chance(sign, strike) {
      const lognormal = blackChance(sign, mean, strike, variance);
      if (variance === 0 || strike <= 0) return lognormal;
      chances ??= integralOf(slope, tolerance / Math.min(1, deviation));
      const correction = (Math.sqrt(mean / strike) * chances(Math.log(strike) - centre)) / Math.PI;
      return Math.min(1, Math.max(0, lognormal + sign * correction));
    },
  };
}
