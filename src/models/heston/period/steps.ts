// A crediting period's fixings as steps on the model's clock.
import { accruedOver } from "../../../market/curve-steps";
import type { Carry } from "../../../market/market";
import { tabulate } from "../../../math/arrays";
import type { PeriodDates } from "../../claims/period";
import { STEP_BITS, type ClockedHeston } from "../clock";
import type { Step } from "./chain";

export type PeriodMarket = ClockedHeston & Carry;

function stepOf({ speed, rate, dividend }: PeriodMarket, from: number, length: number): Step {
  const [time, gain, loss] = [speed, rate, dividend].map((curve) => accruedOver(curve, from, length, STEP_BITS));
  return { time: Math.max(0, time), drift: gain - loss };
}

export function stepsOf(market: PeriodMarket, { from, lead, gap, count }: PeriodDates): Step[] {
  return tabulate(count, (at) =>
    at === 0 ? stepOf(market, from, lead) : stepOf(market, from + lead + (at - 1) * gap, gap),
  );
}

export const isSameStep = (step: Step, other?: Step): boolean =>
  step.time === other?.time && step.drift === other.drift;

/** Equal steps are written once. */
export function stepsKey(steps: readonly Step[]): string {
  return steps.map((step, at) => (isSameStep(step, steps[at - 1]) ? "" : `${step.time} ${step.drift}`)).join();
}

const NEAR = 1e-6;

/**
 * A period's dates at the ends and the middle of the stretch over which none crosses a tenor or a whole month, with
 * their shares in the parabola through them. A later period moves whole; the one under way moves its first fixing.
 */
export function sharedDates(tenors: readonly number[], dates: PeriodDates): { dates: PeriodDates[]; shares: number[] } {
  const { from, lead, gap, count } = dates;
  const anchor = from > 0 ? from : lead;
  let [low, high] = [Math.floor(12 * anchor) / 12, (Math.floor(12 * anchor) + 1) / 12];
  const offsets = tabulate(count, (fixing) => (from > 0 ? lead : 0) + fixing * gap);
  for (const tenor of tenors) {
    for (const offset of tenor < low || tenor > high + offsets[count - 1] ? [] : [0, ...offsets]) {
      const crossing = tenor - offset;
      // A tenor typed as 0.0833333 makes no stretch of its own.
      if (crossing <= anchor && crossing > low + NEAR) low = crossing;
      else if (crossing > anchor && crossing < high - NEAR) high = crossing;
    }
  }
  const x = (anchor - low) / (high - low);
  return {
    dates: [low, (low + high) / 2, high].map((node) =>
      from > 0 ? { ...dates, from: node } : { ...dates, lead: node },
    ),
    shares: [(1 - x) * (1 - 2 * x), 4 * x * (1 - x), x * (2 * x - 1)],
  };
}
