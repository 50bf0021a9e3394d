// Equity indices that start at 1.
import type { Workspace } from "../../kernels/workspace";
import { accrued, type Curve } from "../../market/curve";
import type { GrowthLaw } from "../claims/growth";
import type { Heston } from "../heston/parameters";
import type { Reading, Steps } from "../steps";

/** docs/scenarios.md explains each. A model reads those that it lists. */
export interface EquityParameters {
  readonly equityVol: Curve | Heston;
  readonly dividend: Curve;
  readonly equityCorrelation: number;
  /** The expected return above the short rate. Any but 0 makes the index real-world. */
  readonly equityPremium: number;
}

/** The shocks of a whole block of paths, with a row a step, for a model that works on blocks. */
export interface EquityBlock {
  readonly workspace: Workspace;
  readonly returns: Float64Array;
  readonly states: Float64Array;
  /** Fills the rows with further normals for that step. The first rows are the same however many are asked for. */
  spareNormals(step: number, out: Float64Array): void;
}

/** One path's inputs. The arrays are filled anew for each path. */
export interface EquityInputs {
  /** A standard normal for each step: for the return, and for the volatility or the regime. */
  readonly returns: Float64Array;
  readonly states: Float64Array;
  /** How many of those steps lie between dates. */
  readonly stride: number;
  /** The rate model's leading shocks, where it has any, and how many of them lie between dates. */
  readonly rates: Float64Array | undefined;
  readonly rateStride: number;
  /** At each date. */
  readonly discount: Reading;
  readonly block: EquityBlock;
}

export interface Walker {
  /** Called for each block of shocks, before its paths are walked. */
  fill?(): void;
  /** Writes the logarithm of the total return index at each date after the first. @param lane in the block */
  walk(logarithms: Float64Array, lane: number): void;
  /** The volatility at each date of the path last walked, for a model that `hasVol`. */
  readonly vols?: Float64Array;
}

export interface EquityModel {
  readonly parameters: readonly (keyof EquityParameters)[];
  /** How many streams of shocks it reads: the return's, then the state's. */
  readonly factors: 1 | 2;
  readonly isMonthly?: boolean;
  readonly hasVol: boolean;
  isRealWorld(parameters: EquityParameters): boolean;
  check?(parameters: EquityParameters): void;
  /** Nominal nanoseconds a path that `fill` takes, over those steps of shocks. */
  blockCost?(parameters: EquityParameters, steps: Steps): number;
  /**
   * The exact law of the discounted total return index after those steps, when risk-neutral, and how far the steps
   * may move an option's price.
   */
  discountedLaw?(parameters: EquityParameters, steps: Steps): { law: GrowthLaw; bias: number };
  /** @param dates those that are reported, after time 0 */
  walker(parameters: EquityParameters, dates: Steps, inputs: EquityInputs): Walker;
}

/** The shocks of the group at that place, as one standard normal. */
export function pooled(shocks: Float64Array, place: number, size: number): number {
  let total = 0;
  for (let at = place * size; at < (place + 1) * size; at++) total += shocks[at];
  return total / Math.sqrt(size);
}

export interface EquityPaths extends Pick<Walker, "fill" | "vols"> {
  walk(lane: number): void;
  /** The logarithm of the index at each date, after dividends are paid away. */
  readonly logarithms: Float64Array;
}

export function equityPaths(
  model: EquityModel,
  parameters: EquityParameters,
  dates: Steps,
  inputs: EquityInputs,
): EquityPaths {
  const { fill, walk, vols } = model.walker(parameters, dates, inputs);
  const logarithms = new Float64Array(dates.count + 1);
  const paid = logarithms.map((_, date) => accrued(parameters.dividend, date / dates.perYear));
  return {
    logarithms,
    vols,
    fill,
    walk(lane) {
      walk(logarithms, lane);
      for (let date = 1; date < logarithms.length; date++) logarithms[date] -= paid[date];
    },
  };
}
