// Parts one policy into its cohort's terms and its own numbers.
import { SAME_DATE } from "../annuities/calendar";
import { seenOf } from "../annuities/history";
import { guaranteeAt, inYear, policyDates } from "../annuities/payments";
import { periodMaker, STILL_CLOCK } from "../annuities/period-maker";
import { hasRenewalCap } from "../annuities/renewal";
import { InputError } from "../errors";
import { tabulate } from "../math/arrays";
import { MOST_STEPS } from "../models/lognormal/period/law";
import { checkProjected, withoutMarket } from "./check-policy";
import type { HedgeMarket } from "./hedge-market";
import { firstIncome } from "./rider";
import { POLICY, type Cohort } from "./slab";
import type { ProjectedPolicy } from "./terms";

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
  numbers[POLICY.incomeStart] = hasRider ? firstIncome(policy) - next : Infinity;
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
