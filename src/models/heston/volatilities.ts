// The implied volatilities of Heston's model.
import type { VolatilityQuote } from "../../market/surface";
import { impliedVariance } from "../lognormal/implied";
import type { Heston } from "./parameters";
import { tailVariances } from "./tails";
import { vanillaLaw } from "./vanilla";

/** Over √strike, the price that is still a million times the error of the usual integral. */
const LEAST_PRICE = 2e-6;

/** Stands for the volatility of a price that rounds to its upper bound. */
const HIGHEST_VOLATILITY = 20;

function variancesAt(heston: Heston, tenor: number): (logMoneyness: number) => number {
  const law = vanillaLaw(heston, tenor);
  const tails: Partial<Record<number, (logMoneyness: number) => number>> = {};
  return (logMoneyness) => {
    if (law.deviation === 0) return 0;
    const [sign, strike] = [logMoneyness < 0 ? -1 : 1, Math.exp(logMoneyness)];
    const price = law.option(sign, strike);
    if (!(price > LEAST_PRICE * Math.sqrt(strike))) {
      const variance = (tails[sign] ??= tailVariances(heston, tenor, sign))(logMoneyness);
      if (variance >= 0) return variance;
    }
    return impliedVariance(sign, 1, strike, price);
  };
}

/** The model's implied volatility at each quote. Quotes of one tenor are quickest next to each other. */
export function hestonVolatilities(heston: Heston, quotes: readonly VolatilityQuote[]): number[] {
  let varianceAt: (logMoneyness: number) => number;
  return quotes.map(({ tenor, logMoneyness }, at) => {
    if (at === 0 || tenor !== quotes[at - 1].tenor) varianceAt = variancesAt(heston, tenor);
    return Math.min(Math.sqrt(varianceAt(logMoneyness) / tenor), HIGHEST_VOLATILITY);
  });
}
