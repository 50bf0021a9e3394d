// Rows of a table of policies, read as contracts.
import { calendarOf } from "../../../src/annuities/calendar";
import type { AnnuityTerms } from "../../../src/annuities/terms";
import { InputError, unlessRefused } from "../../../src/errors";
import { annuityTerms } from "../annuity-terms";
import { isBlank, quote, type Cell, type Range } from "../cells";
import type { AnnuityValues } from "../fields/annuity";
import { firstYearOnly } from "../fields/policy-years";
import { hasUnit, numberIn, scaledDown } from "../numbers";
import { AccountColumn, isShare, ShareColumn } from "./column-units";
import type { TermColumns } from "./header";
import { listInCell } from "./lists";
import { policyFields, type TermName } from "./term-names";

export const RESULT_NAMES = ["price", "contract", "stderr", "delta", "vega"] as const;

/** 0 cannot be meant for these, so a row that leaves one empty has no use for it, or takes the block's value. */
const MAY_BE_EMPTY: readonly TermName[] = [
  "reset",
  "observations",
  "months",
  "compounding",
  "account",
  "history",
  "index",
  "vol",
];

/** Most columns hold a few values over and over. */
const MOST_REMEMBERED = 1000;

type Row = readonly Cell[];

const isZero = (cell: Cell): boolean => isBlank(cell) || (typeof cell === "string" && /^\s*0([.,]0*)?\s*$/.test(cell));

/** A term's cells in one row, as the range that its field reads. An extract may pad a list with zeros. */
function rangeIn({ name, columns, isNumbered }: TermColumns, row: Row): Range {
  const cells = columns.map((column) => row[column] ?? 0);
  if (isNumbered) return cells.map((cell) => [name === "history" && isZero(cell) ? 0 : cell]);
  return policyFields[name].kind === "list" ? listInCell(cells[0]) : [cells];
}

function remembering<Value>({ columns }: TermColumns, read: (row: Row) => Value): (row: Row) => Value {
  if (columns.length > 1) return read;
  const remembered = new Map<Cell, Value>();
  return (row) => {
    const cell = row[columns[0]] ?? 0;
    if (remembered.has(cell)) return remembered.get(cell)!;
    const value = read(row);
    if (remembered.size < MOST_REMEMBERED) remembered.set(cell, value);
    return value;
  };
}

/** A term's numbers in one row that are not 0 and have no unit of their own. */
function bareNumbers(term: TermColumns): (row: Row) => number[] {
  return remembering(term, (row) =>
    rangeIn(term, row).flatMap(([cell]) => (!hasUnit(cell) && numberIn(cell, term.name)) || []),
  );
}

function termReader(term: TermColumns, standing: unknown, isPercent = false): (row: Row) => unknown {
  const { name, columns, isNumbered } = term;
  const hasFallback = MAY_BE_EMPTY.includes(name) && (name !== "vol" || standing !== undefined);
  function inDecimals(cell: Cell): Cell {
    const bare = !hasUnit(cell) && numberIn(cell, name);
    if (!bare) return cell;
    if (isPercent) return scaledDown(bare, 2);
    throw new InputError(
      `${name} is ${quote(cell)} under a header with %, so it could be a decimal or a percentage. ` +
        `Take % out of the header, and write 5% as 0.05 or 5%.`,
    );
  }
  return remembering(term, (row) => {
    if (hasFallback && columns.every((column) => isZero(row[column] ?? 0))) return standing;
    if ((name === "rate" || name === "vol") && isBlank(row[columns[0]] ?? 0)) {
      throw new InputError(`${name} is 0 or blank in this row. Fill it in, or give one ${name} for the whole block.`);
    }
    const range = rangeIn(term, row);
    const value = policyFields[name].read(
      isPercent || term.unit === "percent" ? range.map((cells) => cells.map(inDecimals)) : range,
      name,
    );
    return isNumbered && typeof value === "number" ? firstYearOnly(value) : value;
  });
}

/** Whether a row adds up others. It has no design, and a cell that says so. */
export function isTotalRow(terms: readonly TermColumns[], row: Row): boolean {
  const saysTotal = (cell: Cell): boolean =>
    typeof cell === "string" &&
    /\b(sub-?)?totals?\b(?![\s_-]*(ret|value|income))|^\s*(sum|summe|gesamt)\W*$/i.test(cell);
  const design = row[terms.find(({ name }) => name === "design")!.columns[0]] ?? 0;
  return (
    (saysTotal(design) && /^\W*(\S+\s+)?(sub-?)?totals?\W*$|^\W*\w+\W*$/i.test(String(design))) ||
    ((isBlank(design) || String(design).trim() === "") && row.some(saysTotal))
  );
}

/** Throws an InputError for a row that cannot be read. */
export type PolicyReader = (row: Row) => AnnuityTerms;

/** A column has one unit, which only the whole column shows. So every row is looked at before any is read. */
export interface PolicyTable {
  /** Whether there is anything to learn from the rows. */
  readonly needsLooking: boolean;
  /** A row that cannot be read says nothing of its columns, and gets its message later. */
  look(row: Row): void;
  reader(): PolicyReader;
}

/** @param standing the block's values, for terms that have no column */
export function policyTable(terms: readonly TermColumns[], standing: Partial<AnnuityValues>): PolicyTable {
  const omitted = Object.entries(policyFields).map(([name, field]) => [name, field.omitted?.value]);
  const base = { ...Object.fromEntries(omitted), cap: "none", floor: 0, compounding: "compound", ...standing };
  const shares = terms
    .filter(({ name }) => isShare(name))
    .map((term) => ({ term, numbers: bareNumbers(term), column: new ShareColumn(term) }));
  const account = terms.find(({ name }) => name === "account");
  const accounts = account && new AccountColumn(account);

  function valuesReader(some: readonly TermColumns[]): (row: Row) => AnnuityValues {
    const readers = some.map((term) => {
      const isPercent = shares.find((share) => share.term === term)?.column.isPercent;
      return [term.name, termReader(term, term === account ? undefined : base[term.name], isPercent)] as const;
    });
    return (row) => {
      const values = { ...base };
      for (const [name, read] of readers) values[name] = read(row);
      return values;
    };
  }

  const readSizes = valuesReader(terms.filter(({ name }) => ["design", "years", "reset"].includes(name)));
  const readMoney = valuesReader(terms.filter(({ name }) => ["premium", "account"].includes(name)));
  return {
    needsLooking: shares.length > 0 || accounts !== undefined,
    look(row) {
      unlessRefused(() => {
        const sizes = readSizes(row);
        for (const { numbers, column } of shares) unlessRefused(() => column.look(numbers(row), sizes));
        accounts?.look(readMoney(row));
      });
    },
    reader() {
      const readValues = valuesReader(terms);
      const inPercent = shares.find(({ column }) => column.isPercent)?.term.name;
      return (row) => {
        const values = readValues(row);
        for (const { numbers, column } of shares) column.check(numbers(row), values, inPercent);
        if (values.design === "trigger") values.participation ||= 1;
        const hasNoAccount = values.account === undefined;
        values.account = hasNoAccount || !accounts ? base.account : accounts.read(values);
        const policy = annuityTerms(values);
        if (hasNoAccount && values.elapsed > 0 && calendarOf(policy).credited > 0) {
          throw new InputError(
            "account is missing, 0 or blank, and this policy has passed a reset. Give the account as it was then, in a column headed account.",
          );
        }
        return policy;
      };
    },
  };
}
