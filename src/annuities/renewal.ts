// The terms of the periods after the one under way.
import { InputError, show } from "../errors";
import { accruedOver } from "../market/curve-steps";
import { accountBounds, neverBinds, type Account } from "./account";
import { budgeted } from "./budget";
import { SAME_DATE, type Calendar } from "./calendar";
import { interestOver, MOST_YEARLY, mostRate } from "./crediting";
import { checkShare, inYear, type Payment } from "./payments";
import { withCap, withFixedCredit, type Period } from "./period";
import { startOf, type Clock } from "./period-maker";
import type { AnnuityTerms, WorkingTerms } from "./terms";

/** Kept of a period's interest, so that periods within one piece of a curve have one budget. */
const RATE_BITS = 48;

/** Whether it holds a cap. A column of blanks does not. */
export function hasRenewalCap({ design, renewalCap = 0 }: AnnuityTerms): boolean {
  return design !== "fixed" && (Array.isArray(renewalCap) ? renewalCap.some((cap) => cap !== 0) : renewalCap !== 0);
}

/** The policy year in which a period starts. Periods count from 0. */
const startingYear = ({ period }: Calendar, number: number): number => Math.floor(number * period + SAME_DATE) + 1;

/** Whether every payment is a multiple of the account, or rests on the period under way alone, whatever is renewed. */
function isLinear(start: Account, periods: readonly Period[], payments: readonly Payment[]): boolean {
  // Without its law no later period is certain, and its least credit then owes nothing to its cap or participation.
  const [lowest] = accountBounds(
    start,
    periods.map((period, at) => (at > 0 ? { ...period, law: undefined } : period)),
  );
  return payments.every(({ credits, least }) => credits < 2 || neverBinds(least, lowest[credits]));
}

/**
 * The periods, with each later one on its own terms. Those that were one object and stay alike are so again.
 * @param periods on today's terms, from the one under way
 */
export function renewed(
  terms: WorkingTerms,
  calendar: Calendar,
  clock: Clock,
  start: Account,
  periods: readonly Period[],
  payments: readonly Payment[],
): readonly Period[] {
  const { design, rate, budget = 0, fixedRate = 0, renewalCap } = terms;
  const years = calendar.period * clock.stretch;
  function each(termOf: (at: number) => number, renew: (period: Period, term: number) => Period): Period[] {
    let [last, lastTerm] = [periods[0], NaN];
    return periods.map((period, at) => {
      if (at === 0) return period;
      const term = termOf(at);
      if (period !== periods[at - 1] || term !== lastTerm) last = renew(period, term);
      lastTerm = term;
      return last;
    });
  }

  if (design === "fixed") {
    const credit = interestOver(budget || fixedRate, years);
    return each(() => credit, withFixedCredit);
  }
  if (hasRenewalCap(terms))
    return each((at) => inYear(renewalCap, startingYear(calendar, calendar.credited + at)), withCap);
  if (budget === 0) return periods;
  const isMeanEnough = isLinear(start, periods, payments);
  return each(
    (at) => budget * years * Math.exp(accruedOver(rate, startOf(calendar, clock, at), years, RATE_BITS)),
    (period, mean) => budgeted(terms, period, mean, isMeanEnough),
  );
}

function checkRenewalCap(terms: AnnuityTerms, calendar: Calendar): void {
  const { design, renewalCap, floor = 0 } = terms;
  const nameIn = (year: number): string => `renewalCap${Array.isArray(renewalCap) ? ` in policy year ${year}` : ""}`;
  [renewalCap!].flat().forEach((cap, at) => checkShare(nameIn(at + 1), cap, mostRate(terms, calendar.period)));
  for (let number = calendar.credited + 1; number < calendar.periods; number++) {
    const year = startingYear(calendar, number);
    const cap = inYear(renewalCap, year);
    if (cap === 0) {
      throw new InputError(
        `renewalCap has no cap for policy year ${year}, in which a period starts. ` +
          `Give a row for each policy year from issue, or one number for them all.`,
      );
    }
    if (floor !== "none" && cap < floor && design !== "monthly-sum") {
      throw new InputError(
        `${nameIn(year)} is ${show(cap)}, which is below the floor of ${show(floor)}. Raise it, or lower the floor.`,
      );
    }
  }
}

export function checkRenewal(terms: AnnuityTerms, calendar: Calendar): void {
  const { budget = 0, minimumCap = 0 } = terms;
  checkShare("budget", budget, MOST_YEARLY);
  if (terms.design !== "fixed") checkShare("minimumCap", minimumCap, MOST_YEARLY * mostRate(terms, calendar.period));
  if (!hasRenewalCap(terms)) return;
  if (budget > 0)
    throw new InputError("renewalCap and budget each set the caps of later periods. Give only one of them.");
  checkRenewalCap(terms, calendar);
}
