// An index's closes, day by day.
import { checkPositive } from "../../checks";
import { InputError, show } from "../../errors";
import { isoDate, MOST_STALE_DAYS } from "../../market/days";

export interface IndexHistory {
  /** Rising, each once. */
  readonly days: readonly number[];
  readonly closes: readonly number[];
}

/** No index has moved by this factor within a month. A lost decimal point has, and so has a change of index. */
const [MOST_JUMP, JUMP_DAYS] = [3, 31];

/** @param quotes days and their closes, in any order */
export function indexHistoryOf(quotes: readonly (readonly [number, number])[]): IndexHistory {
  if (quotes.length === 0) throw new InputError("indexHistory has no closes. Give two columns, of dates and closes.");
  const [days, closes]: number[][] = [[], []];
  for (const [day, close] of [...quotes].sort(([left], [right]) => left - right)) {
    if (!(close > 0 && close < Infinity)) checkPositive(`The close of ${isoDate(day)} in indexHistory`, close);
    const [dayBefore, before] = [days.at(-1) ?? -Infinity, closes.at(-1) ?? close];
    if (day === dayBefore && close === before) continue;
    if (day === dayBefore) {
      throw new InputError(
        `indexHistory has two closes for ${isoDate(day)}, ${show(before)} and ${show(close)}. Keep one index, and one row a day.`,
      );
    }
    if (day - dayBefore <= JUMP_DAYS && Math.max(close / before, before / close) > MOST_JUMP) {
      throw new InputError(
        `indexHistory goes from ${show(before)} on ${isoDate(dayBefore)} to ${show(close)} on ${isoDate(day)}. ` +
          `Give the levels of one index, in the same units.`,
      );
    }
    days.push(day);
    closes.push(close);
  }
  return { days, closes };
}

/** The place of that day, or of the last before it. It is −1 if there is none. */
function placeOf({ days }: IndexHistory, day: number): number {
  let [low, high] = [0, days.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (days[middle] <= day) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** A day without a close takes the one before, unless that is over a week old. */
export function closeIfKnown(history: IndexHistory, day: number): number | undefined {
  const place = placeOf(history, day);
  return day - history.days[place] <= MOST_STALE_DAYS ? history.closes[place] : undefined;
}

/** @param need why that day is wanted */
export function closeOn(history: IndexHistory, day: number, need: string): number {
  const close = closeIfKnown(history, day);
  if (close !== undefined) return close;
  const place = placeOf(history, day);
  const nearest =
    place < 0
      ? `It starts on ${isoDate(history.days[0])}`
      : `The last before it, of ${isoDate(history.days[place])}, is over a week old`;
  throw new InputError(`indexHistory has no close for ${isoDate(day)}, ${need}. ${nearest}. Add the missing days.`);
}
