// The unknowns of a smile's fit: a spline coefficient for each tenor and knot, tenor after tenor.
import { clamp, dot, sum, tabulate } from "../../math/arrays";
import { byTenor, type VolatilityQuote } from "../surface";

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

/** A quote's say in the volatility at the money, which fades beyond a quarter of a usual standard deviation. */
function nearness({ logMoneyness, tenor }: VolatilityQuote): number {
  return 1 / (1 + Math.min(logMoneyness ** 2 / (0.0025 * tenor), 1e12)) ** 2;
}

/** A tenor with no quote near the money takes its scale from its neighbours. */
function expiriesOf(rows: readonly (readonly VolatilityQuote[])[]): Expiry[] {
  const weights = rows.map((row) => sum(row.map(nearness)));
  const totals = rows.map((row) => sum(row.map((quote) => nearness(quote) * quote.vol)));
  return rows.map((quotes) => {
    const { tenor } = quotes[0];
    const shares = rows.map(([other]) => Math.min(other.tenor / tenor, tenor / other.tenor) ** 2);
    return { tenor, quotes, variance: (dot(shares, totals) / dot(shares, weights)) ** 2 * tenor };
  });
}

/** The knots are close enough at the money for the first tenor, and spread out to pass the last tenor's tails. */
export function gridOf(quotes: readonly VolatilityQuote[]): Grid {
  const sorted = [...quotes].sort((one, other) => one.tenor - other.tenor || one.strike - other.strike);
  const expiries = expiriesOf(byTenor(sorted));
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

/** A start without skew, at each tenor's quote nearest the money. */
export function flatUnknowns({ expiries, knots }: Grid): Float64Array {
  const unknowns = new Float64Array(expiries.length * knots.length);
  expiries.forEach(({ tenor, quotes }, slice) => {
    const { vol } = quotes.reduce((best, quote) => (nearness(quote) > nearness(best) ? quote : best));
    unknowns.fill(vol * vol * tenor, slice * knots.length);
  });
  return unknowns;
}
