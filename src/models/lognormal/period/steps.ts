// A crediting period's fixings as lognormal steps.
import { totalVariance } from "../../../market/curve";
import { accruedOver, tidy } from "../../../market/curve-steps";
import type { Market } from "../../../market/market";
import type { PeriodDates } from "../../claims/period";
import type { Step } from "../steps";

const STEP_BITS = 48;

export function stepOf(
  { rate, dividend, vol }: Omit<Market, "spot">,
  from: number,
  length: number,
  bits = STEP_BITS,
): Step {
  const variance =
    typeof vol === "number"
      ? vol * vol * length
      : tidy(totalVariance(vol, from + length) - totalVariance(vol, from), bits);
  const drift = accruedOver(rate, from, length, bits) - accruedOver(dividend, from, length, bits);
  return { drift, variance: Math.max(0, variance) };
}

export function stepsOf(market: Omit<Market, "spot">, { from, lead, gap, count }: PeriodDates, bits?: number): Step[] {
  const steps = [stepOf(market, from, lead, bits)];
  for (let later = 0; later < count - 1; later++) steps.push(stepOf(market, from + lead + later * gap, gap, bits));
  return steps;
}
