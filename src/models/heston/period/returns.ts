// The law of one period's return, from the recursion that suits its style.
import type { GrowthLaw } from "../../claims/growth";
import type { PeriodReturn, ReturnLaw } from "../../claims/period";
import { averageRemainder } from "./average";
import { emptySum, extendedSum, openSumCalls, sumGrid, wholeSumCalls, type CappedSum } from "./capped-sum";
import type { Chain, Origin, Step } from "./chain";
import { extremeRemainder } from "./extreme";
import { blendRemainders, blendRows, noRemainder, productLaw, type Remainder, type Weighted } from "./remainder";
import { isSameStep } from "./steps";

/** For a period with one fixing to come, whose growth to it has that law; or with more, if it includes theirs. */
export function returnLawOf(growth: GrowthLaw, shape: PeriodReturn, count: number): ReturnLaw {
  const { style, fixings, level, known, monthlyCap } = shape;
  const call = (strike: number): number => (strike < Infinity ? level * growth.option(1, strike / level) : 0);
  const calls: Record<PeriodReturn["style"], ReturnLaw["call"]> = {
    average: (strike) => (count * call((fixings * (1 + strike) - known) / count)) / fixings,
    highest: (strike) => Math.max(0, known - 1 - strike) + call(Math.max(known, 1 + strike)),
    "capped-sum": (strike) => (strike - known < monthlyCap ? call(1 + strike - known) - call(1 + monthlyCap) : 0),
  };
  return {
    call: calls[style],
    chanceOfAtLeast: (strike) => (count === 1 ? growth.chance(1, (1 + strike) / level) : NaN),
    isApproximate: count > 1,
  };
}

function sumLawOf({ mass, law }: Weighted<(strike: number) => number>, known: number): Weighted<ReturnLaw> {
  return { mass, law: { call: (strike) => law(strike - known), chanceOfAtLeast: () => NaN, isApproximate: true } };
}

/** Gives the law for any level and past fixings. */
export type Opened = (shape: PeriodReturn) => Weighted<ReturnLaw>;

/** Works a recursion out, or finds it. */
export type Keep = <Result>(name: string, steps: readonly Step[], work: () => [Result, number]) => Result;

export interface Recursion {
  readonly chain: Chain;
  readonly shape: PeriodReturn;
  /** The weight given to the variance at the period's end. */
  readonly ending: Float64Array;
  readonly keep: Keep;
}

function remainderOver({ chain, shape, ending, keep }: Recursion, later: readonly Step[]): Remainder {
  if (later.length === 0) return noRemainder(ending);
  return keep(shape.style, later, () => {
    const rest =
      shape.style === "average" ? averageRemainder(chain, later, ending) : extremeRemainder(chain, 1, later, ending);
    return [rest, rest.size];
  });
}

function sumOver(recursion: Recursion, grid: CappedSum["grid"], steps: readonly Step[]): CappedSum {
  const { chain, ending, keep } = recursion;
  if (steps.length === 0) return emptySum(grid, ending);
  return keep(`sum ${grid.key}`, steps, () => {
    // Many periods end in the same even steps. Uneven ones seldom come again as another's ending.
    const uneven = steps.map((step) => isSameStep(step, steps.at(-1)!)).lastIndexOf(false) + 1;
    const own = Math.max(1, uneven);
    const sum = extendedSum(chain, sumOver(recursion, grid, steps.slice(own)), steps.slice(0, own));
    return [sum, sum.rows.length];
  });
}

function productOpened({ chain }: Recursion, origin: Origin, first: Step, rest: Remainder, count: number): Opened {
  const held = { ...rest };
  const { mass, law } = productLaw(chain, origin, first, held, count === 1 ? 1e-8 : undefined);
  if (count > 1) {
    // Only calls are asked of it, and after the first it can let the large table go.
    law.option(1, law.mean);
    held.at = noRemainder(rest.mass).at;
  }
  return (shape) => ({ mass, law: returnLawOf(law, shape, count) });
}

/** A period that has yet to start, from any origin. */
export function wholePeriod(recursion: Recursion, steps: readonly Step[]): (origin: Origin) => Weighted<ReturnLaw> {
  const { chain, shape } = recursion;
  if (shape.style === "capped-sum" && steps.length > 1) {
    const sum = sumOver(recursion, sumGrid(chain, shape.monthlyCap, steps.length, steps), steps);
    return (origin) => sumLawOf(wholeSumCalls(chain, origin, sum), shape.known);
  }
  const rest = remainderOver(recursion, steps.slice(1));
  return (origin) => productOpened(recursion, origin, steps[0], rest, steps.length)(shape);
}

/** The period under way. Its later steps are a blend of those on several dates, in those shares. */
export function openPeriod(
  recursion: Recursion,
  first: Step,
  laters: readonly (readonly Step[])[],
  shares: readonly number[],
): Opened {
  const { chain, shape } = recursion;
  const count = laters[0].length + 1;
  if (shape.style !== "capped-sum" || count === 1) {
    const rest = blendRemainders(
      laters.map((later) => remainderOver(recursion, later)),
      shares,
    );
    return productOpened(recursion, { variance: chain.heston.variance, start: 0 }, first, rest, count);
  }
  const grid = sumGrid(chain, shape.monthlyCap, count, laters.flat());
  const rows = blendRows(
    laters.map((later) => sumOver(recursion, grid, later).rows),
    shares,
  );
  const calls = openSumCalls(chain, first, { grid, count: count - 1, rows });
  return ({ level, known }) => sumLawOf(calls(level), known);
}
