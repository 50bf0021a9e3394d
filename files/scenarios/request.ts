// What is asked of a set of scenario files.
import { FUND_FORMS, type FundForm } from "../../functions/reading/fund-form";
import { checkWhole, checkWord } from "../../src/checks";
import { InputError, listed } from "../../src/errors";

export const YIELD_UNITS = ["decimal", "percent"] as const;
export type YieldUnit = (typeof YIELD_UNITS)[number];

export interface ScenarioRequest {
  readonly years: number;
  /** By the files' own numbering. Their first when left out. */
  readonly first?: number;
  /** All that are left, when left out. */
  readonly scenarios?: number;
  /** The name of the index's file or column, or "none". */
  readonly fund?: string;
  readonly fundHolds?: FundForm;
  readonly yieldUnits?: YieldUnit;
  readonly stepsPerYear?: 1 | 12;
  /** How the user gives one of these options in this host, as a clause: `give --fund "A" or "B"`. */
  remedy?(option: string, choices?: string): string;
}

export function checkRequest({ years, first, scenarios, fundHolds, yieldUnits, stepsPerYear }: ScenarioRequest): void {
  checkWhole("years", years, 1, 200);
  checkWhole("first", first ?? 1, 1, 2 ** 31);
  checkWhole("scenarios", scenarios ?? 1, 1, 2 ** 31);
  checkWord("fundHolds", fundHolds ?? "levels", FUND_FORMS);
  checkWord("yieldUnits", yieldUnits ?? "decimal", YIELD_UNITS);
  checkWord("stepsPerYear", String(stepsPerYear ?? 1), ["1", "12"]);
}

/** A refusal that names the option which settles it. */
export function question(
  request: ScenarioRequest,
  doubt: string,
  option: keyof ScenarioRequest,
  choices: readonly (string | number)[],
): InputError {
  const remedy = request.remedy?.(option, listed(choices)) ?? `give ${option} as ${listed(choices)}`;
  return new InputError(`${doubt} ${remedy[0].toUpperCase()}${remedy.slice(1)}.`);
}
