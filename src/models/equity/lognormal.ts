import { totalVariance, type Curve } from "../../market/curve";
import { tabulate } from "../../math/arrays";
import { clockSteps } from "../gaussian/brownian";
import type { Steps } from "../steps";
import { pooled, type EquityInputs, type EquityModel, type EquityParameters, type Walker } from "./model";

/** The forward volatility of the step that starts at that date. */
function forwardVol(vol: Curve, date: number, perYear: number): number {
  if (typeof vol === "number") return vol;
  const variance = totalVariance(vol, (date + 1) / perYear) - totalVariance(vol, date / perYear);
  return Math.sqrt(Math.max(0, variance) * perYear);
}

/** Earns the path's own short rate, so that the discounted index is a martingale whatever the rates do. */
function walker(
  parameters: EquityParameters,
  { count, perYear }: Steps,
  { returns, stride, rates, rateStride, discount }: EquityInputs,
): Walker {
  // A checked set gives a Heston model to Heston equity alone.
  const [equityVol, { equityPremium }] = [parameters.equityVol as Curve, parameters];
  const variances = tabulate(count + 1, (date) => totalVariance(equityVol, date / perYear));
  const deviations = clockSteps(variances.slice(1)).map(Math.sqrt);
  const correlation = rates ? parameters.equityCorrelation : 0;
  const ownShare = Math.sqrt(1 - correlation ** 2);
  const walk: Walker["walk"] = (logarithms) => {
    let noise = 0;
    for (let date = 1; date < logarithms.length; date++) {
      const shared = rates ? correlation * pooled(rates, date - 1, rateStride) : 0;
      noise += deviations[date - 1] * (shared + ownShare * pooled(returns, date - 1, stride));
      const drift = (equityPremium * date) / perYear - variances[date] / 2;
      logarithms[date] = noise + drift - Math.log(discount(date));
    }
  };
  return { walk, vols: Float64Array.from(variances, (_, date) => forwardVol(equityVol, date, perYear)) };
}

export const lognormalEquity: EquityModel = {
  parameters: ["equityVol", "dividend", "equityCorrelation", "equityPremium"],
  factors: 1,
  hasVol: true,
  isRealWorld: ({ equityPremium }) => equityPremium !== 0,
  walker,
};
