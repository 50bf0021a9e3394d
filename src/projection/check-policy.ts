// What a projection asks of a policy, beyond what a valuation does.
import { checkPolicy } from "../annuities/annuity";
import { inYears, SAME_DATE, type Calendar } from "../annuities/calendar";
import { MOST_YEARLY } from "../annuities/crediting";
import { checkByYear, checkShare } from "../annuities/payments";
import type { AnnuityTerms } from "../annuities/terms";
import { checkDecimal, checkWord } from "../checks";
import { InputError, show } from "../errors";
import { checkRider } from "./rider";
import { DYNAMIC_LAPSES, type ProjectedPolicy } from "./terms";

/** Beyond these, an expense is a percentage typed without its sign, and an efficiency is the share that is lost. */
const [MOST_EXPENSE, LEAST_EFFICIENCY] = [0.05, 0.1];

function checkProjectionTerms(policy: ProjectedPolicy, { years }: Calendar): void {
  const { payoutRate = 0, hedgeEfficiency = 1, dynamicLapse = "none" } = policy;
  checkShare("payoutRate", payoutRate, MOST_YEARLY);
  if (payoutRate > 0) checkRider(policy);
  checkByYear("withdrawal", policy.withdrawal ?? 0, years, false);
  checkShare("expense", policy.expense ?? 0, MOST_EXPENSE);
  checkShare("hedgeEfficiency", hedgeEfficiency, 2);
  if (hedgeEfficiency > 0 && hedgeEfficiency < LEAST_EFFICIENCY) {
    throw new InputError(
      `hedgeEfficiency is ${show(100 * hedgeEfficiency)}%, and is the share that a hedge pays. Did you mean ${show(100 - 100 * hedgeEfficiency)}%?`,
    );
  }
  checkDecimal("mvaRate", policy.mvaRate ?? 0, MOST_YEARLY);
  checkWord("dynamicLapse", dynamicLapse, DYNAMIC_LAPSES);
  if (dynamicLapse === "none" || policy.budget) return;
  throw new InputError(
    "dynamicLapse=vm22 compares the option budget with market yields, and there is none. Give budget.",
  );
}

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= SAME_DATE && value > 0.5;

function checkDates({ design, observations, midTerm }: ProjectedPolicy, { period, fixings, gap }: Calendar): void {
  if (!isWhole(period)) {
    throw new InputError(
      `The crediting period is ${inYears(period)}, and a projection credits on anniversaries only. ` +
        `Give years and reset as whole years.`,
    );
  }
  if (fixings > 1 && !isWhole(12 * gap)) {
    throw new InputError(
      `observations is ${show(observations!)}, and a projection reads the index once a month. Use 1, 2, 3, 4, 6 or 12.`,
    );
  }
  if (midTerm === "market" && period > 1.5) {
    throw new InputError(
      `midTerm is market, and a projection has no market value for ${design} inside its period. Use midTerm=account.`,
    );
  }
}

export const withoutMarket = (policy: ProjectedPolicy): AnnuityTerms => ({
  ...policy,
  // A rider goes on paying when its income has emptied the account, which no valuation allows.
  account: policy.account === 0 && policy.payoutRate ? 1 : policy.account,
  rate: 0,
  dividend: 0,
  vol: 0,
  measure: "contract",
});

/** All that can be checked without the scenarios. */
export function checkProjected(policy: ProjectedPolicy, terms = withoutMarket(policy)): Calendar {
  const calendar = checkPolicy(terms);
  checkDates(policy, calendar);
  checkProjectionTerms(policy, calendar);
  return calendar;
}
