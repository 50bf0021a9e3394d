// Tail measures of one result a scenario.
import { checkAmount, checkWhole, checkWord } from "../checks";
import { InputError, show } from "../errors";
import type { Statistic } from "../estimate/error-bars";
import { sum, tabulate } from "../math/arrays";
import { intervalFactor, skewAllowance } from "../math/statistics";
import { MOST_BATCHES } from "./set";

export const TAILS = ["high", "low"] as const;

export interface TailOptions {
  /** Which values are the worst: high for losses, low for surplus. */
  readonly tail?: (typeof TAILS)[number];
  /** The scenario set's own. The values must then be in scenario order. Without it there is no error bar. */
  readonly batches?: number;
}

/** Of losses in rising order. */
type Measure = (sorted: Float64Array, level: number) => number;

/** N·level, without the rounding that would put 0.7 × 100 on the wrong side of 70. */
function countBelow(count: number, level: number): number {
  const exact = count * level;
  return Math.abs(exact - Math.round(exact)) < 1e-12 * count ? Math.round(exact) : exact;
}

/** The least value that has at least `level` of them all at or below it. */
export const quantile: Measure = (sorted, level) =>
  sorted[Math.max(1, Math.ceil(countBelow(sorted.length, level))) - 1];

/** The boundary and the mean excess over it. That gives the boundary value its fractional weight. */
const tailMean: Measure = (sorted, level) => {
  const below = countBelow(sorted.length, level);
  const boundary = quantile(sorted, level);
  const excess = sum(sorted.subarray(Math.ceil(below)).map((loss) => loss - boundary));
  return excess > 0 ? boundary + excess / (sorted.length - below) : boundary;
};

/** A CTE is its boundary plus a multiple of the mean excess. A few batches are too few to show how skewed that is. */
const tailSkewAllowance: Measure = (sorted, level) => {
  const boundary = quantile(sorted, level);
  return skewAllowance(sorted.map((loss) => Math.max(0, loss - boundary)));
};

function checkLevel(level: number): void {
  checkAmount("level", level);
  if (level >= 0 && level < 1) return;
  const remedy = level > 1 && level < 100 ? `Did you mean ${show(level)}%?` : "It must be from 0 to below 100%.";
  throw new InputError(`level is ${show(level)}, which is ${show(100 * level)}%. ${remedy}`);
}

/** @param allowance standard errors to add to the interval, beyond Student's */
function measured(
  measure: Measure,
  values: ArrayLike<number>,
  level: number,
  options: TailOptions,
  allowance?: Measure,
): Statistic {
  const { tail = "high", batches = 1 } = options;
  checkLevel(level);
  checkWord("tail", tail, TAILS);
  checkWhole("The number of values", values.length, 1, 2 ** 30);
  checkWhole("batches", batches, 1, MOST_BATCHES);
  const sign = tail === "high" ? 1 : -1;
  const losses = Float64Array.from(values);
  losses.forEach((value, index) => {
    if (!(Math.abs(value) < 1e300)) checkAmount(`Entry ${index + 1} of values`, value);
    losses[index] *= sign;
  });
  const sorted = losses.slice().sort();
  const whole = measure(sorted, level);
  const value = sign * whole + 0;
  const smallest = Math.floor(losses.length / batches);
  if (batches === 1 || smallest - countBelow(smallest, level) < 1) {
    return { value, standardError: undefined, halfWidth: undefined };
  }
  // Sectioning: each batch's own measure, spread about that of the whole, so that a small batch's bias counts too.
  const deviations = tabulate(batches, (batch) => {
    const own = new Float64Array(Math.ceil((losses.length - batch) / batches)).map(
      (_, at) => losses[batch + at * batches],
    );
    return measure(own.sort(), level) - whole;
  });
  const standardError = Math.hypot(...deviations) / Math.sqrt(batches * (batches - 1));
  const factor = intervalFactor(batches) + (allowance?.(sorted, level) ?? 0);
  return { value, standardError, halfWidth: standardError * factor };
}

/** The mean of the worst 1 − `level` of the values. An error bar needs batches, each with a value in its tail. */
export function conditionalTailExpectation(
  values: ArrayLike<number>,
  level: number,
  options: TailOptions = {},
): Statistic {
  return measured(tailMean, values, level, options, tailSkewAllowance);
}

/** The boundary of the worst 1 − `level` of the values: 95 for the losses 1 to 100 at 95%. */
export function valueAtRisk(values: ArrayLike<number>, level: number, options: TailOptions = {}): Statistic {
  return measured(quantile, values, level, options);
}
