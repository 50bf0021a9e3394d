// Periods that depend on each other through the variance. What is paid from some reset on, for each 1 of the account
// then, is a function of the variance there, and follows from the last period backwards.
import type { Detail, LinkedPeriods, ReturnLaw } from "../../claims/period";
import { chainOf, evenWeight } from "./chain";
import { HestonPeriods } from "./independent";
import type { Weighted } from "./remainder";
import { openPeriod, wholePeriod, type Keep, type Recursion } from "./returns";
import { stepsOf, type PeriodMarket } from "./steps";

const NEGLIGIBLE = 1e-7;

const keep: Keep = (_name, _steps, work) => work()[0];

export function linkedPeriods(market: PeriodMarket, { isRough = false }: Detail): LinkedPeriods {
  const alone = new HestonPeriods(market, { isRough });
  return {
    returnLaw: (period) => alone.returnLaw(period.dates, period),
    startingLaws(shape) {
      const chain = chainOf(market.heston, isRough, shape.dates.gap);
      const recursion: Recursion = { chain, shape, ending: evenWeight(chain), keep };
      const from = wholePeriod(recursion, stepsOf(market, shape.dates));
      const reached = [...chain.nodes].filter((_, node) => chain.chances[node] >= NEGLIGIBLE);
      return reached.map((variance) => from({ variance, start: 0 }).law);
    },
    meanOfProducts(periods, factor, weights) {
      const chain = chainOf(market.heston, isRough, periods[0].dates.gap);
      const last = weights.map(Boolean).lastIndexOf(true);
      const ending = evenWeight(chain, weights[last]);
      for (let at = last - 1; at >= 0; at--) {
        const shape = periods[at];
        const recursion: Recursion = { chain, shape, ending, keep };
        const steps = stepsOf(market, shape.dates);
        const valueOf = ({ mass, law }: Weighted<ReturnLaw>): number => weights[at] + mass * factor(law, at);
        if (at === 0) return valueOf(openPeriod(recursion, steps[0], [steps.slice(1)], [1])(shape));
        const from = wholePeriod(recursion, steps);
        const values = new Float64Array(2 * chain.nodes.length);
        chain.nodes.forEach((variance, node) => {
          const value = valueOf(from({ variance, start: 0 }));
          // The windows are not made for a variance that is hardly ever reached, and its value hardly counts.
          values[2 * node] = Number.isNaN(value) && chain.chances[node] < NEGLIGIBLE ? values[2 * node - 2] : value;
        });
        chain.fit(values, ending, 0);
      }
      return weights[0];
    },
  };
}
