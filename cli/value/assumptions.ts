// What the command line gives for every policy: the market, and options.
import { readOptions } from "../../functions/calls/options";
import { METHOD_OPTION_NAMES, methodOptions } from "../../functions/method-options";
import { isSingle } from "../../functions/reading/cells";
import { readCurveArgument } from "../../functions/reading/curve-table/read";
import { annuityOptions, type AnnuityValues } from "../../functions/reading/fields/annuity";
import { checkNoSkew, NO_SKEW } from "../../functions/reading/fields/skew";
import type { TermColumns } from "../../functions/reading/policy-table/header";
import { listInCell } from "../../functions/reading/policy-table/lists";
import { policyFields, type TermName } from "../../functions/reading/policy-table/term-names";
import { InputError } from "../../src/errors";
import type { Method } from "../../src/estimate/method";
import { checkMarket } from "../../src/models/table";
import { curveChoices, curveFlag, withCurveOptions } from "../curve-flag";
import { volFlag } from "./vol-flag";

const MARKET = ["rate", "dividend", "vol"] as const;

export type AssumptionSettings = { readonly [Name in (typeof MARKET)[number]]?: string } & {
  readonly curveOptions?: string;
  readonly surfaceOptions?: string;
  readonly options?: readonly string[];
};

export interface Assumptions {
  readonly standing: Partial<AnnuityValues>;
  readonly method: Partial<Method>;
}

export async function readAssumptions(settings: AssumptionSettings): Promise<Assumptions> {
  const [standing, method]: Record<string, unknown>[] = [{}, {}];
  for (const quantity of ["rate", "dividend"] as const) {
    const [flag, text] = [`--${quantity}`, settings[quantity]];
    if (text === undefined) continue;
    const own = quantity === "rate" && { choices: curveChoices(settings.curveOptions), remedy: withCurveOptions };
    standing[quantity] = await curveFlag(flag, text, (table) => {
      checkNoSkew(table, flag, NO_SKEW[quantity]);
      return readCurveArgument(table, flag, { quantity, isFile: true, ...own });
    });
  }
  const vol = await volFlag(settings.vol, settings.surfaceOptions);
  if (vol !== undefined) standing.vol = vol;
  checkMarket({ rate: 0, dividend: 0, vol: 0, ...standing });
  for (const [name, range] of readOptions(settings.options ?? [], [
    ...Object.keys(annuityOptions),
    ...METHOD_OPTION_NAMES,
  ])) {
    if (name in methodOptions) method[name] = methodOptions[name as keyof Method].read(range, name);
    else {
      const field = policyFields[name as TermName];
      standing[name] = field.read(field.kind === "list" && isSingle(range) ? listInCell(range[0][0]) : range, name);
    }
  }
  return { standing, method };
}

export function checkMarketGiven({ standing }: Assumptions, terms: readonly TermColumns[]): void {
  const missing = MARKET.find((name) => !(name in standing) && !terms.some((term) => term.name === name));
  if (missing) throw new InputError(`There is no ${missing}. Give --${missing}, or a column of that name.`);
}
