// The column of ages.
import { OLDEST_AGE } from "../../../src/annuities/mortality";
import { InputError } from "../../../src/errors";
import { quote, type Cell } from "../cells";
import type { Row } from "./blocks";

const AGE =
  /^(≤|<=)?\s*(\d{1,3})(?:[.,]0*)?\s*(\+|(?:and|or|&) (?:over|above|older|up)|(?:and|or|&) (?:under|below|younger))?$/i;

export const isAge = (cell: Cell): boolean => AGE.test(String(cell).trim());

/** The youngest and oldest ages that a cell stands for: 65, "≤ 20" or "110+". */
function spanOf(cell: Cell, name: string): [number, number] {
  const [, upTo, digits, tail = ""] = AGE.exec(String(cell).trim()) ?? [];
  const age = Number(digits);
  if (!(age <= OLDEST_AGE)) {
    throw new InputError(
      `${name} has ${quote(cell)} among its ages. Give whole ages from 0 to ${OLDEST_AGE} down one column, and rates beside them.`,
    );
  }
  return upTo || /under|below|younger/i.test(tail) ? [0, age] : [age, tail ? OLDEST_AGE : age];
}

/** A row for each age from the first to the last. Ages may rise or fall. */
export function inOrderOfAge(rows: readonly Row[], column: number, name: string): { firstAge: number; rows: Row[] } {
  const spans = rows.map((row) => ({ row, span: spanOf(row[column], name) }));
  if (spans.length > 1 && spans[0].span[0] > spans[1].span[0] && spans[1].span[0] > 0) spans.reverse();
  const [firstAge] = spans[0].span;
  const ordered: Row[] = [];
  for (const { row, span } of spans) {
    const next = firstAge + ordered.length;
    if (span[0] !== next) {
      const remedy =
        span[0] > next || (span[0] === 0 && firstAge > 0)
          ? "Give every age, in order."
          : "Give each age once, and head each table Male or Female.";
      throw new InputError(`In ${name}, age ${next - 1} is followed by ${quote(row[column])}. ${remedy}`);
    }
    for (let age = span[0]; age <= span[1]; age++) ordered.push(row);
  }
  return { firstAge, rows: ordered };
}
