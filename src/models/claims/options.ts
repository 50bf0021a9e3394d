// Kinds of payoff as plain data, so that a model can offer a formula or a smoother for each.
import { BLOCK } from "../../kernels/kernels";
import { tabulate } from "../../math/arrays";
import { BRIDGE_FIRST } from "../approach";
import type { PathOption, Payoff } from "../paths";
import { geometricMean, payExcess } from "../payoffs";

/** Pays max(sign·(underlying − strike), 0), of which 1 is worth `discount` today. */
export interface Vanilla {
  readonly sign: number;
  readonly strike: number;
  readonly discount: number;
}

/** It may be exercised at any time until `years`, or only at those rising `times`, of which `years` is the last. */
export interface EarlyExercise extends Vanilla {
  readonly years: number;
  readonly times?: readonly number[];
}

/** On the average of a law's first `fixings` prices and of those already seen. */
export interface AverageOption extends Vanilla {
  readonly isGeometric: boolean;
  /** Whether the average is the strike, and the law's last price the underlying. */
  readonly isFloating: boolean;
  readonly fixings: number;
  /** Of each fixing. */
  readonly weight: number;
  /** Each date's weight in the average. */
  readonly weights: readonly number[];
  /** Those weights, or for a floating strike the final price's less them. */
  readonly netWeights: readonly number[];
  /** What the fixings already known add to the average, and to the average of the logarithms. */
  readonly known: number;
  readonly knownLogarithms: number;
}

/** A European option is one on the average of one fixing. */
export const ONE_FIXING = {
  isGeometric: false,
  isFloating: false,
  fixings: 1,
  weight: 1,
  weights: [1],
  netWeights: [1],
  known: 0,
  knownLogarithms: 0,
} satisfies Partial<AverageOption>;

export const PAYS = ["cash", "asset"] as const;

/** A digital pays 1, or what triggered it. */
export type Pays = (typeof PAYS)[number];

/** Each date pays its share when the price has moved the way of `sign` since the date before. */
export interface StepDigital extends Omit<Vanilla, "strike"> {
  readonly pays: Pays;
}

/** On the highest price (side 1) or the lowest (side −1). */
export interface ExtremeOption extends Vanilla {
  readonly side: number;
}

/** On several assets, each taken in that quantity or raised to that power. */
export interface AssetOption extends Vanilla {
  readonly weights: readonly number[];
}

/** Whether the quantities and the strike are all such that their logarithms serve. */
export function isPositive({ weights, strike }: AssetOption): boolean {
  return weights.every((weight) => weight > 0) && strike >= 0;
}

/** The payoff of the same option on the geometric average. */
export function geometricPayoff(option: AverageOption): Payoff {
  const { isFloating, sign, strike, discount, weights } = option;
  const last = (weights.length - 1) * BLOCK;
  return (workspace) => {
    const average = geometricMean(weights, option.knownLogarithms)(workspace);
    return (paths, values) => {
      average(paths, values);
      if (isFloating) {
        const prices = paths.prices();
        for (let lane = 0; lane < BLOCK; lane++) values[lane] = prices[last + lane] - values[lane];
      }
      payExcess(values, sign, isFloating ? 0 : strike, discount);
    };
  };
}

/** Each price is first multiplied by its weight. */
export function extremePayoff({ side, sign, strike, discount }: ExtremeOption, weights: readonly number[]): Payoff {
  return (workspace) => {
    const [scales, offsets] = [weights.map((weight) => side * weight), weights.map(() => 0)].map((row) =>
      workspace.numbers(row),
    );
    return (paths, values) => {
      workspace.kernels.highest(values, paths.prices(), scales, offsets);
      payExcess(values, sign * side, side * strike, discount);
    };
  };
}

/** How to simulate a lookback's payoff on that many dates. */
export function extremeOnPaths({ side }: ExtremeOption, dates: number, payoff: Payoff, dateCost: number): PathOption {
  const weights = tabulate(dates, () => 1);
  return {
    payoff,
    weights,
    constructions: BRIDGE_FIRST,
    cost: dates * dateCost,
    regularity: "kinked",
    isBounded: side < 0,
  };
}
