// --vol: one number, the text of a Heston model, or the file of a curve or a surface.
import { existsSync } from "node:fs";
import { readOptions } from "../../functions/calls/options";
import { surfaceTableOptions } from "../../functions/declarations/surface";
import type { Range } from "../../functions/reading/cells";
import { readCurveArgument } from "../../functions/reading/curve-table/read";
import { OptionNeeded } from "../../functions/reading/curve-table/table";
import { mentionsHeston, readHestonText } from "../../functions/reading/heston-text";
import { isBlock } from "../../functions/reading/surface-table/block";
import { readSurfaceTable } from "../../functions/reading/surface-table/read";
import { unlessByStrike } from "../../functions/reading/surface-table/recognize";
import { InputError } from "../../src/errors";
import type { Surface } from "../../src/market/surface";
import type { Volatility } from "../../src/models/table";
import { curveFlag } from "../curve-flag";
import { valuesOf } from "../option-values";

const FLAG = "--vol";

function surfaceIn(table: Range, options = ""): Surface {
  try {
    return readSurfaceTable(
      table,
      valuesOf(surfaceTableOptions, readOptions([options], Object.keys(surfaceTableOptions))),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const reason =
      error instanceof OptionNeeded ? `${error.problem} Under --surface-options, add ${error.options}.` : error.message;
    throw new InputError(`${FLAG} cannot be read as a surface. ${reason}`);
  }
}

/** @param options those of QMC.SURFACE, as in a cell. With any, the file is a surface. */
export async function volFlag(text: string | undefined, options: string | undefined): Promise<Volatility | undefined> {
  const isFile = text !== undefined && existsSync(text);
  if (options && !isFile) {
    throw new InputError(`--surface-options says how to read the file of ${FLAG}, and there is no such file.`);
  }
  if (text === undefined) return undefined;
  if (!isFile && mentionsHeston(text) && !/\.(csv|txt|xlsx)$/i.test(text)) return readHestonText(text, FLAG);
  return curveFlag(FLAG, text, (table) => {
    const asCurve = (): Volatility => readCurveArgument(table, FLAG, { quantity: "vol", isFile: true });
    return (options || isBlock(table) ? undefined : unlessByStrike(table, asCurve)) ?? surfaceIn(table, options);
  });
}
