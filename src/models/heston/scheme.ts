// How a path of Heston's model is stepped. Given the variance's path, the log return is normal, with variance
// (1 − ρ²)·I and mean ρ·(v′ − v − κθΔ + κI)/σ − I/2, where I = ∫v dt (Broadie and Kaya 2006).
//   - The next variance v′ is drawn from its exact law.
//   - I is its mean given v and v′. What that leaves out is drawn once a date, with the right variance, from
//     the skewed law of Birnbaum and Saunders. This is the only approximation, and `steps.ts` bounds its effect.
//   - The drift is corrected so that the price is a martingale.
import { Constant } from "../../kernels/variance";
import { clamp } from "../../math/arrays";
import { gaussNodes } from "../../math/quadrature";
import type { Heston } from "./parameters";
import { kneeOf, varianceQuantiles } from "./quantiles";

/** ∫ exp(−speed·t) dt, from 0 to `time`. */
export function decayedTime(speed: number, time: number): number {
  return speed * time > 1e-16 ? -Math.expm1(-speed * time) / speed : time;
}

/** The mean of the variance's integral up to that time. */
export function expectedIntegral({ variance, meanReversion, longVariance }: Heston, time: number): number {
  const decayed = decayedTime(meanReversion, time);
  return variance * decayed + longVariance * Math.max(0, time - decayed);
}

function freedomOf({ meanReversion, longVariance, volOfVol }: Heston): number {
  return clamp((4 * meanReversion * longVariance) / (volOfVol * volOfVol + 1e-300), 1e-6, 1e30);
}

export const quantilesOf = (heston: Heston): Float64Array => varianceQuantiles(freedomOf(heston));

/** For one step of that many years, as the kernels read them. */
export function stepConstants(heston: Heston, time: number): Float64Array {
  const { meanReversion, longVariance, volOfVol, correlation } = heston;
  const constants = new Float64Array(Constant.Count);
  const [decay, decayed] = [Math.exp(-meanReversion * time), decayedTime(meanReversion, time)];
  const level = meanReversion * longVariance * decayed;
  constants.set([level, decay], Constant.Mean);
  constants.set([longVariance * Math.max(0, time - decayed), decayed], Constant.Integral);
  constants.set([(level * decayed) / 2, decay * decayed], Constant.Spread);
  // A shock at time t has variance E v(t), and lasts in v′ and adds up in I for the time that is left.
  for (const { x: t, weight } of gaussNodes(0, time)) {
    const means = [meanReversion * longVariance * decayedTime(meanReversion, t), Math.exp(-meanReversion * t)];
    const [lasting, adding] = [Math.exp(-meanReversion * (time - t)), decayedTime(meanReversion, time - t)];
    means.forEach((mean, part) => {
      constants[Constant.IntegralSpread + part] += weight * mean * adding * adding;
      constants[Constant.Covariance + part] += weight * mean * adding * lasting;
    });
  }
  constants[Constant.Scale] = decayed / 4;
  constants[Constant.Knee] = (kneeOf(freedomOf(heston)) * volOfVol * volOfVol * decayed) / 4 + 1e-300;
  constants[Constant.VolOfVol] = volOfVol;
  constants[Constant.Correlation] = correlation;
  constants[Constant.Loading] = correlation * (meanReversion - (correlation * volOfVol) / 2);
  const half = (meanReversion * time) / 2;
  constants[Constant.Bend] = time * time * (half < 1e-3 ? 1 / 6 : (half / Math.tanh(half) - 1) / (2 * half * half));
  return constants;
}
