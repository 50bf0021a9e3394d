// What only a projection asks of a table: riders in force, and the end of its term.
import { SAME_DATE } from "../../../src/annuities/calendar";
import { incomesPaid } from "../../../src/projection/rider";
import type { ProjectionTerms } from "../../../src/projection/terms";
import { annuityTerms, type PolicyTerms, type StatedValues } from "../annuity-terms";
import type { ReadRow } from "./doubts";
import type { Findings } from "./findings";
import type { Layout } from "./layout";

/** An income that stops before this age is more likely a surrender period given as the term. */
const LIFETIME = 90;

/** Of the premium. Unless a rider has taken this much, an empty cell is no emptied account. */
const LEAST_DRAWN = 0.5;

/** The most that a rider can have taken so far, since its base has not been above today's. */
function drawnBy(policy: PolicyTerms): number {
  const { premium = 1, benefitBase = premium, payoutRate = 0, riderFee = 0, elapsed = 0 } = policy;
  const taken = benefitBase * (payoutRate * incomesPaid(policy) + riderFee * Math.floor(elapsed + SAME_DATE));
  return taken / Math.min(premium, benefitBase);
}

/** The policy of a row whose account is $0, or 0 or blank where its rider can have emptied that. The guarantee has gone too. */
export function exhaustedPolicy(stated: StatedValues, terms: ProjectionTerms): PolicyTerms | undefined {
  const { account, premium = terms.benefitBase } = stated;
  if (!terms.payoutRate || premium === undefined || (typeof account === "object" ? account.amount : account))
    return undefined;
  const policy = { ...annuityTerms({ ...stated, premium, account: undefined }), ...terms, account: 0, guarantee: 0 };
  return incomesPaid(policy) > 0 && (typeof account === "object" || drawnBy(policy) >= LEAST_DRAWN)
    ? policy
    : undefined;
}

export function* projectionDoubts(
  { row, policy }: ReadRow,
  { inputs: { horizon = Infinity }, labels, header }: Layout,
  findings: Findings,
): Generator<string> {
  const { years, elapsed = 0, payoutRate, benefitBase, issueAge = NaN, incomeAge = NaN } = policy;
  if (years - Math.floor(elapsed + SAME_DATE) > horizon) {
    yield `The policy outlasts the projection, so it is paid out in year ${horizon}, with no charge and no later income.`;
  }
  if (!payoutRate) {
    if (policy.riderFee || benefitBase) yield "There is no payoutRate, so there is no rider, and no riderFee is taken.";
    return;
  }
  if (benefitBase === undefined && elapsed)
    yield "There is no benefitBase for a rider in force, so it is the premium, with no past roll-up.";
  if (issueAge + years < Math.max(incomeAge, LIFETIME)) {
    yield `A rider's income stops when the policy matures, here before age ${LIFETIME}. For a lifetime income, give years to the end of life.`;
  }
  if (policy.account === 0)
    yield "account is 0 or blank, and income has started, so the account and the guarantee are taken to be exhausted.";
  else if (policy.guarantee && incomesPaid(policy) > 0) {
    yield "Income has started, but the guarantee is still that of the whole premium. Give each such row what is left of it, in a column headed guarantee.";
  }
  const base = benefitBase && labels.length > 0 ? `${benefitBase} ${row[labels[0]]}` : undefined;
  if (base !== undefined && base === findings.lastBase) {
    yield `${header[labels[0]]} and benefitBase are those of the row above, and each row is paid on its own base. Split a policy's base among its strategies.`;
  }
  findings.lastBase = base;
}
