// An equity-indexed annuity as plain data. docs/annuities.md explains each term.
import type { Curve } from "../market/curve";
import type { Detail } from "../models/claims/period";
import type { Volatility } from "../models/table";

export const DESIGNS = [
  "point-to-point",
  "annual-reset",
  "monthly-average",
  "monthly-sum",
  "high-water",
  "asian-end",
  "trigger",
  "dual-directional",
  "fixed",
] as const;
export type Design = (typeof DESIGNS)[number];

export const COMPOUNDINGS = ["compound", "simple"] as const;
export const MEASURES = ["price", "contract"] as const;
export const MID_TERMS = ["account", "market"] as const;
export const PROXIES = ["linear", "geometric"] as const;

/** One rate for every year, or a rate for each policy year from the first. */
export type ByPolicyYear = number | readonly number[];

export interface AnnuityTerms {
  readonly design: Design;
  /** The full term from issue, even for a policy in force. */
  readonly years: number;
  /** Tenors are measured from today. */
  readonly rate: Curve;
  readonly dividend: Curve;
  readonly vol: Volatility;
  /** The index then has no drift but minus `dividend`. */
  readonly excessReturn?: boolean;
  /**
   * `contract` is the present value of the benefits. `price`, the default, is that less their value with no credits.
   * `interim` is the account's value between resets, as a bond and this period's options.
   */
  readonly measure?: (typeof MEASURES)[number] | "interim";
  /** 1 when left out. */
  readonly premium?: number;

  /** 1 when left out. */
  readonly participation?: number;
  /** For each period, or with `monthly-sum` for each month. None when left out. */
  readonly cap?: number | "none";
  /** For each period. 0 when left out. */
  readonly floor?: number | "none";
  readonly spread?: number;
  readonly buffer?: number;
  /** Years in a crediting period. The design decides when it is left out. */
  readonly reset?: number;
  /** For `high-water`: how many a year, 1 when left out. */
  readonly observations?: number;
  /** For `asian-end`: how many month-ends are averaged, 12 when left out. */
  readonly months?: number;
  readonly compounding?: (typeof COMPOUNDINGS)[number];
  /** For `fixed`: the annual effective rate that it credits. */
  readonly fixedRate?: number;
  /** A share of the account, taken on each anniversary after the credit. */
  readonly fee?: number;

  /** The cap of the periods after the one under way, by the policy year in which each starts. 0 is none given. */
  readonly renewalCap?: ByPolicyYear;
  /** Or what each of those periods' credits costs at its start, a year and per 1 of account. 0 is none given. */
  readonly budget?: number;
  /** The least cap that a budget may set. */
  readonly minimumCap?: number;

  /** The share of the premium that is guaranteed, and the annual effective rate at which it grows. */
  readonly guarantee?: number;
  readonly guaranteeRate?: number;
  readonly mortality?: ByPolicyYear;
  readonly lapse?: ByPolicyYear;
  readonly surrenderCharge?: ByPolicyYear;
  /** What deaths and lapses inside a period get: the account at the last reset, or the market value of that at the next. */
  readonly midTerm?: (typeof MID_TERMS)[number];

  /** For `interim`, per 1 of account: what is taken off for unwinding the options, and what they cost at the period's start. */
  readonly tradingCost?: number;
  readonly startCost?: number;
  /** For `interim`: how the bond writes off `startCost`, and its annual effective yields at the period's start and today. */
  readonly proxy?: (typeof PROXIES)[number];
  readonly startYield?: number;
  readonly bondYield?: number;

  /** Years since issue. Whatever falls due today has happened. */
  readonly elapsed?: number;
  /** At the last reset, per 1 of premium, and net of every fee already taken. */
  readonly account?: number;
  /** The index at the start of this period, then at each of its fixings so far. */
  readonly history?: readonly number[];
  /** Today's level. Without it or a history the index stands at 1. */
  readonly index?: number;
}

/** What only the engine adds to a contract's terms. */
export interface WorkingTerms extends AnnuityTerms {
  /** For Greeks: added to today's index, to today's date and to the years left. What has been seen stays as it is. */
  readonly moved?: { readonly index?: number; readonly today?: number; readonly maturity?: number };
  /** For projections: the value is then the mean account after that many more credits, not discounted. */
  readonly accountAfter?: number;
  readonly detail?: Detail;
}

export type AnnuityContract = { readonly product: "annuity" } & WorkingTerms;
