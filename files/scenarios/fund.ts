// A fund's numbers, as levels of an index.
import type { FundForm } from "../../functions/reading/fund-form";
import { InputError, show } from "../../src/errors";
import type { FilePath } from "./layout";

/** No index grows or shrinks by more in one step. */
const MOST_GROWTH = 10;

/** @param hasTimes whether the file marks time 0. If not, a first entry that is a step's would shift every date */
export function indexLevels(
  values: readonly number[],
  form: FundForm,
  hasTimes: boolean,
  { placeOf }: FilePath,
): Float64Array {
  const refusal = (date: number, reason: string): InputError =>
    new InputError(
      `${placeOf(date)} has ${show(values[date])} for the index, ${reason}. Check that it holds ${form}, as decimals.`,
    );
  const [start, still] = [values[0], form === "returns" ? 0 : 1];
  if (form === "levels" && !(start > 0)) throw refusal(0, "and a level must be above 0");
  if (form !== "levels" && start !== still && start !== 0 && !(hasTimes && Math.abs(start - still) < 0.5))
    throw refusal(0, `and ${form} start with ${still} at time 0`);
  const levels = new Float64Array(values.length);
  levels[0] = form === "levels" ? start : 1;
  for (let date = 1; date < values.length; date++) {
    const growth =
      form === "levels" ? values[date] / values[date - 1] : form === "returns" ? 1 + values[date] : values[date];
    if (!(growth > 1 / MOST_GROWTH && growth < MOST_GROWTH))
      throw refusal(date, `which multiplies it by ${show(growth)} in one step`);
    levels[date] = form === "levels" ? values[date] : levels[date - 1] * growth;
  }
  return levels;
}
