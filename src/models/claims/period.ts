// The return of one crediting period, and what a model may know of it.
import type { PriceLaw } from "../paths";

/** How fixings make a return. A return from point to point is the average of one fixing. */
export type Style = "average" | "highest" | "capped-sum";

export interface PeriodReturn {
  readonly style: Style;
  /** Past ones included. */
  readonly fixings: number;
  /** The index before the first step: over the period's start, or for a capped sum over the last fixing. */
  readonly level: number;
  /** Of the past fixings: their sum or their highest over the start, or the sum of their capped returns. */
  readonly known: number;
  /** Infinity without one. */
  readonly monthlyCap: number;
}

/** The fixings still to come, of which there is at least one. Times are in years. */
export interface PeriodDates {
  /** From today to the period's start, or 0 for one under way. */
  readonly from: number;
  /** From then to the first fixing, and between the later ones. */
  readonly lead: number;
  readonly gap: number;
  readonly count: number;
}

/** The law of a period's return X. */
export interface ReturnLaw {
  /** E(X − strike)⁺. */
  call(strike: number): number;
  /** P(X ≥ strike), for a period with one fixing. */
  chanceOfAtLeast(strike: number): number;
  /** Whether it is a quadrature, whose error the gap to a rough one measures. */
  readonly isApproximate?: boolean;
}

/** How closely a model should work out its periods. */
export interface Detail {
  readonly isRough?: boolean;
  /** For one policy of many: laws may be interpolated over the day on which they start, so that policies share them. */
  readonly isShared?: boolean;
}

export interface PeriodLaw {
  /** About that of the logarithm of the whole period's growth. It is 0 when nothing is random. */
  readonly variance: number;
  /** As in `prices`, but known without making them. */
  readonly dimension: number;
  readonly cost: number;
  /** Whether its credit is better drawn from `returnLaw` than from paths, even with one fixing. */
  readonly hasDearPaths?: boolean;
  /** Names the model, unless it is lognormal. */
  readonly model?: string;
  /** The fixings to come, for an index that starts at `level`. Its paths may read only a sample's normals. */
  prices(level: number): PriceLaw;
  /** Undefined for a return that has to be simulated. */
  returnLaw(shape: PeriodReturn): ReturnLaw | undefined;
  /**
   * Where the index's level is all that later fixings depend on: its lognormal move over the first `wait` years, and the
   * law of the rest. Undefined if a fixing comes by then.
   */
  after?(wait: number): { drift: number; variance: number; rest: PeriodLaw } | undefined;
}

export interface IndependentPeriods {
  /** Whether a period's law is the same whenever it starts. */
  readonly isSteady: boolean;
  lawOf(dates: PeriodDates): PeriodLaw;
}

export interface DatedReturn extends PeriodReturn {
  readonly dates: PeriodDates;
}

/** Successive periods that depend on each other. */
export interface LinkedPeriods {
  /** The law of one period by itself. */
  returnLaw(period: DatedReturn): ReturnLaw;
  /** That of a later period as seen at its start, in each of the states that the model may then be in. */
  startingLaws(period: DatedReturn): ReturnLaw[];
  /**
   * Σ weights[k]·E(F₁·…·Fₖ), from k = 0, where each F is a function of its own period's return.
   * @param factor the mean of F under any law of that return. Like the weights, F is never negative.
   */
  meanOfProducts(
    periods: readonly DatedReturn[],
    factor: (law: ReturnLaw, period: number) => number,
    weights: readonly number[],
  ): number;
}
