// A crediting period's fixings as steps on the model's clock.
import { accruedOver } from "../../../market/curve-steps";
import { stretchAround } from "../../../market/curve-stretches";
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

/**
 * A period's dates at the ends and the middle of the stretch over which none crosses a tenor or a whole month, with
 * their shares in the parabola through them. A later period moves whole; the one under way moves its first fixing.
 */
export function sharedDates(tenors: readonly number[], dates: PeriodDates): { dates: PeriodDates[]; shares: number[] } {
  const { from, lead, gap, count } = dates;
  const anchor = from > 0 ? from : lead;
  const offsets = tabulate(count, (fixing) => (from > 0 ? lead : 0) + fixing * gap);
  const [low, high] = stretchAround(tenors, anchor, [0, ...offsets], 12);
  const x = (anchor - low) / (high - low);
  return {
    dates: [low, (low + high) / 2, high].map((node) =>
      from > 0 ? { ...dates, from: node } : { ...dates, lead: node },
    ),
    shares: [(1 - x) * (1 - 2 * x), 4 * x * (1 - x), x * (2 * x - 1)],
  };
}
