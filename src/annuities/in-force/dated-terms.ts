// Where a policy stands today, from its dates and the index's closes.
import { checkPositive } from "../../checks";
import { InputError, show } from "../../errors";
import { isoDate, serialOfIso } from "../../market/days";
import { checkCalendar, timeToFixing, type Calendar } from "../calendar";
import type { AnnuityTerms } from "../terms";
import { closeOn, indexHistoryOf, type IndexHistory } from "./index-history";
import { dayAt, elapsedOn } from "./policy-months";

export interface Dating {
  readonly issueDate?: number;
  readonly valuationDate?: number;
  readonly indexHistory?: IndexHistory;
  /** The index at the start of the period under way. */
  readonly startIndex?: number;
}

type Standing = Pick<AnnuityTerms, "elapsed" | "history" | "index">;

/** Days over 365 drift from policy months by a few days in thirty years. */
const MOST_DISAGREEMENT = 10 / 365;

function elapsedOf({ elapsed, account, history = [] }: AnnuityTerms, dating: Dating): number | undefined {
  const { issueDate, valuationDate, indexHistory, startIndex } = dating;
  if (elapsed !== undefined || (issueDate === undefined && valuationDate === undefined)) return elapsed;
  if (valuationDate === undefined) {
    throw new InputError("There is an issueDate, but no valuationDate. Give today's date as that, or give elapsed.");
  }
  if (issueDate !== undefined) return elapsedOn(issueDate, valuationDate);
  // A policy issued today needs the date only to find today's close.
  if (indexHistory && (account ?? 1) === 1 && history.length === 0 && startIndex === undefined) return 0;
  throw new InputError("There is a valuationDate, but no issueDate. Give the policy's, or give elapsed.");
}

function today({ valuationDate }: Dating): number {
  if (valuationDate !== undefined) return valuationDate;
  throw new InputError("indexHistory needs valuationDate, to find today among its dates.");
}

/** The day of a fixing of the period under way that has been taken. Fixing 0 is the period's start. */
export function dayOfFixing(calendar: Calendar, dating: Dating, fixing: number): number {
  const [{ issueDate }, valuationDate] = [dating, today(dating)];
  const time = timeToFixing(calendar, fixing);
  if (time === 0) return valuationDate;
  if (issueDate === undefined)
    throw new InputError("indexHistory needs issueDate, to find the days of this period's fixings.");
  const byDates = elapsedOn(issueDate, valuationDate);
  const day = dayAt(issueDate, calendar.elapsed + time);
  if (Math.abs(byDates - calendar.elapsed) <= MOST_DISAGREEMENT && day <= valuationDate) return day;
  throw new InputError(
    `elapsed is ${show(calendar.elapsed)}, but from ${isoDate(issueDate)} to ${isoDate(valuationDate)} is ${show(byDates)}, ` +
      `so indexHistory would be read on the wrong days. Leave elapsed out.`,
  );
}

function historyOf(terms: AnnuityTerms, dating: Dating): readonly number[] | undefined {
  const { indexHistory, startIndex } = dating;
  const { history = [] } = terms;
  if (history.length > 0 && (startIndex ?? history[0]) !== history[0]) {
    throw new InputError(
      `startIndex is ${show(startIndex!)}, and history starts at ${show(history[0])}. Both are the period's start, so keep one.`,
    );
  }
  if (history.length > 0) return history;
  if (!indexHistory && startIndex === undefined) return terms.history;
  const calendar = checkCalendar(terms);
  const { taken, fixings } = calendar;
  // At maturity the last of several fixings is today's.
  const count = taken + Number(fixings > 1 && timeToFixing(calendar, taken + 1) === 0);
  if (!indexHistory) {
    if (count === 0) return [startIndex!];
    throw new InputError(
      `${terms.design} needs the ${count > 1 ? `${count} fixings` : "fixing"} of this period so far, and startIndex is only its start. ` +
        `Give indexHistory, or the fixings in history.`,
    );
  }
  // A period that starts today starts at today's level, wherever that comes from.
  if (timeToFixing(calendar, 0) === 0 && (startIndex ?? terms.index) !== undefined) return [startIndex ?? terms.index!];
  const levels = [startIndex ?? closeOn(indexHistory, dayOfFixing(calendar, dating, 0), "the start of this period")];
  for (let fixing = 1; fixing <= count; fixing++) {
    levels.push(closeOn(indexHistory, dayOfFixing(calendar, dating, fixing), "a fixing of this period"));
  }
  return levels;
}

/** `elapsed`, `history` and `index`. Each that the terms already give stays as it is. */
export function standingOf(terms: AnnuityTerms, dating: Dating): Standing {
  const { indexHistory, startIndex } = dating;
  if (startIndex !== undefined) checkPositive("startIndex", startIndex);
  const elapsed = elapsedOf(terms, dating);
  if (terms.design === "fixed" || (!indexHistory && startIndex === undefined))
    return { elapsed, history: terms.history, index: terms.index };
  const history = historyOf({ ...terms, elapsed }, dating);
  if (!indexHistory || terms.index !== undefined) return { elapsed, history, index: terms.index };
  return { elapsed, history, index: closeOn(indexHistory, today(dating), "the valuationDate") };
}

/** For programs. Dates are texts such as 2025-12-31. */
export interface ValuationDay {
  readonly valuationDate: string;
  /** Days and their closes, in any order. */
  readonly indexHistory?: readonly (readonly [string, number])[];
}

export type DatedTerms = AnnuityTerms & { readonly issueDate?: string; readonly startIndex?: number };

/** A function that gives a policy's terms on that day. Make it once for a block, since it sorts the closes. */
export function inForceOn({ valuationDate, indexHistory }: ValuationDay): (terms: DatedTerms) => AnnuityTerms {
  const day = {
    valuationDate: serialOfIso("valuationDate", valuationDate),
    indexHistory:
      indexHistory &&
      indexHistoryOf(indexHistory.map(([date, close]) => [serialOfIso("A date of indexHistory", date), close])),
  };
  return ({ issueDate, startIndex, ...terms }) => ({
    ...terms,
    ...standingOf(terms, {
      ...day,
      startIndex,
      issueDate: issueDate === undefined ? undefined : serialOfIso("issueDate", issueDate),
    }),
  });
}
