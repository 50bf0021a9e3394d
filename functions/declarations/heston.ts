import { checkHeston, hestonText, type Heston } from "../../src/models/heston/parameters";
import { declare, eachCell } from "../calls/declaration";
import { keepingZeros, number } from "../reading/fields/kinds";

export const heston = declare(
  {
    name: "HESTON",
    category: "Options",
    summary:
      "Gives Heston's model of stochastic volatility as a text, which the vol argument of an option on one underlying, or of an annuity, takes in place of a number.",
    details:
      "The variance v follows dv = `meanReversion`·(`longVariance` − v)·dt + `volOfVol`·√v·dW. A range of these texts " +
      "is a grid. [Surfaces](surfaces.md#the-heston-text) says how the text may be typed.",
    example: "=QMC.HESTON(0.04, 1.5, 0.04, 0.5, -0.7)",
    arguments: {
      variance: number("Today's variance, which is a volatility squared: 0.04 stands for 20%."),
      meanReversion: number("The speed at which the variance reverts, a year."),
      longVariance: number("The variance to which it reverts, also a volatility squared."),
      volOfVol: number("The volatility of the variance, such as 0.5."),
      correlation: keepingZeros(
        number("The correlation of the variance's shocks with the underlying's, from -1 to 1."),
      ),
    },
  },
  eachCell((parameters: Heston) => {
    checkHeston(parameters);
    return [[hestonText(parameters)]];
  }),
);
