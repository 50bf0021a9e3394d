import { checkNotNegative, checkPositive } from "../checks";
import { InputError, show } from "../errors";
import { forwardPrice } from "../market/market";
import { impliedVariance } from "../models/table";
import { checkEuropean, vanillaOf, type EuropeanTerms } from "./european";

export interface QuotedOption extends Omit<EuropeanTerms, "vol"> {
  readonly price: number;
}

/** Of the forward and the strike: what rounding may take from a price that is all intrinsic value. */
const ROUNDING = 4e-16;

/** The Black-Scholes volatility at which a European option has that price. It is 0 for one with no time value. */
export function impliedVolatility(terms: QuotedOption): number {
  const { type, price, years } = terms;
  checkEuropean({ ...terms, vol: 0 });
  checkPositive("strike", terms.strike);
  checkPositive("years", years);
  checkNotNegative("price", price);
  const { sign, strike, discount } = vanillaOf(terms);
  const forward = forwardPrice(terms, years);
  const [least, most] = [Math.max(0, sign * (forward - strike)), sign > 0 ? forward : strike].map(
    (value) => discount * value,
  );
  const slack = least > 0 ? ROUNDING * discount * (forward + strike) : 0;
  if (price < least - slack) {
    throw new InputError(
      `price is ${show(price)}, and with no volatility this ${type} is worth ${show(least)}. No volatility gives less. ` +
        `Check the price, the rate and the dividend.`,
    );
  }
  if (price >= most) {
    throw new InputError(
      `price is ${show(price)}, and at any volatility this ${type} is worth less than ${show(most)}. Check the price and the type.`,
    );
  }
  return price <= least + slack ? 0 : Math.sqrt(impliedVariance(sign, forward, strike, price / discount) / years);
}
