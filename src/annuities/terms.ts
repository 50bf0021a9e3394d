// An equity-indexed annuity as plain data. docs/annuity-guide.md explains each term.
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
] as const;
export type Design = (typeof DESIGNS)[number];

export const COMPOUNDINGS = ["compound", "simple"] as const;
export const MEASURES = ["price", "contract"] as const;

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
  /** `contract` is the present value of the benefits. `price`, the default, is that less their value with no credits. */
  readonly measure?: (typeof MEASURES)[number];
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

  /** The share of the premium that is guaranteed, and the annual effective rate at which it grows. */
  readonly guarantee?: number;
  readonly guaranteeRate?: number;
  readonly mortality?: ByPolicyYear;
  readonly lapse?: ByPolicyYear;
  readonly surrenderCharge?: ByPolicyYear;

  /** Years since issue. Whatever falls due today has happened. */
  readonly elapsed?: number;
  /** At the last reset, per 1 of premium. */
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
