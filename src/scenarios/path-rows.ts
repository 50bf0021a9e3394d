// Checks on a user's own paths.
import { InputError, show } from "../errors";

/** A row a scenario and a column a date. */
export type PathRows = readonly (readonly number[])[];

/** How many dates each row has. */
export function datesOf(name: string, rows: PathRows, least = 2): number {
  const dates = rows[0]?.length ?? 0;
  if (dates < least) throw new InputError(`${name} has too few dates. Give a row a scenario, time 0 first.`);
  const odd = rows.findIndex(({ length }) => length !== dates);
  if (odd < 0) return dates;
  throw new InputError(
    `Scenario ${odd + 1} of ${name} has ${show(rows[odd].length)} dates, and the first has ${show(dates)}.`,
  );
}

export function checkEntries(name: string, rows: PathRows, isValid: (value: number) => boolean, remedy: string): void {
  rows.forEach((row, scenario) => {
    const at = row.findIndex((value) => !Number.isFinite(value) || !isValid(value));
    if (at < 0) return;
    const value = row[at] === 0 ? "0 or blank" : show(row[at]);
    throw new InputError(`Scenario ${scenario + 1}, entry ${at + 1} of ${name} is ${value}. ${remedy}`);
  });
}

export function checkLevels(name: string, rows: PathRows): void {
  checkEntries(
    name,
    rows,
    (level) => level >= 1e-15 && level <= 1e15,
    "Give levels of the index, above 0 and up to 1e15, and not its returns.",
  );
}

/** Beyond 50% a year, a rate is more likely a percentage without its sign, a discount factor or a level. */
export function checkYearlyRates(name: string, rows: PathRows): void {
  checkEntries(name, rows, (rate) => Math.abs(rate) <= 0.5, "Give rates within ±50%, such as 0.04 or 4%.");
}
