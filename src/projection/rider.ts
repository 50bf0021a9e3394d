// A lifetime withdrawal rider: when its income starts, and what its terms may be.
import { SAME_DATE } from "../annuities/calendar";
import { MOST_YEARLY } from "../annuities/crediting";
import { checkShare, MOST_CHARGE } from "../annuities/payments";
import { checkBetween, checkPositive } from "../checks";
import { InputError, show } from "../errors";
import type { ProjectedPolicy } from "./terms";

const OLDEST = 130;

/** A benefit base beyond this many times the premium, or under its inverse, is in other units. */
const MOST_BASE = 100;

/** The anniversary, counted from issue. NaN without both ages. */
export const firstIncome = ({ issueAge = NaN, incomeAge = NaN }: ProjectedPolicy): number =>
  Math.max(1, Math.ceil(incomeAge - issueAge - 1e-9));

/** How many have fallen due by today. */
export const incomesPaid = (policy: ProjectedPolicy): number =>
  Math.max(0, Math.floor((policy.elapsed ?? 0) + SAME_DATE) + 1 - firstIncome(policy));

export function checkRider(policy: ProjectedPolicy): void {
  const { premium = 1, account = 1, benefitBase = premium, issueAge, incomeAge, stepUp = false } = policy;
  if (issueAge === undefined || incomeAge === undefined) {
    throw new InputError("payoutRate gives a rider, whose income starts at an age. Give both issueAge and incomeAge.");
  }
  checkBetween("issueAge", issueAge, 0, OLDEST);
  checkPositive("incomeAge", incomeAge);
  checkBetween("incomeAge", incomeAge, 0, OLDEST);
  checkPositive("benefitBase", benefitBase);
  // An account in money may stand for its premium, and income draws that down to nothing.
  const isDrawnDown = premium !== 1 && account === 1 && incomesPaid(policy) > 0;
  if ((benefitBase > MOST_BASE * premium && !isDrawnDown) || benefitBase < premium / MOST_BASE) {
    throw new InputError(`benefitBase is ${show(benefitBase)}, and premium is ${show(premium)}. Give both in money.`);
  }
  checkShare("rollUp", policy.rollUp ?? 0, MOST_YEARLY);
  checkShare("riderFee", policy.riderFee ?? 0, MOST_CHARGE);
  if (typeof stepUp !== "boolean") throw new InputError(`stepUp is ${show(stepUp)}. Use true or false.`);
}
