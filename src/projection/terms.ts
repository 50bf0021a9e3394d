// A projection's policies, basis, scenarios and outputs, as plain data.
import type { AnnuityTerms, ByPolicyYear } from "../annuities/terms";
import type { Curve } from "../market/curve";
import type { ScenarioSet } from "../scenarios/set";

export const MOST_PROJECTED_YEARS = 100;

export const DYNAMIC_LAPSES = ["none", "vm22"] as const;

/** What a projection adds to a policy's terms. */
export interface ProjectionTerms {
  /** A lifetime withdrawal rider pays this share of the benefit base each year. At 0 there is no rider. */
  readonly payoutRate?: number;
  /** Today's, in money. The premium when left out. */
  readonly benefitBase?: number;
  readonly issueAge?: number;
  readonly incomeAge?: number;
  /** The base's yearly growth, up to and including the anniversary on which income starts. */
  readonly rollUp?: number;
  /** A share of the base, taken from the account on each anniversary. */
  readonly riderFee?: number;
  /** Whether the base rises to the account on each anniversary. */
  readonly stepUp?: boolean;
  /** The share of the account that those with no income take. */
  readonly withdrawal?: ByPolicyYear;
  /** What the insurer spends on each anniversary, as a share of the account. */
  readonly expense?: number;
  /** The share of each index credit that its hedge pays. 1 when left out. */
  readonly hedgeEfficiency?: number;
  /** The yield at issue, for a market value adjustment. Without it there is none. */
  readonly mvaRate?: number;
  readonly dynamicLapse?: (typeof DYNAMIC_LAPSES)[number];
}

/** `vol` and `dividend` price the hedges, and default to the scenario set's. */
export type ProjectedPolicy = Omit<AnnuityTerms, "rate" | "vol" | "dividend" | "measure"> &
  Partial<Pick<AnnuityTerms, "vol" | "dividend">> &
  ProjectionTerms;

/** What serves the whole block. */
export interface ProjectionBasis {
  readonly curve: Curve;
  readonly years: number;
  /** The share of the gap to the market that the portfolio's yield closes each year. 0 when left out. */
  readonly turnover?: number;
  /** Annual effective. Today's five-year yield plus `creditSpread` when left out. */
  readonly earnedRate?: number;
  readonly creditSpread?: number;
}

export const FLOWS = [
  "deaths",
  "surrenders",
  "withdrawals",
  "income",
  "maturities",
  "benefits",
  "expenses",
  "optionCost",
  "optionPayoff",
  "net",
  "credits",
  "fees",
  "claims",
] as const;
export type Flow = (typeof FLOWS)[number];

export const BALANCES = ["account", "inForce"] as const;
export type Balance = (typeof BALANCES)[number];

export const PROJECTION_OUTPUTS = [...FLOWS, ...BALANCES, "reserve"] as const;
export type ProjectionOutput = (typeof PROJECTION_OUTPUTS)[number];

/** A user's own. Each row has `years` + 1 or 12·`years` + 1 entries, time 0 first. */
export interface GivenScenario {
  /** Levels, or the annual growth. */
  readonly index?: ArrayLike<number> | number;
  /** Five-year and three-month half-yearly par yields. */
  readonly yields?: ArrayLike<number>;
  readonly shorts?: ArrayLike<number>;
}

/** Scenarios are numbered from 1. With `given`, `first` only numbers them. */
export type ProjectionScenarios =
  | { readonly set: Omit<ScenarioSet, "curve" | "years">; readonly scenarios: number; readonly first?: number }
  | { readonly given: Iterable<GivenScenario> | AsyncIterable<GivenScenario>; readonly first?: number };
