// A barrier option that has not touched yet.
import { BLOCK } from "../../kernels/kernels";
import type { Corridor } from "../../market/barriers";
import { discountFactor, type Curve } from "../../market/curve";
import { BRIDGE_FIRST } from "../approach";
import type { PathOption, Paths, Payoff, PriceLaw } from "../paths";
import type { Vanilla } from "./options";

export interface BarrierOption extends Vanilla {
  readonly isOut: boolean;
  readonly rebate: number;
  readonly corridor: Corridor;
  /** For a knock-out whose rebate is paid at the hit: the rates that discount it. */
  readonly hitRate?: Curve;
}

/** What the option pays, from the plain payoff, its part on paths that never touched, and the share of those. */
export function barrierPayment(
  { isOut, rebate }: BarrierOption,
  plain: number,
  untouched: number,
  survival: number,
): number {
  return isOut ? untouched + rebate * (1 - survival) : plain - untouched + rebate * survival;
}

/** How a path is watched. */
export interface Watch extends Pick<PathOption, "cost" | "regularity"> {
  /** For each date that is watched, the time at which a touch since the date before counts as having come. */
  readonly times: readonly number[];
  /** Keeps 1 in `survivals` for a path that has not touched by that date and 0 for one that has, or its chance of that. */
  watch(paths: Paths, date: number, survivals: Float64Array): void;
  /** Whether a coin then decides if each path survived. */
  readonly isTossed?: boolean;
}

export function barrierOnPaths(
  option: BarrierOption,
  { forwards }: PriceLaw,
  { times, watch, isTossed, ...traits }: Watch,
): PathOption {
  const { sign, strike, discount, isOut, corridor, rebate, hitRate } = option;
  const discounts = hitRate === undefined ? [] : [...times.map((time) => discountFactor(hitRate, time)), discount];
  const payoff: Payoff = (workspace) => {
    const [finals, interests] = ["final prices", "interest on rebates"].map((name) => workspace.scratch(name, 1));
    return (paths, values) => {
      values.fill(1);
      interests.fill(0);
      for (let date = 0; date < times.length; date++) {
        watch(paths, date, values);
        if (hitRate === undefined) continue;
        // A rebate that has been paid earns interest until the next date.
        const interest = rebate * (discounts[date] - discounts[date + 1]);
        for (let lane = 0; lane < BLOCK; lane++) interests[lane] += interest * (1 - values[lane]);
      }
      if (isTossed) {
        const coins = paths.spareUniforms();
        for (let lane = 0; lane < BLOCK; lane++) values[lane] = Number(coins[lane] < values[lane]);
      }
      workspace.kernels.exp(finals, paths.logarithms().subarray(-BLOCK));
      for (let lane = 0; lane < BLOCK; lane++) {
        const plain = Math.max(0, sign * (finals[lane] - strike));
        values[lane] = discount * barrierPayment(option, plain, plain * values[lane], values[lane]) + interests[lane];
      }
    };
  };
  const isBounded = sign < 0 || (isOut && corridor.upper < Infinity);
  return { ...traits, payoff, weights: forwards.map(() => 1), constructions: BRIDGE_FIRST, isBounded };
}
