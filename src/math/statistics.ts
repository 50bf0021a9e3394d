import { mean } from "./arrays";
import jStat from "./generated/jstat";

const quantiles = new Map<number, number>();

/** Standard errors from the middle to the end of a 95% Student-t interval on that many replicates. */
export function intervalFactor(replicates: number): number {
  let factor = quantiles.get(replicates);
  if (factor === undefined) quantiles.set(replicates, (factor = jStat.studentt.inv(0.975, replicates - 1)));
  return factor;
}

const NORMAL_FACTOR = 1.959963984540054;

/**
 * What skewness adds to that factor: its term in the Edgeworth expansion of the absolute value of a studentized mean.
 * A skewed sample that lacks its rare large values has both a low mean and a low standard error.
 * @param values the terms of the mean, taken as independent
 */
export function skewAllowance(values: Float64Array): number {
  const centre = mean(values);
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value - centre)), 0);
  if (largest === 0) return 0;
  const moment = (power: number): number =>
    values.reduce((total, value) => total + ((value - centre) / largest) ** power, 0);
  const squaredSkewness = moment(3) ** 2 / moment(2) ** 3;
  return (squaredSkewness * NORMAL_FACTOR * (NORMAL_FACTOR ** 4 + 2 * NORMAL_FACTOR ** 2 - 3)) / 18;
}

/** The standard error of the mean of independent values. */
export function standardError(values: readonly number[]): number {
  const centre = mean(values);
  // Scaled first, since the squares of a far out-of-the-money option's deviations would underflow.
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value - centre)), 0);
  if (largest === 0) return 0;
  const squares = values.reduce((total, value) => total + ((value - centre) / largest) ** 2, 0);
  return largest * Math.sqrt(squares / (values.length - 1) / values.length);
}
