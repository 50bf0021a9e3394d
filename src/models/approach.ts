// What the estimator is given: a formula, meshes, and ways to simulate.
import type { Workspace } from "../kernels/workspace";
import type { Integrand } from "../points/sample";
import type { PointSource } from "../points/source";

export const CONSTRUCTIONS = ["incremental", "bridge", "pca", "orthogonal"] as const;
export type Construction = (typeof CONSTRUCTIONS)[number];

/** The order that suits a payoff on the highest or lowest point of a path. */
export const BRIDGE_FIRST = ["bridge", "pca", "orthogonal", "incremental"] as const;

/** One way to simulate a contract. Making it must be cheap; `build` runs in a worker. */
export interface Approach {
  readonly smoothing: boolean;
  readonly control: boolean;
  /** Best first. */
  readonly constructions: readonly Construction[];
  /** The construction to prefer for delta and gamma, where it is not the first. */
  readonly forGreeks?: Construction;
  readonly dimension: number;
  /** Nanoseconds a point, roughly, from the uniforms on. Budgets count these, never the clock. */
  readonly cost: number;
  /** The worst that the integrand does, inside the cube. */
  readonly regularity: "smooth" | "kinked" | "jumps";
  /** Where the values are unbounded, the deviation of their logarithm. Beyond a limit no error bar can be trusted. */
  readonly skew?: number;
  /** The points that `sequence=auto` stands for, where the usual ones are not the best. */
  readonly points?: Pick<PointSource, "sequence" | "refined">;
  /** How many leading coordinates choose a tree's branches, and never become normals. */
  readonly branching?: number;
  /** Rows of values; 1 when left out. */
  readonly outputs?: number;
  /** An error in one output that replicates cannot show, given the rows' means over all points. It joins the error bar. */
  bias?(means: readonly number[], output: number, points: number): number;
  /** For paths made in time steps: how far those may move the value, as a share of a typical payment. */
  readonly stepBias?: number;
  /** Why the first output's error bar cannot be trusted, where the replicates' extremes show that it cannot. */
  doubt?(replicates: readonly Extremes[], points: number): string | undefined;
  /** Whether an output involves nothing random, though others do. */
  isKnown?(output: number): boolean;
  /** Turns one replicate's means into its results, as a ratio estimator does. */
  combine?(means: readonly number[]): number[];
  build(workspace: Workspace, construction: Construction): Integrand;
}

/** A value with no random error, on ever finer meshes. Nothing is worked out until it is asked for. */
export interface Meshes {
  /** Nominal nanoseconds at that level, from 0. Infinity past the last, or where points would reach `aim` sooner. */
  cost(level: number, aim?: number): number;
  /** Each level is much closer than the one before. NaN where it is in doubt. */
  value(level: number): number;
  /** What two levels may both leave out. */
  readonly leastError: number;
  /** What the gap between that level and the one before may hide. Infinity while it says nothing. */
  margin?(level: number): number;
  /** Where nodes could jump as a contract moves: this one's meshes on the nodes of the unmoved one's. */
  alignedWith?(base: Meshes): Meshes;
  /** Names the side of a kink on which that value lies, where only the value shows it. Differences keep to one side. */
  regimeOf?(value: number): string;
  /** Whether a mesh can put the kink a little to one side, so that a contract beside it may be in either regime. */
  readonly isRegimeBlurred?: boolean;
}

/** What a level's error may be, beside its gap from the one before. */
export function unseenAt(meshes: Meshes, level: number): number {
  return meshes.leastError + (meshes.margin?.(level) ?? 0);
}

export interface Valuation {
  /** The value by formula, where there is one. A contract with several outputs has a list. */
  readonly exact?: number | readonly number[];
  /** Where the formula, or a control's mean, is a quadrature and not exact to rounding: how far out it may be. */
  error?(): number;
  /** The approaches that do not rest on that quadrature, if some do. */
  readonly unaided?: readonly Approach[];
  /** Where there is no formula, `auto` tries these before it simulates. */
  readonly meshes?: Meshes;
  /** Names the model, unless it is lognormal. */
  readonly model?: string;
  /** Best first: `auto` takes the first that fits the method asked for. Empty when nothing is random. */
  readonly approaches: readonly Approach[];
}

/** Of one replicate's values. */
export interface Extremes {
  /** From the lowest value to the highest. */
  readonly range: number;
  /** How far the highest or the lowest value stands out from the next. */
  readonly gap: number;
  /** Whether the values end in several that are 0, as a payoff's do. */
  readonly restsOnZero: boolean;
}
