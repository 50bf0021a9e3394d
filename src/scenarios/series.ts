import { checkBetween, checkWord } from "../checks";
import { InputError, listed, show } from "../errors";
import { EQUITY_MODELS, equityModels } from "../models/equity/table";
import { isTree, stepsOf, type FullSet } from "./set";

export const SERIES_WORDS = ["short", "discount", "equity", "return", "growth", "vol"] as const;

/** A word, or a tenor in years for that yield. */
export type Series = (typeof SERIES_WORDS)[number] | number;

/** A tree's yields come by backward induction from every date, which takes about this many visits to nodes. */
const MOST_NODE_VISITS = 1e9;
const MOST_TREE_LEVELS = 2_500;

/** What files call it: yield_3m and yield_10y, or the word itself. */
export function seriesName(series: Series): string {
  if (typeof series !== "number") return series;
  const months = Math.round(12 * series);
  return series < 1 && Math.abs(12 * series - months) < 1e-9 ? `yield_${months}m` : `yield_${series}y`;
}

export function isEquitySeries(series: Series): boolean {
  return series === "equity" || series === "return" || series === "growth" || series === "vol";
}

/** Whether a set with that equity model has the series. */
export function hasSeries(equity: FullSet["equity"], series: Series): boolean {
  const model = equityModels[equity];
  return series === "vol" ? Boolean(model?.hasVol) : Boolean(model) || !isEquitySeries(series);
}

export function checkTenor(name: string, tenor: number): void {
  if (tenor === 0) throw new InputError(`${name} is 0 or blank. Give a tenor in years, such as 0.25 or 10.`);
  checkBetween(`${name}, as a tenor in years,`, tenor, 0.001, 100);
}

export function checkSeries(series: Series, set: FullSet): void {
  if (typeof series !== "number") {
    checkWord("series", series, SERIES_WORDS);
    if (hasSeries(set.equity, series)) return;
    const models = `equity=${listed(EQUITY_MODELS.filter((equity) => hasSeries(equity, series)))}`;
    const problem = set.equity === "none" ? "the set has no equity. Add" : `${set.equity} does not give it. Use`;
    throw new InputError(`series is ${series}, and ${problem} ${models}.`);
  }
  checkTenor("series", series);
  const [steps, further] = [stepsOf(set), series * set.stepsPerYear];
  const fits = steps + further <= MOST_TREE_LEVELS && steps * further * (steps + further) <= MOST_NODE_VISITS;
  if (fits || !isTree(set.model)) return;
  throw new InputError(
    `The ${show(series)}-year yield at each of ${show(steps)} steps needs too large a tree. Use fewer stepsPerYear.`,
  );
}
