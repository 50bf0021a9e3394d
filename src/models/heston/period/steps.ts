// A crediting period's fixings as steps on the model's clock.
import { accrued } from "../../../market/curve";
import type { Carry } from "../../../market/market";
import { tabulate } from "../../../math/arrays";
import type { PeriodDates } from "../../claims/period";
import { tidy, type ClockedHeston } from "../clock";
import type { Step } from "./chain";

export type PeriodMarket = ClockedHeston & Carry;

export function stepOf({ speed, rate, dividend }: PeriodMarket, from: number, length: number): Step {
  const [time, gain, loss] = [speed, rate, dividend].map((curve) =>
    typeof curve === "number" ? curve * length : tidy(accrued(curve, from + length) - accrued(curve, from)),
  );
  return { time: Math.max(0, time), drift: gain - loss };
}

/** The steps after the first fixing, which is `first` years from today. */
export function laterSteps(market: PeriodMarket, first: number, { gap, count }: PeriodDates): Step[] {
  return tabulate(count - 1, (later) => stepOf(market, first + later * gap, gap));
}

/** Equal steps are written once. */
export function stepsKey(steps: readonly Step[]): string {
  return steps
    .map(({ time, drift }, at) =>
      time === steps[at - 1]?.time && drift === steps[at - 1].drift ? "" : `${time} ${drift}`,
    )
    .join();
}
