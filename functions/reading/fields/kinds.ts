// The kinds of argument and option. Each reads cells into a typed value, and tells the pane how to ask for it.
import { InputError, listed } from "../../../src/errors";
import { describeSize, isBlank, isSingle, quote, withoutBlankRows, type Cell, type Range } from "../cells";
import { numberIn, toNumber } from "../numbers";
import { isHeading, matchWord, nearWord } from "../words";

export type FieldKind =
  /** One number: an amount, a decimal best shown as a percentage, a time in years, or a whole number. */
  | "number"
  | "percent"
  | "years"
  | "count"
  /** One cell of another kind. */
  | "word"
  | "boolean"
  | "text"
  /** A range that is read whole. */
  | "curve"
  | "fixings"
  | "list"
  | "table";

export interface Field<Value = unknown> {
  readonly kind: FieldKind;
  /** At most 255 characters, which is what Excel shows. */
  readonly help: string;
  readonly optional: boolean;
  /** The value when it is left out. Without one, that is the same as an empty cell. */
  readonly omitted?: { readonly value: Value };
  readonly choices?: readonly string[];
  /** Whether this range of several cells is a grid, to be read a cell at a time. */
  isGrid(range: Range): boolean;
  /** Whether a 0 at the end of a grid is a likely value, as with a rate, and so not taken for an empty cell. */
  readonly keepsZeros?: boolean;
  read(range: Range, name: string): Value;
}

export type Fields = Readonly<Record<string, Field>>;
export type ValuesOf<Given extends Fields> = {
  [Name in keyof Given]: Given[Name] extends Field<infer Value> ? Value : never;
};

/** A field of one cell. A range given for it is a grid. */
export function cellField<Value>(
  kind: FieldKind,
  help: string,
  read: (cell: Cell, name: string) => Value,
): Field<Value> {
  return {
    kind,
    help,
    optional: false,
    isGrid: () => true,
    read(range, name) {
      if (!isSingle(range))
        throw new InputError(`${name} is a range of ${describeSize(range)} cells. Give it one value.`);
      return read(range[0][0], name);
    },
  };
}

/** A field that reads a whole range. */
export function rangeField<Value>(kind: FieldKind, help: string, read: Field<Value>["read"]): Field<Value> {
  return { kind, help, optional: false, isGrid: () => false, read };
}

export function number(help: string, kind: "number" | "percent" | "years" | "count" = "number"): Field<number> {
  return cellField(kind, help, toNumber);
}

export function keepingZeros<Value>(field: Field<Value>): Field<Value> {
  return { ...field, keepsZeros: true };
}

/** May be left out, and then has that value. */
export function optional<Value, Omitted extends Value | undefined>(
  field: Field<Value>,
  value: Omitted,
): Field<Value | Omitted> {
  return { ...field, optional: true, omitted: { value } };
}

/** A decimal that is 0 when left out. */
export const share = (help: string, read: (cell: Cell, name: string) => number = toNumber): Field<number> =>
  keepingZeros(optional(cellField("percent", help, read), 0));

/** Has that value when it is left out, blank or 0. */
export function blankAs<Value>(field: Field<Value>, value: NoInfer<Value>): Field<Value> {
  const read: Field<Value>["read"] = (range, name) =>
    isSingle(range) && isBlank(range[0][0]) ? value : field.read(range, name);
  return { ...field, optional: true, read };
}

/** Also takes a word, which stands for `value`. */
export function orWord<Value, const Other>(field: Field<Value>, spelling: string, value: Other): Field<Value | Other> {
  const isWord = (range: Range): boolean => isSingle(range) && matchWord(String(range[0][0]), [spelling]) !== undefined;
  return { ...field, choices: [spelling], read: (range, name) => (isWord(range) ? value : field.read(range, name)) };
}

export function word<const Word extends string>(
  help: string,
  choices: readonly Word[],
  aliases: Readonly<Record<string, Word>> = {},
): Field<Word> {
  function read(cell: Cell, name: string): Word {
    const found = matchWord(String(cell), choices) ?? aliases[matchWord(String(cell), Object.keys(aliases)) ?? ""];
    if (found !== undefined) return found;
    const near = typeof cell === "string" ? nearWord(cell, choices) : undefined;
    const hint = near ? ` Did you mean ${near}?` : "";
    throw new InputError(`${name} is ${quote(cell)}.${hint} Use ${listed(choices)}.`);
  }
  return { ...cellField("word", help, read), choices };
}

export function boolean(help: string): Field<boolean> {
  return cellField("boolean", help, (cell, name) => {
    if (matchWord(String(cell), ["true", "yes", "y", "on"]) || numberIn(cell, name) === 1) return true;
    if (matchWord(String(cell), ["false", "no", "n", "off"]) || numberIn(cell, name) === 0) return false;
    throw new InputError(`${name} is ${quote(cell)}. Use TRUE or FALSE.`);
  });
}

/** The cells of one row or one column, without the blanks at its end. */
export function cellsInLine(range: Range, name: string): Cell[] {
  const filled = withoutBlankRows(range);
  if (filled.length > 1 && filled[0].length > 1) {
    throw new InputError(`${name} is a range of ${describeSize(filled)} cells. Give one row or one column.`);
  }
  const cells = filled.flat();
  while (cells.length > 0 && isBlank(cells.at(-1)!)) cells.pop();
  return cells;
}

/** A row or column of numbers, perhaps under a heading. Zeros at its end count as empty cells. */
export function list(help: string): Field<number[]> {
  return rangeField("list", help, (range, name) => {
    const cells = cellsInLine(range, name);
    const entries = cells.length > 1 && isHeading(cells[0]) ? cells.slice(1) : cells;
    return entries.map((cell, index) => toNumber(cell, `Entry ${index + 1} of ${name}`));
  });
}
