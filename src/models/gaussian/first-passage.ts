// When Brownian motion with drift first touches a barrier.
import type { Corridor } from "../../market/barriers";
import { normalDensity } from "../../math/normal";
import { integrate } from "../../math/quadrature";

/** Deviations beyond which the normal density no longer counts. */
const REACH = 9;

/** Variance, over a corridor's width², by which all but 1e-17 of the paths have left it. */
const LAST_TOUCH = 8;

/**
 * The mean of exp(−interest·t) on the paths from 0 that first touch a barrier at a time t below 1. Each image of a
 * barrier has Lévy's density, integrated in its distance over the deviation so far. Unlike the usual closed form, that
 * takes two barriers and a negative rate.
 * @param mean the drift over the whole time
 */
export function discountedTouch({ lower, upper }: Corridor, mean: number, variance: number, interest: number): number {
  const width = upper - lower;
  const deviation = Math.sqrt(Math.min(variance, LAST_TOUCH * width * width));
  const decay = (mean * mean) / (2 * variance) + interest;
  function fromImage(barrier: number, distance: number): number {
    const [least, bend] = [distance / deviation, (decay * distance * distance) / variance];
    const tilt = (mean * barrier) / variance;
    const peak = Math.max(0, 2 * bend) ** 0.25;
    const density = (normal: number): number =>
      2 * normalDensity(0) * Math.exp(tilt - (normal * normal) / 2 - bend / (normal * normal));
    const top = Math.max(least, peak);
    return integrate(density, Math.max(least, peak - REACH), top) + integrate(density, top, top + REACH);
  }
  let total = 0;
  for (const barrier of [lower, upper].filter(Number.isFinite)) {
    const distance = Math.abs(barrier);
    total += fromImage(barrier, distance);
    for (let shift = 2 * width; shift - distance < distance + REACH * deviation; shift += 2 * width) {
      total += fromImage(barrier, shift + distance) - fromImage(barrier, shift - distance);
    }
  }
  return total;
}
