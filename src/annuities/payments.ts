// What is paid on death, on surrender and at maturity.
import { checkBetween, checkDecimal, checkNotNegative, checkRate, checkWord } from "../checks";
import { InputError } from "../errors";
import { discountFactor } from "../market/curve";
import { inYears, SAME_DATE, type Calendar } from "./calendar";
import type { CreditLaw } from "./credit-law";
import { keptBy } from "./fee";
import type { Clock } from "./period-maker";
import { MID_TERMS, type AnnuityTerms, type ByPolicyYear } from "./terms";

/** An anniversary still to come, or the maturity. Shares are of the policies in force today. */
export interface PolicyDate {
  /** Years from issue. */
  readonly year: number;
  /** How many more periods have been credited by then. A reset comes before that day's deaths and lapses. */
  readonly credits: number;
  /** The rates that give that day's deaths and lapses. */
  readonly mortality: number;
  readonly lapse: number;
  readonly deaths: number;
  readonly lapses: number;
  readonly charge: number;
  readonly inForce: number;
  readonly isMaturity: boolean;
}

export function inYear(rates: ByPolicyYear | undefined, year: number): number {
  return (typeof rates === "number" ? rates : rates?.[year - 1]) ?? 0;
}

export function policyDates(terms: AnnuityTerms, calendar: Calendar): PolicyDate[] {
  const { years, period, periods, elapsed, credited } = calendar;
  const dates: PolicyDate[] = [];
  for (let next = Math.floor(elapsed + SAME_DATE) + 1, inForce = 1; ; next++) {
    const isMaturity = next >= years - SAME_DATE;
    const isAnniversary = next <= years + SAME_DATE;
    const mortality = isAnniversary ? inYear(terms.mortality, next) : 0;
    const lapse = isAnniversary ? inYear(terms.lapse, next) : 0;
    const deaths = inForce * mortality;
    const lapses = (inForce - deaths) * lapse;
    inForce = inForce - deaths - lapses;
    const credits = (isMaturity ? periods : Math.floor((next + SAME_DATE) / period)) - credited;
    // Nobody surrenders on the day that the whole benefit is due.
    const charge = isMaturity ? 0 : inYear(terms.surrenderCharge, next);
    dates.push({
      year: isMaturity ? years : next,
      credits,
      mortality,
      lapse,
      deaths,
      lapses,
      charge,
      inForce,
      isMaturity,
    });
    if (isMaturity) return dates;
  }
}

/** Per 1 of premium. */
export function guaranteeAt({ guarantee = 0, guaranteeRate = 0 }: AnnuityTerms, year: number): number {
  return guarantee && guarantee * (1 + guaranteeRate) ** year;
}

/** Its present value is weight·max(account, least), with the account as it is after `credits` more credits. */
export interface Payment {
  readonly credits: number;
  readonly weight: number;
  readonly least: number;
  /** For one at market value inside a period: years from today. The last credit is then its mean as seen that day. */
  readonly time?: number;
  /** The law of that mean, where the guarantee makes it matter. */
  readonly lastCredit?: CreditLaw;
}

/** The payments in order, and the present value of those that do not depend on the account. */
export function paymentsOf(terms: AnnuityTerms, calendar: Calendar, clock: Clock): [Payment[], number] {
  const { period, credited, elapsed } = calendar;
  const payments: Payment[] = [];
  let fixed = 0;
  for (const { year, credits: past, deaths, lapses, charge, inForce, isMaturity } of policyDates(terms, calendar)) {
    const wait = clock.at(year - elapsed);
    const discount = discountFactor(terms.rate, wait);
    const guarantee = guaranteeAt(terms, elapsed + (year - elapsed) * clock.stretch);
    const isAtMarket = terms.midTerm === "market" && !isMaturity && year > (credited + past) * period + SAME_DATE;
    const [credits, time] = isAtMarket ? [past + 1, wait] : [past, undefined];
    const end = isAtMarket ? (credited + credits) * period : year;
    // What is paid for 1 of the gross account.
    const share =
      keptBy(terms, calendar, end) * (isAtMarket ? discountFactor(terms.rate, clock.at(end - elapsed)) / discount : 1);
    const inFull = deaths + (isMaturity ? inForce : 0) + (charge === 0 ? lapses : 0);
    if (inFull > 0) payments.push({ credits, weight: discount * inFull * share, least: guarantee / share, time });
    if (charge === 1) fixed += discount * lapses * guarantee;
    else if (charge > 0 && lapses > 0) {
      const weight = discount * lapses * (1 - charge) * share;
      payments.push({ credits, weight, least: guarantee / (1 - charge) / share, time });
    }
  }
  return [payments, fixed];
}

/** For a fee or a cost of trading. More is a percentage typed without its sign, as 0.95 is. */
export const MOST_CHARGE = 0.2;

export function checkShare(name: string, share: number, most = 1): void {
  checkNotNegative(name, share);
  checkDecimal(name, share, most);
}

export function checkByYear(name: string, rates: ByPolicyYear, years: number, mayEnd: boolean): void {
  if (!Array.isArray(rates)) return checkShare(name, rates as number);
  const wrong = rates.findIndex((rate) => !(typeof rate === "number" && rate >= 0 && rate <= 1));
  if (wrong >= 0) checkShare(`${name} in policy year ${wrong + 1}`, rates[wrong]);
  const needed = Math.floor(years + SAME_DATE);
  if (mayEnd || rates.length >= needed || rates.includes(1)) return;
  throw new InputError(
    `${name} ends too soon: it covers ${inYears(rates.length)}, and the term has ${needed} policy years. Give a rate ` +
      `for each year from issue, or one number for them all. In a sheet, zeros at its end count as empty cells: type none for a true 0.`,
  );
}

export function checkPayments(terms: AnnuityTerms, { years }: Calendar): void {
  const { guarantee = 0, guaranteeRate = 0, mortality = 0, lapse = 0, surrenderCharge = 0 } = terms;
  checkNotNegative("guarantee", guarantee);
  checkDecimal("guarantee", guarantee, 5);
  checkRate("guaranteeRate", guaranteeRate);
  checkBetween("guaranteeRate", guaranteeRate, -0.5, 0.5);
  checkShare("fee", terms.fee ?? 0, MOST_CHARGE);
  checkWord("midTerm", terms.midTerm ?? "account", MID_TERMS);
  checkByYear("mortality", mortality, years, false);
  checkByYear("lapse", lapse, years, false);
  checkByYear("surrenderCharge", surrenderCharge, years, true);
}
