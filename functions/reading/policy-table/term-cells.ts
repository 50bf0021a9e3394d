// One term's cells in a table of policies or of plans, read in the unit that their whole column shows.
import { InputError, unlessRefused } from "../../../src/errors";
import { isBlank, quote, type Cell, type Range } from "../cells";
import { DATE_ORDERS, type DateOrder, type WrittenDate } from "../dates";
import type { TermName } from "../fields/annuity";
import { firstYearOnly, isNone } from "../fields/policy-years";
import { hasUnit, isMoney, numberIn, scaledDown } from "../numbers";
import { AccountColumn, isShare, ShareColumn, type Sizes } from "./column-units";
import { DateColumn } from "./date-column";
import type { TermColumns } from "./headings";
import { listInCell } from "./lists";
import { AMOUNTS, DATES, policyFields } from "./term-names";

export type Row = readonly Cell[];

/** Most columns hold a few values over and over, and one of dates a few thousand. */
const MOST_REMEMBERED = { values: 1000, dates: 20_000 };

/** A sheet cannot tell 0 from an empty cell, so neither can a file. "0%" is a true zero. */
export const isZero = (cell: Cell): boolean =>
  isBlank(cell) || (typeof cell === "string" && /^\s*0([.,]0*)?\s*$/.test(cell));

export const isMarkedZero = (cell: Cell): boolean => typeof cell === "string" && /^\s*0([.,]0*)?\s*%\s*$/.test(cell);

/** The cell of a term that is no list. Of several columns, it is the first that has a figure. */
function cellIn({ columns }: TermColumns, row: Row): Cell {
  const filled =
    columns.length > 1 ? columns.find((column) => !isZero(row[column] ?? 0) && !isMarkedZero(row[column])) : undefined;
  return row[filled ?? columns[0]] ?? 0;
}

/** A term's cells in one row, as the range that its field reads. An extract may pad a list with zeros. */
function rangeIn(term: TermColumns, row: Row): Range {
  const { name, columns, isNumbered } = term;
  if (isNumbered)
    return columns.map((column) => [name === "history" && isZero(row[column] ?? 0) ? 0 : (row[column] ?? 0)]);
  return policyFields[name].kind === "list" ? listInCell(cellIn(term, row)) : [[cellIn(term, row)]];
}

function remembering<Value>({ name, columns }: TermColumns, read: (row: Row) => Value): (row: Row) => Value {
  if (columns.length > 1) return read;
  const most = DATES.includes(name) ? MOST_REMEMBERED.dates : MOST_REMEMBERED.values;
  const remembered = new Map<Cell, Value>();
  return (row) => {
    const cell = row[columns[0]] ?? 0;
    if (remembered.has(cell)) return remembered.get(cell)!;
    const value = read(row);
    if (remembered.size < most) remembered.set(cell, value);
    return value;
  };
}

/** A term's numbers in one row that are not 0 and have no unit of their own. */
function bareNumbers(term: TermColumns): (row: Row) => number[] {
  return remembering(term, (row) =>
    rangeIn(term, row).flatMap(([cell]) => (!hasUnit(cell) && numberIn(cell, term.name)) || []),
  );
}

function valueReader(term: TermColumns, isPercent: boolean): (row: Row) => unknown {
  const { name, columns, isNumbered, unit } = term;
  const field = policyFields[name];
  function inDecimals(cell: Cell): Cell {
    if (isMoney(cell))
      throw new InputError(`${name} is ${quote(cell)}, an amount of money. Give it as a share, such as 1%.`);
    if (field.kind === "percent" && !field.choices && isNone(cell)) return 0;
    const bare = (isPercent || unit === "%") && !hasUnit(cell) && numberIn(cell, name);
    if (!bare) return cell;
    if (isPercent) return scaledDown(bare, 2);
    throw new InputError(
      `${name} is ${quote(cell)} under a header with %, so it could be a decimal or a percentage. ` +
        `Take % out of the header, and write 5% as 0.05 or 5%. Or give its unit in columns.`,
    );
  }
  return remembering(term, (row) => {
    if ((name === "rate" || name === "vol") && isBlank(row[columns[0]] ?? 0)) {
      throw new InputError(`${name} is 0 or blank in this row. Fill it in, or give one ${name} for the whole block.`);
    }
    const range = rangeIn(term, row);
    const value = field.read(isShare(name) || unit === "%" ? range.map((cells) => cells.map(inDecimals)) : range, name);
    return isNumbered && typeof value === "number" ? firstYearOnly(value) : value;
  });
}

