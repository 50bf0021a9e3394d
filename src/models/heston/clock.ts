// The model may run on a clock of its own, faster or slower than the calendar. Forwards keep to the calendar.
import { accrued, type Curve } from "../../market/curve";
import { tidy } from "../../market/curve-steps";
import type { Heston } from "./parameters";

export interface ClockedHeston {
  readonly heston: Heston;
  /** The model's time over the calendar's, from today to each tenor. Between tenors it runs evenly. */
  readonly speed: Curve;
}

/** Kept of a step's time or drift. */
export const STEP_BITS = 44;

/** The model's time from each date to the next, the first being from today. */
export function gapsOn({ speed }: ClockedHeston, times: readonly number[]): number[] {
  return times.map((time, date) =>
    Math.max(0, tidy(accrued(speed, time) - accrued(speed, times[date - 1] ?? 0), STEP_BITS)),
  );
}
