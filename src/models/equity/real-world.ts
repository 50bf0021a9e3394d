// Real-world indices with published parameters, month by month.
import { clamp } from "../../math/arrays";
import { inverseNormal } from "../../math/normal";
import type { EquityInputs, EquityModel, Walker } from "./model";

interface Months {
  /** They are asked for in order from month 0. */
  logReturn(month: number): number;
  /** The yearly volatility of the month last asked for. */
  vol?(): number;
}

/** @param startingVol for a model that has a volatility at time 0, and so at every date */
function monthly(monthsOf: (inputs: EquityInputs) => Months, startingVol?: number): EquityModel {
  return {
    parameters: ["dividend"],
    factors: 2,
    isMonthly: true,
    hasVol: startingVol !== undefined,
    isRealWorld: () => true,
    walker(_, { count, perYear }, inputs) {
      const { logReturn, vol } = monthsOf(inputs);
      const vols = new Float64Array(count + 1).fill(startingVol ?? NaN);
      const walk: Walker["walk"] = (logarithms) => {
        for (let date = 1, month = 0, total = 0; date < logarithms.length; date++) {
          while (month < (date * 12) / perYear) total += logReturn(month++);
          logarithms[date] = total;
          if (vol) vols[date] = vol();
        }
      };
      return { walk, vols };
    },
  };
}

/** Hardy 2003, Table 3.5: the S&P 500 from 1956 to 2001, by month. */
const CALM = { mean: 0.0127, deviation: 0.0351, leaving: 0.0468 };
const STORMY = { mean: -0.0162, deviation: 0.0691, leaving: 0.3232 };

function regimeSwitching({ returns, states }: EquityInputs): Months {
  // From either regime a low shock leads to the stormy one, which keeps paths as smooth in the shocks as they can be.
  const chances = [CALM.leaving / (CALM.leaving + STORMY.leaving), CALM.leaving, 1 - STORMY.leaving];
  const [atStart, fromCalm, fromStormy] = chances.map(inverseNormal);
  let regime = CALM;
  const logReturn = (month: number): number => {
    regime = states[month] < (month === 0 ? atStart : regime === CALM ? fromCalm : fromStormy) ? STORMY : CALM;
    return regime.mean + regime.deviation * returns[month];
  };
  return { logReturn };
}

/** The American Academy of Actuaries' diversified US fund, from its 2005 supplement. Volatilities are yearly. */
const FUND = { vol: 0.1476, reversion: 0.35229, volOfVol: 0.32645, correlation: -0.2488 };

function stochasticLogVolatility({ returns, states }: EquityInputs): Months {
  const [start, target, softCap, least, most] = [FUND.vol, 0.12515, 0.3, 0.0305, 0.7988].map(Math.log);
  const ownShare = Math.sqrt(1 - FUND.correlation ** 2);
  let logVol = start;
  const logReturn = (month: number): number => {
    if (month === 0) logVol = start;
    const shock = FUND.correlation * returns[month] + ownShare * states[month];
    logVol = clamp(Math.min(softCap, logVol + FUND.reversion * (target - logVol)) + FUND.volOfVol * shock, least, most);
    const vol = Math.exp(logVol);
    return (0.055 + 0.56 * vol - 0.9 * vol * vol) / 12 + (vol * returns[month]) / Math.sqrt(12);
  };
  return { logReturn, vol: () => Math.exp(logVol) };
}

export const rsln = monthly(regimeSwitching);
export const slv = monthly(stochasticLogVolatility, FUND.vol);
