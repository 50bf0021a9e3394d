// Picks a table's row by date. Every reading of the dates that the table allows must lead to the same row.
import { InputError } from "../../../src/errors";
import { isoDate } from "../../../src/market/days";
import { quote, type Cell } from "../cells";
import { readingsOf } from "../date-series";
import { DATE_ORDERS, toDate, type DateOrder, type WrittenDate } from "../dates";
import { OptionNeeded } from "./table";

/** The rows that have the latest date, or the one wanted. There are several only if a date is repeated. */
export function rowsOfDate(
  dates: readonly WrittenDate[],
  wanted: Cell | undefined,
  order: DateOrder | undefined,
): number[] {
  const asked = wanted === undefined ? undefined : toDate(wanted, "date");
  const readings = readingsOf(dates, order ? [order] : DATE_ORDERS);
  const picks = readings.map(({ order, serials }) => {
    const latest = serials.reduce((most, serial) => Math.max(most, serial));
    const target = asked ? (asked[order] ?? asked["month-first"] ?? asked["day-first"]!) : latest;
    return { target, latest, rows: serials.flatMap((serial, row) => (serial === target ? row : [])) };
  });
  const [{ target, latest, rows }] = picks;
  const other = picks.find((pick) => pick.rows.join() !== rows.join());
  if (other && other.target !== target && wanted !== undefined) {
    throw new InputError(
      `date is ${quote(wanted)}, which could be ${isoDate(target)} or ${isoDate(other.target)}. Type it as one of those.`,
    );
  }
  if (other) {
    const problem = "The table's dates can be read day first or month first, which gives different rows.";
    if (!dates.some(({ kind }) => kind === "serial"))
      throw new OptionNeeded(problem, "dateOrder=month-first or dateOrder=day-first");
    throw new InputError(
      `${problem} Excel seems to have exchanged the day and month of some. Import the dates as text, or keep only the row wanted.`,
    );
  }
  if (rows.length > 0) return rows;
  throw new InputError(
    `date is ${isoDate(target)}, and the table has no rates for that day. Its latest is ${isoDate(latest)}. Give a ` +
      `date that it holds, or leave date out.`,
  );
}
