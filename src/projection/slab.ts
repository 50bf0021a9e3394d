// Policies in the compact form in which they are kept, and sent to workers.
import type { ByPolicyYear } from "../annuities/terms";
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
  mortalityColumn: 0,
  lapseColumn: 1,
  chargeColumn: 2,
  withdrawalColumn: 3,
  years: 4,
  elapsed: 5,
  credited: 6,
  premium: 7,
  account: 8,
  isSimple: 9,
  fee: 10,
  /** As of the anniversary before the next. */
  guarantee: 11,
  guaranteeRate: 12,
  /** Of the period under way: its terms, what it has seen, how many fixings are to come, and the month of the last. */
  cap: 13,
  participation: 14,
  level: 15,
  known: 16,
  fixingsLeft: 17,
  lastFixing: 18,
  payoutRate: 19,
  benefitBase: 20,
  /** The anniversary on which income starts, from issue. */
  incomeYear: 21,
  rollUp: 22,
  riderFee: 23,
  stepUp: 24,
  expense: 25,
  hedgeEfficiency: 26,
  /** NaN without an adjustment. */
  mvaRate: 27,
  isDynamic: 28,
  size: 29,
} as const;

/** One task's policies, which have their anniversaries in one month. */
export interface Slab {
  readonly month: number;
  readonly columns: readonly ByPolicyYear[];
  /** With how many policies each has here, and the most anniversaries that any of them has. */
  readonly cohorts: readonly { cohort: Cohort; count: number; anniversaries: number }[];
  /** Cohort after cohort. */
  readonly policies: Float64Array;
  /** Nominal nanoseconds a scenario. */
  readonly work: number;
}
