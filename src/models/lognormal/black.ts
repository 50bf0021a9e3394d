import { normalCdf } from "../../math/normal";

/** The mean of max(sign·(S − strike), 0) for a lognormal S with that forward and log variance (Black 1976). */
export function black(sign: number, forward: number, strike: number, variance: number): number {
  if (variance <= 0 || strike <= 0) return Math.max(sign * (forward - strike), 0);
  const deviation = Math.sqrt(variance);
  const upper = Math.log(forward / strike) / deviation + deviation / 2;
  return Math.max(0, sign * (forward * normalCdf(sign * upper) - strike * normalCdf(sign * (upper - deviation))));
}

/** The chance that sign·(S − strike) is above 0. */
export function blackChance(sign: number, forward: number, strike: number, variance: number): number {
  if (variance <= 0 || strike <= 0) return Number(sign * (forward - strike) > 1e-13 * strike);
  return normalCdf((sign * (Math.log(forward / strike) - variance / 2)) / Math.sqrt(variance));
}
