import { clockSteps } from "../gaussian/brownian";
import type { Lognormal } from "./paths";

/** A price's move from one date to the next: the logarithm of its mean, and the variance of its logarithm. */
export interface Step {
  readonly drift: number;
  readonly variance: number;
}

/** The steps to each of a path's dates, from a price of `spot`. */
export function stepsAlong({ forwards, gaussian }: Lognormal, spot: number): Step[] {
  return clockSteps(gaussian.variances).map((variance, date) => ({
    drift: Math.log(forwards[date] / (date > 0 ? forwards[date - 1] : spot)),
    variance,
  }));
}
