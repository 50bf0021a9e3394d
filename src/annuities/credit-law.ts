// What a period may credit, without simulation.
import type { ReturnLaw } from "../models/claims/period";
import { ON_THE_EDGE, shapeOf, type Crediting } from "./crediting";

export interface CreditLaw {
  readonly mean: number;
  /** The mean of max(credit, least). */
  meanAtLeast(least: number): number;
  readonly isApproximate?: boolean;
}

export const certainCredit = (mean: number): CreditLaw => ({ mean, meanAtLeast: (least) => Math.max(mean, least) });

export function creditLawUnder(law: ReturnLaw, crediting: Crediting): CreditLaw {
  const { call, isApproximate } = law;
  const { ramps, jumps } = shapeOf(crediting);
  const calls = ramps.map(({ from, to }) => [call(from), to === Infinity ? 0 : call(to)]);
  const chances = jumps.map(({ at }) => (at <= ON_THE_EDGE - 1 ? 1 : law.chanceOfAtLeast(at)));

  function perUnit(least: number): number {
    let total = Math.max(crediting.floor, least);
    for (let jump = 0; jump < jumps.length; jump++) {
      total += chances[jump] * (Math.max(jumps[jump].after, least) - Math.max(jumps[jump].before, least));
    }
    for (let ramp = 0; ramp < ramps.length; ramp++) {
      // Only the part of a ramp that is above `least` counts.
      const { from, to, slope, first } = ramps[ramp];
      const meets = from + (least - first) / slope;
      const there = meets <= from ? calls[ramp][0] : meets >= to ? calls[ramp][1] : call(meets);
      total += slope * (slope > 0 ? there - calls[ramp][1] : calls[ramp][0] - there);
    }
    return total;
  }
  const { notional } = crediting;
  const meanAtLeast = notional === 1 ? perUnit : (least: number): number => notional * perUnit(least / notional);
  return { mean: meanAtLeast(-Infinity), meanAtLeast, isApproximate };
}
