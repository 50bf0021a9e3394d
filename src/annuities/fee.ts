// A share of the account, taken on each anniversary after the credit.
import { SAME_DATE, type Calendar } from "./calendar";
import type { AnnuityTerms } from "./terms";

/** On the day of maturity the last credit is still due, and so is the fee that follows it. */
function keptAfter({ fee = 0 }: AnnuityTerms, { years, elapsed }: Calendar, anniversary: number): number {
  const taken = Math.min(Math.floor(elapsed + SAME_DATE), Math.ceil(years - SAME_DATE) - 1);
  return fee === 0 ? 1 : (1 - fee) ** (anniversary - taken);
}

/** The share of the account that the fees from today leave at that time from issue, that day's fee included. */
export function keptBy(terms: AnnuityTerms, calendar: Calendar, year: number): number {
  return keptAfter(terms, calendar, Math.floor(year + SAME_DATE));
}

/** A simple credit at that time escapes the fees before it, so it adds this much more to the gross account. */
export function notionalAt(terms: AnnuityTerms, calendar: Calendar, year: number): number {
  return terms.compounding === "simple" ? 1 / keptAfter(terms, calendar, Math.ceil(year - SAME_DATE) - 1) : 1;
}
