// A subset of scenarios, by the American Academy of Actuaries' significance measures.
import { checkWhole, checkWord } from "../checks";
import { sum, tabulate } from "../math/arrays";
import { checkLevels, checkYearlyRates, datesOf, type PathRows } from "./path-rows";

export const SIGNIFICANCES = ["rates", "equity"] as const;

export interface PickOptions {
  /** `rates`, the default, takes 20-year half-yearly yields, and `equity` an index's levels. */
  readonly measure?: (typeof SIGNIFICANCES)[number];
  /** 12 when left out. */
  readonly stepsPerYear?: number;
}

const EQUITY_YEARS = 15;

/** The sum of the squared discount factors to each date after time 0. */
function ofRates(yields: readonly number[], stepsPerYear: number): number {
  let squared = 1;
  return sum(yields.slice(0, -1).map((rate) => (squared *= (1 + rate / 2) ** (-4 / stepsPerYear))));
}

function ofEquity(levels: readonly number[], stepsPerYear: number): number {
  return sum(levels.slice(1, 1 + EQUITY_YEARS * stepsPerYear).map((level) => (levels[0] / level) ** 2));
}

/** The row, counted from 1, in the middle of each of `count` equal strata, from the least significant to the most. */
export function pickScenarios(paths: PathRows, count: number, options: PickOptions = {}): number[] {
  const { measure = "rates", stepsPerYear = 12 } = options;
  checkWord("measure", measure, SIGNIFICANCES);
  checkWhole("stepsPerYear", stepsPerYear, 1, 366);
  datesOf("paths", paths);
  checkWhole("count", count, 1, paths.length);
  if (measure === "rates") checkYearlyRates("paths, with measure=rates,", paths);
  else checkLevels("paths", paths);
  const squares = paths.map((path) => (measure === "rates" ? ofRates : ofEquity)(path, stepsPerYear));
  const order = tabulate(paths.length, (row) => row).sort(
    (left, right) => squares[left] - squares[right] || left - right,
  );
  return tabulate(count, (stratum) => 1 + order[Math.ceil(((2 * stratum + 1) * paths.length) / (2 * count)) - 1]);
}
