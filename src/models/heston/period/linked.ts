// Periods that depend on each other through the variance. What is paid from some reset on, for each 1 of the account
// then, is a function of the variance there, and follows from the last period backwards.
import type { Detail, LinkedPeriods } from "../../claims/period";
import { chainOf, noWeight } from "./chain";
import { HestonPeriods } from "./independent";
import { recursionOver } from "./returns";
import { laterSteps, stepOf, type PeriodMarket } from "./steps";

export function linkedPeriods(market: PeriodMarket, { isRough = false }: Detail): LinkedPeriods {
  const alone = new HestonPeriods(market, { isRough });
  return {
    returnLaw: (period) => alone.returnLaw(period.dates, period),
    meanOfProducts(periods, factor, weights) {
      const { fixings, dates } = periods[0];
      const chain = chainOf(market.heston, isRough, fixings === 1 && dates.gap > 0.7 ? "long" : "short");
      const last = weights.map(Boolean).lastIndexOf(true);
      const ending = noWeight(chain).map((coefficient) => coefficient * weights[last]);
      for (let at = last - 1; at >= 0; at--) {
        const period = periods[at];
        const { from, lead } = period.dates;
        const first = stepOf(market, from, lead);
        const open = recursionOver(
          chain,
          period,
          laterSteps(market, from + lead, period.dates),
          ending,
          at > 0 ? first : undefined,
        );
        const valueFrom = (variance: number): number => {
          const { mass, law } = open({ variance, start: 0 }, first)(period);
          return weights[at] + mass * factor(law);
        };
        if (at === 0) return valueFrom(market.heston.variance);
        chain.fit(chain.nodes.map(valueFrom), 0, ending, 0, 1);
      }
      return weights[0];
    },
  };
}
