// A series of yields, as decimals.
import { InputError, show } from "../../src/errors";
import type { FilePath } from "./layout";
import type { YieldUnit } from "./request";

/** The unit that some scenarios show beyond doubt. */
export function evidentUnit(sample: readonly (readonly number[])[]): YieldUnit | undefined {
  const largest = sample.flat().reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // One wild cell among decimals is a fault, and no sign of percent.
  const starts = sample.map(([start]) => Math.abs(start));
  if (largest > 1 && starts.every((start) => start > 0.3)) return "percent";
  return largest < 0.5 && starts.every((start) => start < 0.1) ? "decimal" : undefined;
}

export function decimalYields(values: readonly number[], { placeOf }: FilePath): Float64Array {
  const stray = values.findIndex((value) => Math.abs(value) > 1);
  if (stray < 0) return Float64Array.from(values);
  throw new InputError(
    `${placeOf(stray)} has a yield of ${show(100 * values[stray])}%. Check it, and the yields' unit.`,
  );
}
