// What the command line gives for every policy: the market, tables, and options.
import { readMortalityFiles } from "../../files/mortality-file";
import { readSmallTable } from "../../files/small-table";
import type { BlockValues } from "../../functions/calls/block/request";
import { readOptions } from "../../functions/calls/options";
import { methodOptions } from "../../functions/method-options";
import { isBlank, isSingle, toRange, type Range } from "../../functions/reading/cells";
import { readCurveArgument, type ArgumentReading } from "../../functions/reading/curve-table/read";
import type { PublishedRate } from "../../functions/reading/fields/block";
import type { Fields } from "../../functions/reading/fields/kinds";
import { checkNoSkew, NO_SKEW } from "../../functions/reading/fields/skew";
import { isNumber } from "../../functions/reading/numbers";
import { listInCell } from "../../functions/reading/policy-table/lists";
import { wordsOf } from "../../functions/reading/words";
import { InputError } from "../../src/errors";
import type { Method } from "../../src/estimate/method";
import { curveChoices, curveFlag, withCurveOptions } from "../curve-flag";
import { fileSource } from "../file-source";
import { valuesOf } from "../option-values";
import { volFlag } from "./vol-flag";

export interface AssumptionSettings {
  readonly rate?: string;
  readonly dividend?: string;
  readonly vol?: string;
  readonly curveOptions?: string;
  readonly surfaceOptions?: string;
  readonly options?: readonly string[];
  readonly plans?: string;
  readonly columns?: string;
  readonly valuationDate?: string;
  readonly indexHistory?: string;
  readonly mortalityTable?: readonly string[];
  readonly improvement?: readonly string[];
  readonly results?: readonly string[];
  readonly by?: readonly string[];
  readonly show?: string;
}

const TABLES = ["plans", "columns", "indexHistory"] as const;

async function curveOf(
  quantity: "rate" | "dividend",
  flag: string,
  text: string | undefined,
  own: Partial<ArgumentReading> = {},
): Promise<PublishedRate | undefined> {
  if (text === undefined) return undefined;
  const reading = { quantity, isFile: true, ...own };
  const found = await curveFlag(flag, text, (table) => {
    checkNoSkew(table, flag, NO_SKEW[quantity]);
    return { curve: readCurveArgument(table, flag, reading), table, reading };
  });
  return typeof found === "number" ? { curve: found } : found;
}

/** The cells of each option, from its own flag or from --options. */
async function optionCells(
  settings: AssumptionSettings,
  options: Fields,
  methodNames: readonly string[],
): Promise<Map<string, Range>> {
  const given = readOptions(settings.options ?? [], [...Object.keys(options), ...methodNames]);
  for (const [name, range] of given) {
    if ([...TABLES, "mortalityTable"].includes(name)) {
      throw new InputError(`--options has ${name}, which is a table. Give its file as --${wordsOf(name).join("-")}.`);
    }
    if (options[name]?.kind === "list" && isSingle(range)) given.set(name, listInCell(range[0][0]));
  }
  for (const name of TABLES) {
    if (settings[name] === undefined) continue;
    const table = await readSmallTable(await fileSource(settings[name]), false);
    if (table.flat().every(isBlank)) throw new InputError(`${settings[name]} is empty.`);
    given.set(name, table);
  }
  for (const name of ["mortalityTable", "improvement"] as const) {
    const texts = settings[name];
    if (!texts) continue;
    const isRate = name === "improvement" && texts.length === 1 && isNumber(texts[0]);
    given.set(name, isRate ? [texts] : await readMortalityFiles(await Promise.all(texts.map(fileSource))));
  }
  for (const name of ["valuationDate", "results", "by", "show"] as const) {
    if (settings[name] !== undefined) given.set(name, toRange(settings[name], name));
  }
  return given;
}

/**
 * The market and the options that were given, and the method.
 * @param options those that the command takes, beside the method's
 * @param rateFlag what it calls `rate`
 */
export async function readAssumptions(
  settings: AssumptionSettings,
  options: Fields,
  methodNames: readonly string[],
  rateFlag = "--rate",
): Promise<{ values: BlockValues; method: Partial<Method> }> {
  const choices = curveChoices(settings.curveOptions);
  const rate = await curveOf("rate", rateFlag, settings.rate, { choices, remedy: withCurveOptions });
  const dividend = (await curveOf("dividend", "--dividend", settings.dividend))?.curve;
  const vol = await volFlag(settings.vol, settings.surfaceOptions);
  const given = await optionCells(settings, options, methodNames);
  const values: BlockValues = valuesOf(options, given);
  return {
    values: { ...values, rate, dividend: dividend ?? values.dividend, vol: vol ?? values.vol },
    method: valuesOf(methodOptions, given),
  };
}
