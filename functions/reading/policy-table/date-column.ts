// A column of dates has one order of day and month, which only the whole column shows.
import { InputError } from "../../../src/errors";
import { isoDate } from "../../../src/market/days";
import { quote, type Cell } from "../cells";
import { certain, DATE_ORDERS, dayOf, exchanged, type DateOrder, type WrittenDate } from "../dates";

export class DateColumn {
  /** A cell that only that order can read. */
  private readonly proofs: Partial<Record<DateOrder, Cell>> = {};
  private readonly seen = { undecidedText: false, serial: false, unexchangeable: false };

  /** @param given the order that the user states */
  constructor(
    private readonly name: string,
    private readonly given?: DateOrder,
  ) {}

  look(date: WrittenDate, cell: Cell): void {
    const [monthFirst, dayFirst] = [date["month-first"], date["day-first"]];
    if (date.kind === "serial") {
      this.seen.serial = true;
      this.seen.unexchangeable ||= exchanged(monthFirst!) === undefined;
    } else if (date.kind === "numeric") {
      if (monthFirst && dayFirst) this.seen.undecidedText = true;
      else this.proofs[monthFirst ? "month-first" : "day-first"] ??= cell;
    }
  }

  private get shown(): DateOrder[] {
    return DATE_ORDERS.filter((order) => this.proofs[order] !== undefined);
  }

  get unit(): string {
    return this.given ?? (this.shown.length === 1 ? this.shown[0] : "date");
  }

  /** Opening a file of the other order, Excel exchanges day and month where it can, and leaves the rest as text. */
  private get mayBeExchanged(): boolean {
    const { undecidedText, serial, unexchangeable } = this.seen;
    return serial && !unexchangeable && !undecidedText && this.shown.length > 0;
  }

  /** The date, with no doubt left in it. */
  read(date: WrittenDate): WrittenDate {
    const { name, given, shown, proofs } = this;
    const [monthFirst, dayFirst] = [date["month-first"], date["day-first"]];
    if (date.kind === "serial" && this.mayBeExchanged && exchanged(monthFirst!) !== monthFirst) {
      throw new InputError(
        `${name} could be ${isoDate(monthFirst!)} or ${isoDate(exchanged(monthFirst!)!)}. Excel left ${quote(proofs[shown[0]]!)} ` +
          `as text, and so may have exchanged the day and month of the others. Import the column as text.`,
      );
    }
    if (!given && shown.length > 1 && monthFirst && dayFirst && monthFirst !== dayFirst) {
      throw new InputError(
        `${name} could be ${isoDate(monthFirst)} or ${isoDate(dayFirst)}, since its column has both ` +
          `${quote(proofs["month-first"]!)} and ${quote(proofs["day-first"]!)}. Correct one of those, or add dateOrder.`,
      );
    }
    return certain(dayOf(date, name, given ?? (shown.length === 1 ? shown[0] : undefined)))!;
  }
}
