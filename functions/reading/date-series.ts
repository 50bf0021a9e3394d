// The ways in which a series of dates can be read, when day and month may be in either order.
import { InputError } from "../../src/errors";
import { DATE_ORDERS, exchanged, type DateOrder, type WrittenDate } from "./dates";

interface Reading {
  readonly order: DateOrder;
  readonly serials: readonly number[];
}

const gapsOf = ({ serials }: Reading): number[] => serials.slice(1).map((serial, row) => serial - serials[row]);

function isInOrder(reading: Reading): boolean {
  const gaps = gapsOf(reading);
  return gaps.every((gap) => gap >= 0) || gaps.every((gap) => gap <= 0);
}

/** Three or more business days running. With day and month exchanged, they would be months apart. */
function isDaily(reading: Reading): boolean {
  const gaps = gapsOf(reading);
  return gaps.length >= 2 && isInOrder(reading) && gaps.every((gap) => Math.abs(gap) <= 5);
}

function preferring(readings: Reading[], isLikely: (reading: Reading) => boolean): Reading[] {
  return readings.some(isLikely) ? readings.filter(isLikely) : readings;
}

/** The likeliest ways, of which there is at least one. */
export function readingsOf(
  dates: readonly WrittenDate[],
  orders: readonly DateOrder[],
  table = "the table",
): Reading[] {
  const read = (exchange: boolean): Reading[] =>
    orders.flatMap((order) => {
      const serials = dates.map((date) => (exchange && date.kind === "serial" ? exchanged(date[order]!) : date[order]));
      return serials.every((serial) => serial !== undefined) ? { order, serials } : [];
    });
  const asWritten = read(false);
  if (asWritten.length === 0) {
    const problem = orders.length > 1 ? "Some have the day first and some the month" : `Some are not ${orders[0]}`;
    throw new InputError(`The dates of ${table} cannot all be read one way. ${problem}. Check them, and dateOrder.`);
  }
  // Opening a file of the other order, Excel exchanges day and month where it can, and leaves the rest as text.
  const texts = dates.filter(({ kind }) => kind === "numeric");
  const couldBeExchanged =
    dates.some(({ kind }) => kind === "serial") && texts.every((date) => DATE_ORDERS.some((order) => !date[order]));
  const restored = couldBeExchanged ? read(true) : [];
  if (texts.length > 0)
    return preferring(
      preferring([...asWritten, ...restored], isDaily),
      (each) => restored.length > 0 && isInOrder(each),
    );
  return isInOrder(asWritten[0]) ? asWritten : [...asWritten, ...restored.filter(isInOrder)];
}
