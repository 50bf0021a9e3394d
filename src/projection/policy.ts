// Checks one policy for a projection, and parts it into its cohort's terms and its own numbers.
import { checkPolicy } from "../annuities/annuity";
import { inYears, SAME_DATE, type Calendar } from "../annuities/calendar";
import { MOST_YEARLY } from "../annuities/crediting";
import { seenOf } from "../annuities/history";
import { checkByYear, checkShare, guaranteeAt, inYear, MOST_CHARGE, policyDates } from "../annuities/payments";
import { periodMaker, STILL_CLOCK } from "../annuities/period-maker";
import { hasRenewalCap } from "../annuities/renewal";
import type { AnnuityTerms } from "../annuities/terms";
import { checkBetween, checkDecimal, checkPositive, checkWord } from "../checks";
import { InputError, show } from "../errors";
import { tabulate } from "../math/arrays";
import { MOST_STEPS } from "../models/lognormal/period/law";
import type { HedgeMarket } from "./hedge-market";
import { POLICY, type Cohort } from "./slab";
import { DYNAMIC_LAPSES, type ProjectedPolicy } from "./terms";

const OLDEST = 130;

/** A benefit base beyond this many times the premium, or under its inverse, is in other units. */
const MOST_BASE = 100;

/** Beyond these, an expense is a percentage typed without its sign, and an efficiency is the share that is lost. */
const [MOST_EXPENSE, LEAST_EFFICIENCY] = [0.05, 0.1];

function checkRider(policy: ProjectedPolicy): void {
  const { premium = 1, benefitBase = premium, issueAge, incomeAge, stepUp = false } = policy;
  if (issueAge === undefined || incomeAge === undefined) {
    throw new InputError("payoutRate gives a rider, whose income starts at an age. Give both issueAge and incomeAge.");
  }
  checkBetween("issueAge", issueAge, 0, OLDEST);
  checkPositive("incomeAge", incomeAge);
  checkBetween("incomeAge", incomeAge, 0, OLDEST);
  checkPositive("benefitBase", benefitBase);
  if (benefitBase > MOST_BASE * premium || benefitBase < premium / MOST_BASE) {
    throw new InputError(`benefitBase is ${show(benefitBase)}, and premium is ${show(premium)}. Give both in money.`);
  }
  checkShare("rollUp", policy.rollUp ?? 0, MOST_YEARLY);
  checkShare("riderFee", policy.riderFee ?? 0, MOST_CHARGE);
  if (typeof stepUp !== "boolean") throw new InputError(`stepUp is ${show(stepUp)}. Use true or false.`);
}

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

