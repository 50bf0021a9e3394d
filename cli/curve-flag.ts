// A flag that takes one number, or the file of a curve.
import { existsSync } from "node:fs";
import { readOptions } from "../functions/calls/options";
import { curveTableOptions } from "../functions/declarations/curve";
import type { Range } from "../functions/reading/cells";
import { OptionNeeded, type CurveChoices } from "../functions/reading/curve-table/table";
import { numberIn } from "../functions/reading/numbers";
import { InputError } from "../src/errors";
import { fileSource } from "./file-source";
import { valuesOf } from "./option-values";

/** @param text the options of QMC.CURVE, as in a cell */
export function curveChoices(text = ""): CurveChoices {
  return valuesOf(curveTableOptions, readOptions([text], Object.keys(curveTableOptions)));
}

export const withCurveOptions = (options: string): string => `Under --curve-options, add ${options}.`;

export async function curveFlag<Value>(
  flag: string,
  text: string,
  read: (table: Range) => Value,
): Promise<number | Value> {
  const number = numberIn(text, flag);
  if (number !== undefined) return number;
  if (!existsSync(text)) {
    throw new InputError(
      `${flag} is "${text}", which is no number, and there is no such file. Give one such as 4%, or a curve's file.`,
    );
  }
  // The file libraries are no part of the other commands' start-up.
  const { readSmallTable } = await import(/* webpackChunkName: "tables" */ "../files/small-table");
  const table = await readSmallTable(await fileSource(text));
  try {
    return read(table);
  } catch (error) {
    throw error instanceof OptionNeeded ? new InputError(`${error.problem} ${withCurveOptions(error.options)}`) : error;
  }
}
