// Between calendar days and policy time, in which every month is a twelfth of a year however many days it has.
import { InputError } from "../../errors";
import { isoDate, monthsAfter } from "../../market/days";

const DAYS_A_MONTH = 365.25 / 12;

/** Whole policy months, and the share of the current one's days, over 12. */
export function elapsedOn(issueDate: number, valuationDate: number): number {
  if (issueDate > valuationDate) {
    throw new InputError(
      `issueDate is ${isoDate(issueDate)}, which is after the valuationDate of ${isoDate(valuationDate)}. Check both.`,
    );
  }
  let months = Math.floor((valuationDate - issueDate) / DAYS_A_MONTH) + 1;
  while (monthsAfter(issueDate, months) > valuationDate) months--;
  const [start, end] = [monthsAfter(issueDate, months), monthsAfter(issueDate, months + 1)];
  return (months + (valuationDate - start) / (end - start)) / 12;
}

/** The day nearest to that many years from issue. */
export function dayAt(issueDate: number, years: number): number {
  const months = Math.floor(12 * years + 1e-9);
  const [start, share] = [monthsAfter(issueDate, months), 12 * years - months];
  return share < 1e-9 ? start : start + Math.round(share * (monthsAfter(issueDate, months + 1) - start));
}
