// A fitted smile, and its total implied variance at any strike and time. Log-moneyness k is ln(strike / forward).
import type { TermStructure } from "../curve";

/** One tenor's total variance: cubic between the knots, and straight beyond them. */
export interface Slice {
  readonly tenor: number;
  /** How far the slice has moved in log-moneyness since it was fitted. */
  readonly shift: number;
  /** At the knots. */
  readonly variances: readonly number[];
  readonly slopes: readonly number[];
}

export interface Smile {
  /** Rising log-moneyness. */
  readonly knots: readonly number[];
  readonly slices: readonly Slice[];
  /** What a year after the last tenor adds to the total variance of every strike. */
  readonly finalForwardVariance: number;
  /** The years since the day that the tenors count from, and the variance at the money that every date has lost in them. */
  readonly elapsed: number;
  readonly lostVariance: number;
}

export interface SmilePoint {
  /** Implied volatility² × time. */
  readonly variance: number;
  /** Its derivative in log-moneyness. */
  readonly slope: number;
}

/** The number of knots at or below `logMoneyness`. */
export function knotsUpTo(knots: readonly number[], logMoneyness: number): number {
  let low = 0;
  let high = knots.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= logMoneyness) low = middle + 1;
    else high = middle;
  }
  return low;
}

function sliceVariance(knots: readonly number[], slice: Slice, logMoneyness: number): SmilePoint {
  const { variances, slopes } = slice;
  const place = logMoneyness - slice.shift;
  const right = knotsUpTo(knots, place);
  const left = Math.max(right - 1, 0);
  const distance = place - knots[left];
  let [square, cube] = [0, 0];
  if (right > 0 && right < knots.length) {
    const perWidth = 1 / (knots[right] - knots[left]);
    const chord = (variances[right] - variances[left]) * perWidth;
    const share = distance * perWidth;
    square = (3 * chord - 2 * slopes[left] - slopes[right]) * share;
    cube = (slopes[left] + slopes[right] - 2 * chord) * share * share;
  }
  return {
    variance: variances[left] + distance * (slopes[left] + square + cube),
    slope: slopes[left] + 2 * square + 3 * cube,
  };
}

/** At a fixed log-moneyness the total variance is linear in time, from 0 to the first tenor and between tenors. */
function fittedVariance(smile: Smile, logMoneyness: number, date: number): SmilePoint {
  const { knots, slices } = smile;
  let next = 0;
  let high = slices.length - 1;
  while (next < high) {
    const middle = (next + high) >> 1;
    if (slices[middle].tenor < date) next = middle + 1;
    else high = middle;
  }
  const { tenor } = slices[next];
  let { variance, slope } = sliceVariance(knots, slices[next], logMoneyness);
  if (date >= tenor) {
    variance += smile.finalForwardVariance * (date - tenor);
  } else if (next === 0) {
    variance *= date / tenor;
    slope *= date / tenor;
  } else {
    const before = sliceVariance(knots, slices[next - 1], logMoneyness);
    const share = (date - slices[next - 1].tenor) / (tenor - slices[next - 1].tenor);
    variance = before.variance + share * (variance - before.variance);
    slope = before.slope + share * (slope - before.slope);
  }
  return { variance, slope };
}

/** Seen from a later day, a tenor keeps its shape, and is scaled so that its date keeps its forward variance at the money. */
export function smileVariance(smile: Smile, logMoneyness: number, time: number): SmilePoint {
  const { elapsed, lostVariance } = smile;
  const { variance, slope } = fittedVariance(smile, logMoneyness, time);
  const scale =
    elapsed === 0
      ? 1
      : (fittedVariance(smile, 0, time + elapsed).variance - lostVariance) / fittedVariance(smile, 0, time).variance;
  return variance * scale > 0 ? { variance: variance * scale, slope: slope * scale } : { variance: 0, slope: 0 };
}

/** The smile through these slices whose implied volatility at the money stays flat after the last. */
export function smileThrough(knots: readonly number[], slices: readonly Slice[]): Smile {
  const last = slices.at(-1)!;
  const finalForwardVariance = sliceVariance(knots, last, 0).variance / last.tenor;
  return { knots, slices, finalForwardVariance, elapsed: 0, lostVariance: 0 };
}

/** The most that a curve may hold. */
const HIGHEST_VOLATILITY = 5;

/** The implied volatilities at the forward. Seen from a later day it has a far tenor too, as `volatilityLater` has. */
export function atTheMoneyCurve(smile: Smile): TermStructure {
  const dates = [...smile.slices.map(({ tenor }) => tenor), ...(smile.elapsed === 0 ? [] : [1000])];
  const tenors = dates.map((date) => date - smile.elapsed);
  // A fitted smile's total variance never falls, but a shifted one's may by a little.
  let total = 0;
  const values = tenors.map((tenor) => {
    total = Math.max(total, smileVariance(smile, 0, tenor).variance);
    return Math.min(Math.sqrt(total / tenor), HIGHEST_VOLATILITY);
  });
  return { tenors, values };
}
