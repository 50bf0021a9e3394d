// What the index has done in the period under way.
import { checkPositive } from "../checks";
import { InputError, show } from "../errors";
import { inYears, timeToFixing, type Calendar } from "./calendar";
import type { AnnuityTerms } from "./terms";

/** Real month-ends fall up to two days from the twelfths of a year, so a fixing that near may be in the history. */
const EARLY = 2 / 365;

export interface Seen {
  readonly start: number;
  /** Without the period's last, which is never past. */
  readonly fixings: readonly number[];
  readonly index: number;
}

function wrongLength({ design }: AnnuityTerms, calendar: Calendar, given: number, fixings: number): InputError {
  const kind = design === "high-water" ? "observation" : design === "asian-end" ? "averaged month-end" : "month-end";
  const needed =
    fixings === 0
      ? "1 level: the index at the period's start. Today's level goes in index"
      : `${fixings + 1} levels: the period's start, then the ${fixings} ${kind}${fixings > 1 ? "s" : ""} up to and including today`;
  return new InputError(
    `history has ${given === 0 ? "no" : show(given)} ${given === 1 ? "level" : "levels"}. ` +
      `At ${inYears(Number((-timeToFixing(calendar, 0)).toFixed(6)))} into its crediting period, ${design} needs ${needed}.`,
  );
}

/** The fixings that the history holds, and whether its last level is today's. */
function fixingsIn(terms: AnnuityTerms, calendar: Calendar, levels: readonly number[]): [number[], boolean] {
  const { taken, fixings } = calendar;
  const next = timeToFixing(calendar, taken + 1);
  const [isOver, isNear] = [next === 0, next === 0 || (next <= EARLY && taken + 1 < fixings)];
  if (levels.length === taken && !(isOver && fixings > 1)) return [[...levels], timeToFixing(calendar, taken) === 0];
  if (levels.length === taken + 1 && isNear) return [[...levels], true];
  // The months before the averaging starts may be given too.
  const months = -12 * timeToFixing(calendar, 0) + 1e-9;
  const counted = taken + Number(isOver);
  if (terms.design === "asian-end" && levels.length === Math.floor(months) && levels.length >= counted) {
    return [levels.slice(levels.length - counted), months % 1 < 2e-9];
  }
  throw wrongLength(terms, calendar, levels.length + 1, fixings > 1 ? counted : 0);
}

/** Throws an InputError unless the history and today's level fit the date. */
export function seenOf(terms: AnnuityTerms, calendar: Calendar): Seen {
  if (terms.design === "fixed") return { start: 1, fixings: [], index: 1 };
  const { history = [], index } = terms;
  if (history.length === 0) {
    if (timeToFixing(calendar, 0) === 0) return { start: index ?? 1, fixings: [], index: index ?? 1 };
    throw wrongLength(terms, calendar, 0, calendar.taken);
  }
  const [fixings, endsToday] = fixingsIn(terms, calendar, history.slice(1));
  if (index === undefined && !endsToday) {
    throw new InputError(`elapsed is ${show(calendar.elapsed)}, between fixings, so give today's level as index.`);
  }
  const final = fixings.length === calendar.fixings ? fixings.pop() : undefined;
  return { start: history[0], fixings, index: final ?? index ?? history.at(-1)! };
}

export function checkHistory(terms: AnnuityTerms, calendar: Calendar): void {
  if (terms.design === "fixed") return;
  const { history = [], index } = terms;
  if (!Array.isArray(history)) throw new InputError("history must be a list of index levels.");
  history.forEach((level, entry) => checkPositive(`Entry ${entry + 1} of history`, level));
  if (index !== undefined) checkPositive("index", index);
  const seen = seenOf(terms, calendar);
  const stray = [seen.index, ...seen.fixings].find((level) => level > 1000 * seen.start || level < seen.start / 1000);
  if (stray === undefined) return;
  throw new InputError(
    `The index is ${show(seen.start)} at the period's start and ${show(stray)} later. ` +
      `Give history and index as levels of one index, in the same units.`,
  );
}
