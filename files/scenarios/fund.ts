// A fund's numbers, as levels of an index.
import { InputError, show } from "../../src/errors";
import { mean } from "../../src/math/arrays";
import type { FilePath } from "./layout";
import type { FundForm } from "./request";

/** With as many steps, the ratio below is within about 0.2 of what it tends to. */
const ENOUGH_STEPS = 100;
/** No index grows or shrinks by more in one step. */
const MOST_GROWTH = 10;

/** The form that some scenarios show beyond doubt. */
export function evidentForm(sample: readonly (readonly number[])[]): FundForm | undefined {
  const later = sample.flatMap((path) => path.slice(1));
  const changes = sample.flatMap((path) => path.slice(2).map((value, at) => value - path[at + 1]));
  const centre = mean(later);
  const variance = mean(later.map((value) => (value - centre) ** 2));
  // Von Neumann's ratio is near 2 for independent steps, and near 0 for their running product.
  const ratio = changes.length >= ENOUGH_STEPS ? mean(changes.map((change) => change ** 2)) / variance : NaN;
  const [isStepwise, isRunning] = [Math.abs(ratio - 2) < 0.7, ratio < 0.5];
  if (later.some((value) => value < 0)) {
    return later.every((value) => value > -1) && Math.abs(centre) < 0.3 && !isRunning ? "returns" : undefined;
  }
  if (sample.every(([start]) => start > 2)) return isStepwise ? undefined : "levels";
  if (!sample.every(([start]) => start === 1)) return undefined;
  if (isStepwise && Math.abs(centre - 1) < 0.3) return "factors";
  // A money fund's factors run on too, but stay close together.
  return isRunning && variance > 0.01 ? "levels" : undefined;
}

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
