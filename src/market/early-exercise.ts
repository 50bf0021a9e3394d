// Where rates and dividends let early exercise pay, under any model.
import { accrued, steadyEnds } from "./curve";
import type { Carry } from "./market";

/** The start and end of each stretch of constant rates. */
export function stretches({ rate, dividend }: Carry, years: number): [number, number][] {
  const ends = steadyEnds(years, rate, dividend);
  return ends.map((end, at) => [ends[at - 1] ?? 0, end]);
}

/**
 * The ways in which exercise can pay over some stretch: beyond one boundary, or between two. With none, the option is
 * European. Exercise earns interest for a put and dividends for a call, and forgoes the other.
 */
export function kindsOfExercise(carry: Carry, sign: number, years: number): string[] {
  const curves = sign > 0 ? [carry.dividend, carry.rate] : [carry.rate, carry.dividend];
  const kinds = stretches(carry, years).flatMap(([start, end]) => {
    const [earned, forgone] = curves.map((curve) => accrued(curve, end) - accrued(curve, start));
    return earned <= 0 && earned <= forgone ? [] : earned < 0 ? "between" : "beyond";
  });
  return [...new Set(kinds)].sort();
}
