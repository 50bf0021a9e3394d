// What payoffs see of the underlying, under any model.
import { Workspace } from "../kernels/workspace";
import type { Sample } from "../points/sample";
import type { Approach, Construction } from "./approach";

/** A block of paths, with a row for each date or asset. */
export interface Paths {
  /** Builds the paths of a new sample. */
  draw(sample: Sample): void;
  prices(): Float64Array;
  logarithms(): Float64Array;
  /** The sample's coordinates after those that the paths took. */
  spareUniforms(): Float64Array;
}

/** The joint law of some prices: one underlying's on rising dates, or several assets' on one date. */
export interface PriceLaw {
  readonly forwards: readonly number[];
  /** The largest standard deviation of any log price. It is 0 when nothing is random. */
  readonly deviation: number;
  /** Its like for a power of the last price, where heavy tails make that more than the power times `deviation`. */
  deviationOfPower?(power: number): number;
  /** The coordinates that a path takes, and its nominal nanoseconds. */
  readonly dimension: number;
  readonly cost: number;
  /** For paths made in time steps: how far those may move a price, over the spot, and how far a chance. */
  readonly stepBias?: { readonly price: number; readonly chance: number };
  /** Names the model, unless it is lognormal. */
  readonly model?: string;
  /** @param gradient how much each log price matters to the payoff, for the orthogonal construction */
  paths(workspace: Workspace, construction: Construction, gradient: readonly number[]): Paths;
}

/** Given a workspace, the function that writes the present value of each path in a block. */
export type Payoff = (workspace: Workspace) => (paths: Paths, values: Float64Array) => void;

/** A payoff as it stands, with what a simulation needs to know of it. */
export interface PathOption {
  readonly payoff: Payoff;
  /** How much each price matters. It aims the orthogonal construction, and weights the default control. */
  readonly weights: readonly number[];
  /** Best first. */
  readonly constructions: readonly Construction[];
  readonly regularity: Approach["regularity"];
  readonly isBounded: boolean;
  /** Nominal nanoseconds a path for the payoff, when it is dearer than a pass over the prices. */
  readonly cost?: number;
}
