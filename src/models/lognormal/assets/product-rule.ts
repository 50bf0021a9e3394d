// An option on a sum, conditioned along one axis, by a Gauss-Hermite product over the others (Choi 2018).
import { clamp, dot, sum } from "../../../math/arrays";
import { gaussHermite } from "../../../math/gauss-hermite";
import { normalCdf } from "../../../math/normal";
import { FARTHEST } from "../sum/sum-option";
import type { FactorSum } from "./factor-sum";

/** Where Σ coefficient·exp(height·x) − strike passes 0, by Newton's method on the logarithm of its two sides' ratio. */
function rootOf(coefficients: Float64Array, heights: Float64Array, strike: number, guess: number): number {
  let low = -2 * FARTHEST;
  let high = 2 * FARTHEST;
  for (let steps = 0, x = guess; steps < 100; steps++) {
    let above = Math.max(-strike, 1e-300);
    let below = Math.max(strike, 1e-300);
    let aboveSlope = 0;
    let belowSlope = 0;
    for (let term = 0; term < heights.length; term++) {
      const value = coefficients[term] * Math.exp(heights[term] * x);
      if (value > 0) {
        above += value;
        aboveSlope += value * heights[term];
      } else {
        below -= value;
        belowSlope -= value * heights[term];
      }
    }
    if (above > below) high = x;
    else low = x;
    const next = clamp(x - Math.log(above / below) / (aboveSlope / above - belowSlope / below), -FARTHEST, FARTHEST);
    if (Math.abs(next - x) < 1e-6) return next;
    x = next > low && next < high ? next : clamp((low + high) / 2, -FARTHEST, FARTHEST);
  }
  return NaN;
}

/**
 * What each term, and last the strike, adds to the undiscounted option of that `side`. NaN unless the sum only rises.
 * @param counts nodes along each axis across
 */
export function productRule(
  option: FactorSum,
  side: number,
  rising: readonly number[],
  across: readonly (readonly number[])[],
  counts: readonly number[],
): number[] {
  const { forwards, loadings, strike } = option;
  const terms = forwards.length;
  const heights = Float64Array.from(loadings, (row) => dot(row, rising));
  if (forwards.some((forward, term) => forward * heights[term] < 0)) return [NaN];
  const scales = heights.map((height) => Math.exp(-0.5 * height ** 2));

  // Each growth is scaled to a mean of 1 on its own nodes, so that forwards and put-call parity are exact.
  const rules = counts.map(gaussHermite);
  const growths = across.map((vector, axis) => {
    const rises = loadings.map((row) => dot(row, vector));
    const means = rises.map((rise) => sum(rules[axis].map(({ x, weight }) => weight * Math.exp(rise * x))));
    return rules[axis].map(({ x }) => Float64Array.from(rises, (rise, term) => Math.exp(rise * x) / means[term]));
  });

  // A row for each depth, so that a node costs one product a term, and each sum has few addends.
  const coefficients = [0, ...counts].map(() => heights.map((_, term) => forwards[term] * scales[term]));
  const totals = coefficients.map(() => new Float64Array(terms + 1));
  let root = 0;
  function integrate(axis: number): Float64Array {
    const own = coefficients[axis];
    const total = totals[axis];
    if (axis === counts.length) {
      root = rootOf(own, heights, strike, root);
      for (let term = 0; term < terms; term++)
        total[term] = (own[term] / scales[term]) * normalCdf(side * (heights[term] - root));
      total[terms] = -strike * normalCdf(-side * root);
      return total;
    }
    total.fill(0);
    for (let node = 0; node < counts[axis]; node++) {
      const growth = growths[axis][node];
      for (let term = 0; term < terms; term++) coefficients[axis + 1][term] = own[term] * growth[term];
      const inner = integrate(axis + 1);
      for (let term = 0; term <= terms; term++) total[term] += rules[axis][node].weight * inner[term];
    }
    return total;
  }
  return Array.from(integrate(0), (part) => side * part);
}