const withoutMarket = (policy: ProjectedPolicy): AnnuityTerms => ({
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

export interface ReadPolicy {
  readonly cohort: Cohort;
  /** The same for policies of one cohort. */
  readonly key: string;
  /** As `POLICY` lays them out, but for the places of the columns. */
  readonly numbers: Float64Array;
  readonly columns: readonly number[][];
  readonly anniversaries: number;
  readonly cashValue: number;
  /** Whether it reads the index more than once a year. */
  readonly hasMonthlyFixings: boolean;
  /** Whether a hedge is bought for it, and if that has no price, why. */
  readonly isHedged: boolean;
  readonly unpriced?: string;
}

const numbers = new Float64Array(POLICY.size);

/** The result's numbers are good until the next call. @param horizon the projection's years */
export function readPolicy(
  policy: ProjectedPolicy,
  horizon: number,
  marketOf: (policy: ProjectedPolicy) => HedgeMarket,
): ReadPolicy {
  const terms = withoutMarket(policy);
  const calendar = checkProjected(policy, terms);
  const { design, premium = 1, account = 1, cap = "none", participation = 1, budget = 0, payoutRate = 0 } = policy;
  const { elapsed, credited, fixings } = calendar;
  const [years, period] = [Math.round(calendar.years), Math.round(calendar.period)];

  const dates = policyDates(terms, calendar);
  const next = Math.round(dates[0].year);
  const month = Math.max(1, Math.round(12 * (next - elapsed) + 1e-9));
  const anniversaries = Math.min(horizon, dates.length);
  const firstReset = (credited + 1) * period - next;
  const renewals = Math.max(0, Math.ceil((anniversaries - 1 - firstReset) / period));
  const isFixed = design === "fixed";
  const isHedged = !isFixed && renewals > 0;

  const market = isFixed ? undefined : marketOf(policy);
  const unpriced =
    isHedged && fixings > MOST_STEPS
      ? `A period with over ${MOST_STEPS} fixings has no formula for its price under vol. Use a shorter reset.`
      : market?.unpriced;
  if (unpriced && budget > 0) throw new InputError(`budget needs the price of a hedge. ${unpriced}`);

  const renewalCaps = hasRenewalCap(terms)
    ? tabulate(renewals, (later) => inYear(policy.renewalCap, (credited + later + 1) * period + 1))
    : undefined;
  // A term that each renewal sets anew is left at a stand-in, so that it does not part cohorts.
  const isSet = budget > 0 || renewalCaps !== undefined;
  const { spread, floor, buffer, observations, months, fixedRate, excessReturn, minimumCap } = policy;
  const own = isFixed
    ? { fixedRate }
    : {
        cap: renewalCaps || (isSet && cap !== "none") ? 1 : cap,
        participation: budget > 0 && cap === "none" ? 1 : participation,
        minimumCap: budget > 0 ? minimumCap : 0,
        spread,
        floor,
        buffer,
        observations,
        months,
        excessReturn,
      };
  const strategy = {
    design,
    years: period,
    reset: period,
    vol: market?.vol ?? 0,
    dividend: market?.dividend ?? 0,
    ...own,
  };
  const key = [
    budget,
    design,
    period,
    market?.number,
    unpriced === undefined,
    Object.values(own),
    month,
    firstReset,
    renewalCaps,
  ].join(" ");

  const underWay = periodMaker(terms, calendar, STILL_CLOCK).underWay(seenOf(terms, calendar));
  const hasRider = payoutRate > 0;
  numbers[POLICY.premium] = account > 0 ? premium : 0;
  numbers[POLICY.account] = premium * account;
  numbers[POLICY.isSimple] = Number(policy.compounding === "simple");
  numbers[POLICY.fee] = policy.fee ?? 0;
  numbers[POLICY.guarantee] = premium * guaranteeAt(terms, next - 1);
  numbers[POLICY.guaranteeRate] = policy.guaranteeRate ?? 0;
  numbers[POLICY.cap] = cap === "none" ? Infinity : cap;
  numbers[POLICY.participation] = participation;
  numbers[POLICY.level] = underWay.level;
  numbers[POLICY.known] = underWay.known;
  numbers[POLICY.fixingsLeft] = underWay.dates.count;
  // A policy that matures today is paid next month, on today's index.
  numbers[POLICY.lastFixing] = elapsed + SAME_DATE >= years ? 0 : month + 12 * firstReset;
  numbers[POLICY.payoutRate] = payoutRate;
  numbers[POLICY.benefitBase] = hasRider ? (policy.benefitBase ?? premium) : 0;
  numbers[POLICY.incomeStart] = hasRider
    ? Math.max(1, Math.ceil(policy.incomeAge! - policy.issueAge! - 1e-9)) - next
    : Infinity;
  numbers[POLICY.rollUp] = hasRider ? (policy.rollUp ?? 0) : 0;
  numbers[POLICY.riderFee] = hasRider ? (policy.riderFee ?? 0) : 0;
  numbers[POLICY.stepUp] = Number(hasRider && policy.stepUp === true);
  numbers[POLICY.expense] = policy.expense ?? 0;
  numbers[POLICY.hedgeEfficiency] = isFixed ? 0 : (policy.hedgeEfficiency ?? 1);
  numbers[POLICY.mvaRate] = policy.mvaRate ?? NaN;
  numbers[POLICY.isDynamic] = Number(policy.dynamicLapse === "vm22");

  const charge = elapsed + SAME_DATE >= years ? 0 : inYear(policy.surrenderCharge, next);
  return {
    cohort: { strategy, budget, month, firstReset, renewalCaps, isPriced: !isFixed && !unpriced },
    key,
    numbers,
    columns: [
      dates.map(({ mortality }) => mortality),
      dates.map(({ lapse }) => lapse),
      // The last year's charge is never taken, but it counts towards an adjustment.
      dates.map((_, date) => inYear(policy.surrenderCharge, next + date)),
      dates.map((_, date) => inYear(policy.withdrawal, next + date)),
    ],
    anniversaries,
    cashValue: premium * Math.max(guaranteeAt(terms, elapsed), account * (1 - charge)),
    hasMonthlyFixings: !isFixed && fixings > 1 && calendar.gap < 1,
    isHedged,
    unpriced: isHedged ? unpriced : undefined,
  };
}
