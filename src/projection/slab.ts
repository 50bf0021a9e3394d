// Policies in the compact form in which they are kept, and sent to workers.
import type { Strategy } from "./hedges";

/** Policies whose later periods have the same dates, credits and hedges. */
export interface Cohort {
  readonly strategy: Strategy;
  /** 0 without one. */
  readonly budget: number;
  /** Months from today to the next anniversary, from 1 to 12. */
  readonly month: number;
  /** The anniversary on which the period under way ends, counting the next as 0. */
  readonly firstReset: number;
  /** Of the later periods, in order. */
  readonly renewalCaps?: readonly number[];
  /** Whether its hedges have a price. */
  readonly isPriced: boolean;
}

/** Where a policy keeps each of its numbers. Amounts are in money, a flag is 0 or 1, and a column is a place among the slab's. */
export const POLICY = {
  /** A column has a rate for each anniversary to come, up to the maturity. */
  mortalityColumn: 0,
  lapseColumn: 1,
  chargeColumn: 2,
  withdrawalColumn: 3,
  premium: 4,
  account: 5,
  isSimple: 6,
  fee: 7,
  /** As of the anniversary before the next. */
  guarantee: 8,
  guaranteeRate: 9,
  /** Of the period under way: its terms, what it has seen, how many fixings are to come, and the month of the last. */
  cap: 10,
  participation: 11,
  level: 12,
  known: 13,
  fixingsLeft: 14,
  lastFixing: 15,
  payoutRate: 16,
  benefitBase: 17,
  /** The anniversary on which income starts, counting the next as 0. */
  incomeStart: 18,
  rollUp: 19,
  riderFee: 20,
  stepUp: 21,
  expense: 22,
  hedgeEfficiency: 23,
  /** NaN without an adjustment. */
  mvaRate: 24,
  isDynamic: 25,
  size: 26,
} as const;

/** One task's policies, which have their anniversaries in one month. */
export interface Slab {
  readonly month: number;
  readonly columns: readonly (readonly number[])[];
  /** With how many policies each has here, and the most anniversaries that any of them has. */
  readonly cohorts: readonly { cohort: Cohort; count: number; anniversaries: number }[];
  /** Cohort after cohort. */
  readonly policies: Float64Array;
  /** Nominal nanoseconds a scenario. */
  readonly work: number;
}
