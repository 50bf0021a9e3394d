// Tells a dealer's table of volatilities by strike from a curve and from a grid.
import { InputError, unlessRefused } from "../../../src/errors";
import { isBlank, withoutBlankRows, type Cell, type Range } from "../cells";
import { dateIn } from "../dates";
import { hasUnit, numberIn } from "../numbers";
import { unitsInYear } from "../tenors";
import { wordsOf } from "../words";
import { brackets, distinct, isAtTheMoney, isFigure, isWords, isWrittenTenor, median, reach } from "./figures";
import { namesStrikes } from "./headings";
import { isDelta } from "./meaning";
import { findSurfaceTable } from "./read";
import { MOST_TITLE_ROWS, textOf } from "./titles";

type Row = readonly Cell[];

const numbersIn = (cells: Row): number[] =>
  cells.flatMap((cell) => (isBlank(cell) ? [] : (unlessRefused(() => numberIn(cell, "A cell")) ?? [])));

function isInOrder(values: readonly number[]): boolean {
  const steps = values.slice(1).map((value, at) => value - values[at]);
  return values.every((value) => value > 0) && (steps.every((step) => step > 0) || steps.every((step) => step < 0));
}

/** Numbers that crowd around 1 or 100, as no curve's tenors do. */
function crowdTheMoney(values: readonly number[]): boolean {
  if (values.length < 2 || !isInOrder(values)) return false;
  const isAround = (centre: number): boolean =>
    reach([median(values)], centre) <= 1.25 && values.some((value) => value !== centre && reach([value], centre) < 1.3);
  return isAround(1) || (values.includes(100) && isAround(100));
}

const hasWriting = (rows: Range): boolean =>
  rows.some((row) => row.some((cell) => isWords(cell) || isWrittenTenor(cell)));

/** Numbers alone, with an empty corner, strikes along one edge and tenors along the other. As a grid it starts at 0%. */
function isBareMatrix(range: Range): boolean {
  if (!isBlank(range[0][0]) || range.length < 2 || range[0].length < 3) return false;
  const [top, side] = [numbersIn(range[0]), numbersIn(range.map(([cell]) => cell))];
  if (top.length < 2 || side.length < 1 || !isInOrder(top) || !isInOrder(side) || side.some(dateIn)) return false;
  const areStrikes = (values: readonly number[]): boolean =>
    values.length > 1 && [1, 100].some((centre) => brackets(values, centre) && reach(values, centre) <= 5);
  const middle = median(numbersIn(range[1].slice(1)));
  return [top, side].some(areStrikes) && (middle < 1 || middle > 5);
}

/** A curve's history has dates down and tenors across. So, to look at, do expiries under strikes, and levels of 38,000. */
function passesForHistory(top: Range): boolean {
  const dated = top.findIndex((row) => row.slice(0, 3).some(dateIn) && row.filter(isFigure).length > 2);
  if (dated < 0) return false;
  const levels = numbersIn(top.slice(dated).map(([cell]) => cell)).filter(dateIn);
  if (levels.length > 1 && levels.every((level) => level % 25 === 0 && level < 1e6)) return true;
  const areLevels = (row: Row): boolean => {
    const values = numbersIn(row);
    const isInUnits = row.some((cell) => isWords(cell) && wordsOf(cell).some(unitsInYear));
    return (
      !isInUnits && values.length > 1 && isInOrder(values) && median(values) > 100 && reach(values, median(values)) < 2
    );
  };
  return top.slice(0, dated).some((row) => crowdTheMoney(numbersIn(row)) || areLevels(row));
}

/** Whether a table has several strikes beyond doubt, even if it could pass for a curve or a grid. */
function hasStrikes(given: Range): boolean {
  const range = withoutBlankRows(given);
  const top = range.slice(0, MOST_TITLE_ROWS);
  if (passesForHistory(top)) return true;
  if (!hasWriting(top)) return isBareMatrix(range);
  const table = unlessRefused(() => findSurfaceTable(range, {}));
  if (!table) return false;
  // A curve may give the strike of each of its tenors.
  const tenors = distinct(table.entries.map(({ tenor }) => table.tenors[0].cells[tenor]));
  const [{ heading, cells }] = table.strikes;
  if (table.entries.length === tenors.length || distinct(cells).length < 2) return false;
  return namesStrikes(heading || (table.notes[0] ?? "")) || cells.every((cell) => hasUnit(cell) || isAtTheMoney(cell));
}

/** Whether a table that is no curve and no grid was more likely meant as a surface. */
function suggestsStrikes(range: Range): boolean {
  const top = range.slice(0, MOST_TITLE_ROWS);
  if (range.length < 2 || range[0].length < 3 || !hasWriting(top)) return false;
  const isSign = (cell: Cell): boolean => isDelta(cell) || (isWords(cell) && namesStrikes(textOf([cell])));
  if (top.some((row) => row.some(isSign) || crowdTheMoney(numbersIn(row.slice(1))))) return true;
  const hasEdge = (row: Row): boolean => isFigure(row[0]);
  const header = top.findIndex((row) => row.slice(1).filter(isFigure).length > 1);
  if (header < 0 || hasEdge(top[header]) || !top.slice(header + 1).some(hasEdge)) return false;
  return !(top[header].some(isWrittenTenor) && top.slice(header + 1).some(([cell]) => dateIn(cell)));
}

/** What `read` makes of a range, or undefined for a table of volatilities by strike. */
export function unlessByStrike<Value>(range: Range, read: () => Value): Value | undefined {
  if (hasStrikes(range)) return undefined;
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError && suggestsStrikes(range)) return undefined;
    throw error;
  }
}

/** Whether a range that is no curve is such a table, and so no grid either. */
export const isByStrike = (range: Range): boolean => hasStrikes(range) || suggestsStrikes(range);
