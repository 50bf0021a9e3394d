// What can stand along the edge of a surface, and how a line of numbers lies.
import { isBlank, isText, type Cell } from "../cells";
import { isMissing } from "../curve-table/table";
import { dateIn } from "../dates";
import { isMoney, isNumber } from "../numbers";
import { labelledTenor } from "../tenors";
import { plainWord, wordsOf } from "../words";

export const isAtTheMoney = (cell: Cell): boolean =>
  isText(cell) && /^(atm|atthemoney)(s|spot|f|fwd|forward)?$/.test(plainWord(cell));

export const isAtTheForward = (cell: Cell): boolean => isAtTheMoney(cell) && /f/i.test(String(cell));

const isNumeric = (cell: Cell): boolean => isNumber(cell) || isMoney(cell) || /^\d[\d\s'’.,]*\d$/.test(`${cell}`);

/** A date that no number could be taken for. A title with a date in it is not one. */
export function isWrittenDate(cell: Cell): boolean {
  return isText(cell) && Number.isNaN(Number(cell)) && wordsOf(cell).length <= 2 && dateIn(cell) !== undefined;
}

export const isWrittenTenor = (cell: Cell): boolean => labelledTenor(cell) !== undefined || isWrittenDate(cell);

/** Whether the cell could be a tenor, a strike or a quote. */
export const isFigure = (cell: Cell): boolean =>
  !isBlank(cell) && (isNumeric(cell) || isAtTheMoney(cell) || isWrittenTenor(cell));

export const isWords = (cell: Cell): cell is string => isText(cell) && !isMissing(cell) && !isFigure(cell);

/** No volatility is 0, so a written 0 is a gap too. */
export const isGap = (cell: Cell): boolean => isMissing(cell) || (isText(cell) && /^\s*0([.,]0*)?\s*%?\s*$/.test(cell));

export const distinct = <Value>(values: readonly Value[]): Value[] => [...new Set(values)];

export const rising = (values: readonly number[]): number[] => [...values].sort((left, right) => left - right);

/** The lower of two middle values, so that it is one of them. */
export const median = (values: readonly number[]): number => rising(values)[(values.length - 1) >> 1];

export const brackets = (values: readonly number[], centre: number): boolean =>
  values.some((value) => value <= centre) && values.some((value) => value >= centre);

/** How many times the furthest value is above or below `centre`. */
export const reach = (values: readonly number[], centre: number): number =>
  values.reduce((most, value) => Math.max(most, value > 0 ? Math.max(value / centre, centre / value) : Infinity), 1);
