// The market in which a policy's hedges are priced: its own terms, or else the scenario set's.
import { InputError } from "../errors";
import type { Curve } from "../market/curve";
import { checkMarket, hasSkew, isHeston, type Volatility } from "../models/table";
import type { FullSet } from "../scenarios/set";
import type { ProjectedPolicy } from "./terms";

export interface HedgeMarket {
  /** The same for markets that are alike. */
  readonly number: number;
  readonly vol: Volatility;
  readonly dividend: Curve;
  /** Why it prices no hedge, if it cannot. */
  readonly unpriced?: string;
}

function whyUnpriced(vol: Volatility | undefined): string | undefined {
  if (vol === undefined) return "There is no vol to price hedges with. Give vol, as vol=18%.";
  if (!hasSkew(vol) || isHeston(vol)) return undefined;
  return 'vol is a surface, which quotes only today\'s options. Give a number, a curve, or QMC.CALIBRATE("heston", …) as vol.';
}

/** Each distinct market is checked once. @param set undefined for a user's own scenarios */
export function hedgeMarkets(set: FullSet | undefined): (policy: ProjectedPolicy) => HedgeMarket {
  const usualVol = set?.equity === "lognormal" || set?.equity === "heston" ? set.equityVol : undefined;
  const usualDividend = set?.dividend ?? 0;
  const texts = new WeakMap<object, string>();
  function textOf(part: Volatility | undefined): string {
    if (typeof part !== "object" || part === null) return `${typeof part} ${part}`;
    if (!texts.has(part)) texts.set(part, JSON.stringify(part));
    return texts.get(part)!;
  }
  const usual = textOf(usualVol) + textOf(usualDividend);
  const markets = new Map<string, HedgeMarket>();

  return ({ vol = usualVol, dividend = usualDividend, excessReturn }) => {
    const key = textOf(vol) + textOf(dividend);
    if (excessReturn && set && (usualVol === undefined || key !== usual)) {
      throw new InputError(
        "An excessReturn index is the set's own, less the scenario's interest, so it has the set's volatility and dividend. " +
          "Project these policies apart, on lognormal or heston equity whose equityVol and dividend are their vol and dividend.",
      );
    }
    if (!markets.has(key)) {
      checkMarket({ rate: 0, dividend, vol: vol ?? 0 });
      const unpriced = whyUnpriced(vol);
      markets.set(key, { number: markets.size, vol: unpriced ? 0 : vol!, dividend, unpriced });
    }
    return markets.get(key)!;
  };
}
