// Arguments that take neither a surface nor a Heston text refuse them by name.
import { InputError } from "../../../src/errors";
import type { Range } from "../cells";
import { isHestonText } from "../heston-text";
import { isBlock } from "../surface-table/block";
import type { Field } from "./kinds";

export const hasHestonText = (range: Range): boolean => range.some((row) => row.some(isHestonText));

/** Why an argument has no use for either form, as its message goes on. */
export const NO_SKEW = {
  rate: "Those are volatilities. Give one rate or a curve of rates, and check the order of the arguments.",
  dividend: "Those are volatilities. Give one yield or a curve of yields, and check the order of the arguments.",
  dividends: "Those are volatilities. Give one yield for each asset, and check the order of the arguments.",
  vol: "This function takes neither a surface nor a Heston model. Give one volatility, or a curve of tenors and volatilities.",
  flat: "This function takes neither a surface nor a Heston model. Give one volatility, such as 20%.",
  assets: "This function takes neither a surface nor a Heston model. Give one volatility for each asset.",
};

export function checkNoSkew(range: Range, name: string, reason: string): void {
  if (isBlock(range)) throw new InputError(`${name} is a surface. ${reason}`);
  if (hasHestonText(range)) throw new InputError(`${name} is a Heston model. ${reason}`);
}

/** Refuses both forms by name, where they would be taken for a grid, a curve or a heading. */
export function withoutSkew<Value>(field: Field<Value>, reason: string): Field<Value> {
  return {
    ...field,
    isGrid: (range) => !isBlock(range) && field.isGrid(range),
    read(range, name) {
      checkNoSkew(range, name, reason);
      return field.read(range, name);
    },
  };
}