/** Every row is looked at before any is read. */
export class TermCells {
  readonly name: TermName;
  readonly shares?: ShareColumn;
  readonly accounts?: AccountColumn;
  private readonly dates?: DateColumn;
  private readonly numbers: (row: Row) => number[];
  /** Reads without regard to the column. */
  readonly asWritten: (row: Row) => unknown;
  private inUnit?: (row: Row) => unknown;

  constructor(
    readonly term: TermColumns,
    dateOrder: DateOrder | undefined,
  ) {
    const { name, unit } = term;
    this.name = name;
    this.numbers = bareNumbers(term);
    this.asWritten = valueReader(term, false);
    if (isShare(name)) this.shares = new ShareColumn(term);
    if (name === "account") this.accounts = new AccountColumn(term);
    if (DATES.includes(name))
      this.dates = new DateColumn(name, DATE_ORDERS.find((order) => order === unit) ?? dateOrder);
  }

  get needsLooking(): boolean {
    return Boolean(this.shares ?? this.accounts ?? this.dates);
  }

  get unit(): string {
    const unit = (this.shares ?? this.accounts ?? this.dates)?.unit;
    return unit ?? (AMOUNTS.includes(this.name) ? "money" : policyFields[this.name].kind === "years" ? "years" : "");
  }

  isFilled(row: Row): boolean {
    return this.term.columns.some((column) => !isZero(row[column] ?? 0));
  }

  /** Whether it holds a 0 with a unit, such as "0%". */
  isMarkedZero(row: Row): boolean {
    return isMarkedZero(cellIn(this.term, row));
  }

  /** Whether a row fills two columns of which only one is read. */
  isDoubled(row: Row): boolean {
    const { columns, isNumbered } = this.term;
    if (isNumbered || columns.length === 1) return false;
    return (
      new Set(columns.map((column) => row[column] ?? 0).filter((cell) => !isZero(cell) && !isMarkedZero(cell))).size > 1
    );
  }

  /** A cell that cannot be read says nothing of its column, and gets its message later. */
  look(row: Row, sizes: Sizes | undefined): void {
    const { shares, dates } = this;
    if (shares && sizes) unlessRefused(() => shares.look(this.numbers(row), sizes));
    const date = dates && unlessRefused(() => this.asWritten(row) as WrittenDate | undefined);
    if (date) dates.look(date, row[this.term.columns[0]]);
  }

  /** For a row of plans, which need not give the design or the years. */
  lookAtPlan(row: Row, sizes: Sizes | undefined): void {
    const { shares } = this;
    if (shares) unlessRefused(() => shares.lookAtPlan(this.numbers(row), sizes));
    else this.look(row, sizes);
  }

  read(row: Row): unknown {
    const { dates, shares, term } = this;
    if (term.unit === "year-first" && (this.asWritten(row) as WrittenDate | undefined)?.kind === "numeric") {
      throw new InputError(
        `${this.name} is ${quote(cellIn(term, row))}, under a header with the year first. Write the year with four digits.`,
      );
    }
    this.inUnit ??= dates
      ? remembering(term, (each) => (this.isFilled(each) ? dates.read(this.asWritten(each) as WrittenDate) : undefined))
      : valueReader(term, shares?.isPercent ?? false);
    return this.inUnit(row);
  }

  /** Throws for a number whose unit is left in doubt. @param inPercent another column of the table that shows itself to be */
  check(row: Row, sizes: Sizes, inPercent: TermName | undefined): void {
    this.shares?.check(this.numbers(row), sizes, inPercent);
  }
}

/** Where a row's term comes from. The higher wins. */
export const ORIGIN = { nowhere: 0, option: 1, plan: 2, own: 3 } as const;
export type Origin = (typeof ORIGIN)[keyof typeof ORIGIN];

/** A term's cells in either table. */
export interface TermSource {
  readonly name: TermName;
  readonly own?: TermCells;
  readonly planned?: TermCells;
}
