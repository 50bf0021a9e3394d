import { impliedVolatility } from "../../src/options/implied-volatility";
import { declare, eachCell } from "../calls/declaration";
import { number } from "../reading/fields/kinds";
import { dividend, rate, spot, strike, type, years } from "../reading/fields/market";

export const impliedVol = declare(
  {
    name: "IMPLIEDVOL",
    category: "Options",
    summary: "Gives the Black-Scholes volatility at which a European call or put has that price.",
    details:
      "A price with no time value gives 0. One below that, or one that no volatility reaches, is refused with its bound.",
    example: '=QMC.IMPLIEDVOL("call", 10.45, 100, 100, 5%, 0, 1)',
    arguments: { type, price: number("The option's price."), spot, strike, rate, dividend, years },
    options: {},
  },
  eachCell((terms) => [[impliedVolatility(terms)]]),
);
