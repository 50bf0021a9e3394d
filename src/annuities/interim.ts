// The interim value: the account between resets as a bond and the period's options (Actuarial Guideline 54).
import { checkDecimal, checkWord } from "../checks";
import { InputError, show } from "../errors";
import { discountFactor } from "../market/curve";
import type { Account } from "./account";
import { MOST_YEARLY } from "./crediting";
import { checkShare, MOST_CHARGE } from "./payments";
import { creditLawOf, type Period } from "./period";
import { linkedPeriodsOf } from "./period-maker";
import { PROXIES, type AnnuityTerms, type WorkingTerms } from "./terms";

/** The price today of a new period's credit, per 1 of notional. */
function newPeriodCost(terms: WorkingTerms, period: Period, years: number): { cost: number; isApproximate?: boolean } {
  const creditLaw = creditLawOf(period, linkedPeriodsOf(terms));
  if (creditLaw)
    return { cost: discountFactor(terms.rate, years) * creditLaw.mean, isApproximate: creditLaw.isApproximate };
  throw new InputError(
    "startCost defaults to the price of a new period, and this design has no formula for that. Give startCost.",
  );
}

/**
 * The bond less the cost of trading, per 1 of premium.
 * @param fresh a period that starts today
 * @param left the years left of the one under way, out of `years`
 */
export function interimBond(
  terms: WorkingTerms,
  { account, isSimple }: Account,
  fresh: Period,
  left: number,
  years: number,
): { value: number; isApproximate?: boolean } {
  const { startCost, proxy, startYield = 0, bondYield = 0, tradingCost = 0 } = terms;
  const priced = startCost === undefined ? newPeriodCost(terms, fresh, years) : undefined;
  // Simple credits are shares of the premium, and the costs are shares of the account.
  const cost = priced ? priced.cost / (isSimple ? account : 1) : startCost!;
  if (cost >= 1) {
    throw new InputError(
      `The period's options cost ${show(cost)} times the account at its start, which leaves no bond. Give a startCost below 100%.`,
    );
  }
  const bond = proxy === "geometric" ? (1 - cost) ** (left / years) : 1 - (cost * left) / years;
  const adjustment = ((1 + startYield) / (1 + bondYield)) ** left;
  return { value: account * (bond * adjustment - tradingCost), isApproximate: priced?.isApproximate };
}

export function checkInterim(terms: AnnuityTerms): void {
  const { startCost = 0, proxy = "linear", startYield = 0, bondYield = 0, tradingCost = 0 } = terms;
  checkDecimal("startCost", startCost, 0.99);
  checkWord("proxy", proxy, PROXIES);
  checkDecimal("startYield", startYield, MOST_YEARLY);
  checkDecimal("bondYield", bondYield, MOST_YEARLY);
  checkShare("tradingCost", tradingCost, MOST_CHARGE);
}
