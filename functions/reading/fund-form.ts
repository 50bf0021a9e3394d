// Whether a fund's figures are its levels, or each step's factors or returns.
import { InputError } from "../../src/errors";
import { mean } from "../../src/math/arrays";

export const FUND_FORMS = ["levels", "factors", "returns"] as const;
export type FundForm = (typeof FUND_FORMS)[number];

/** A form is judged on this many of the first scenarios. */
export const SAMPLE_SCENARIOS = 32;

/** With as many steps, the ratio below is within about 0.2 of what it tends to. */
const ENOUGH_STEPS = 100;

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

/** No index starts below this, and few returns above it. */
const LEAST_START = 0.5;

/** Throws for a range that should hold an index's levels, and plainly does not. */
export function checkHoldsLevels(name: string, rows: readonly (readonly number[])[]): void {
  const sample = rows.slice(0, SAMPLE_SCENARIOS);
  const form = sample.every(([start]) => start < LEAST_START) ? "returns" : evidentForm(sample);
  if (form === undefined || form === "levels") return;
  throw new InputError(`${name} looks like each step's ${form}. Give the index's levels, from 1 or more at time 0.`);
}
