// What the wide and the long layout have in common.
import { InputError, show } from "../../src/errors";
import type { Line, Lines } from "./lines";

/** A series to read: its column in a long file, and how to take its cells. */
export interface Column {
  readonly at: number;
  readonly isPercent?: boolean;
  /** A fund has no return at time 0, so its cell there may be empty. */
  readonly isFund?: boolean;
}

export interface FilePath {
  readonly scenario: number;
  /** Its first. */
  readonly line: number;
  /** For each column, time 0 first. Empty for a scenario that was passed over. */
  readonly values: number[][];
  placeOf(date: number): string;
}

export interface Layout {
  readonly lines: Lines;
  readonly description: string;
  /** Where the file itself tells. */
  readonly stepsPerYear?: number;
  /** Whether a header or a column marks time 0. */
  readonly hasTimes: boolean;
  /** Every scenario, with numbers only from scenario `first` on, and for no more than that many dates. */
  paths(
    columns: readonly Column[],
    first: number,
    dates: number,
    advanced?: (fraction: number) => void,
  ): AsyncGenerator<FilePath>;
}

export function valueAt(lines: Lines, line: Line, column: Column, at: number, cell: string, date: number): number {
  return date === 0 && column.isFund && cell.trim() === "" ? 0 : lines.numberAt(line, at, cell, column.isPercent);
}

export function ragged(lines: Lines, line: Line, found: number, width: number): InputError {
  return new InputError(
    `${lines.place(line.number)} has ${show(found)} cells, and line ${show(lines.top[0].number)} has ${show(width)}. ` +
      `Every line must have as many. The file may have been cut short.`,
  );
}

/** @param last the scenario before, if any */
export function checkNext(lines: Lines, line: Line, scenario: number, last: number | undefined): void {
  if (last === undefined ? Number.isInteger(scenario) && scenario >= 1 : scenario === last + 1) return;
  throw new InputError(
    `${lines.place(line.number)} has scenario ${show(scenario)}${last === undefined ? "" : ` after ${show(last)}`}. ` +
      `Scenarios must be in order, with whole numbers of 1 or more, and none missing or repeated.`,
  );
}
