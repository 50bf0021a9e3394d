// Calendar days, numbered as Excel numbers them. They have no time of day and no zone.
import { InputError, show } from "../errors";

const DAY = 86_400_000;
const SERIAL_OF_1970 = 25_569;

/** To the nearest second, in UTC. */
export function dateOfSerial(serial: number): Date {
  return new Date(1000 * Math.round(((serial - SERIAL_OF_1970) * DAY) / 1000));
}

export function serialOfDate(date: Date): number {
  return date.getTime() / DAY + SERIAL_OF_1970;
}

export function isoDate(serial: number): string {
  return dateOfSerial(serial).toISOString().slice(0, 10);
}

export function serialOfIso(name: string, text: string): number {
  const serial = serialOfDate(new Date(`${text}T00:00:00Z`));
  if (Number.isInteger(serial) && isoDate(serial) === text) return serial;
  throw new InputError(`${name} is ${show(text as never)}, which is not a date such as 2025-12-31.`);
}

/** The same day of the month, that many months on. A month that lacks it gives its last. */
export function monthsAfter(serial: number, months: number): number {
  const date = dateOfSerial(serial);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + months];
  return Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 0)) / DAY + SERIAL_OF_1970;
}

/** Markets close for weekends and holidays. A quote older than this many days is not that day's. */
export const MOST_STALE_DAYS = 7;
