// The unknowns of a smile's fit: a spline coefficient for each tenor and knot, tenor after tenor.
import { clamp, sum, tabulate } from "../../math/arrays";
import type { VolatilityQuote } from "../surface";

export interface Expiry {
  readonly tenor: number;
  /** By rising strike. */
  readonly quotes: readonly VolatilityQuote[];
  /** Roughly its total variance at the money, which sets its scales. */
  readonly variance: number;
}

export interface Grid {
  readonly expiries: readonly Expiry[];
  readonly knots: readonly number[];
}

/** Fixed, so that the fit is continuous in the quotes. */
const KNOTS_A_SIDE = 24;

function expiryOf(tenor: number, quotes: readonly VolatilityQuote[]): Expiry {
  const weights = quotes.map(({ logMoneyness }) => 1 / (logMoneyness ** 2 + 0.0025 * tenor + 1e-12) ** 2);
  const { vol: first } = quotes[0];
  const vol = first + sum(quotes.map((quote, at) => weights[at] * (quote.vol - first))) / sum(weights);
  return { tenor, quotes, variance: vol * vol * tenor };
}

/** The knots are close enough at the money for the first tenor, and spread out to pass the last tenor's tails. */
export function gridOf(quotes: readonly VolatilityQuote[]): Grid {
  const byTenor = new Map<number, VolatilityQuote[]>();
  for (const quote of [...quotes].sort((one, other) => one.tenor - other.tenor || one.strike - other.strike)) {
    if (!byTenor.has(quote.tenor)) byTenor.set(quote.tenor, []);
    byTenor.get(quote.tenor)!.push(quote);
  }
  const expiries = [...byTenor].map(([tenor, row]) => expiryOf(tenor, row));
  const deviations = expiries.map(({ variance }) => Math.sqrt(variance));
  const furthest = quotes.reduce((most, { logMoneyness }) => Math.max(most, Math.abs(logMoneyness)), 1e-3);
  const reach = 1.5 * furthest + 4 * Math.max(...deviations);
  const core = clamp(Math.min(...deviations), reach / 2000, reach);
  const step = Math.asinh(reach / core) / KNOTS_A_SIDE;
  return { expiries, knots: tabulate(2 * KNOTS_A_SIDE + 1, (at) => core * Math.sinh((at - KNOTS_A_SIDE) * step)) };
}

/** A linear function of the unknowns `first` + `offsets`. */
export interface Row {
  readonly first: number;
  readonly offsets: readonly number[];
  readonly weights: readonly number[];
}

export function rowValue(
  first: number,
  offsets: readonly number[],
  weights: readonly number[],
  unknowns: Float64Array,
): number {
  let total = 0;
  for (let at = 0; at < offsets.length; at++) total += weights[at] * unknowns[first + offsets[at]];
  return total;
}
