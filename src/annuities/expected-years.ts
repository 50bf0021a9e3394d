// A contract year by year, under the risk-neutral law.
import { UnavailableError } from "../errors";
import type { EstimateOptions, Pricer } from "../estimate/estimate";
import { checkMarket } from "../models/table";
import { checkPolicy } from "./annuity";
import { keptBy, notionalAt } from "./fee";
import { guaranteeAt, policyDates } from "./payments";
import type { AnnuityContract, AnnuityTerms } from "./terms";

export interface ProjectedYear {
  /** An anniversary still to come, or the maturity, in years from issue. */
  year: number;
  /** The expected credit since the row before, as a rate and before any fee. It is 0 in a year without a reset. */
  credit: number;
  /** The expected account after that day's fee, and the guarantee, for one policy that is still in force. */
  account: number;
  guarantee: number;
  /** The share of today's policies left after that day's deaths and lapses. */
  inForce: number;
}

/** Per 1 of premium. A yearly credit is the ratio of two accounts, so it is out by as much. */
const MOST_ERROR = 0.0005;

export async function projectAnnuity(
  engine: Pricer<AnnuityContract>,
  terms: AnnuityTerms,
  options: Omit<EstimateOptions, "greeks"> = {},
): Promise<ProjectedYear[]> {
  const { premium = 1, account = 1 } = terms;
  checkMarket(terms);
  const calendar = checkPolicy(terms);
  const dates = policyDates(terms, calendar);
  const counts = [...new Set(dates.map(({ credits }) => credits))].filter((credits) => credits > 0);
  const contracts = counts.map((accountAfter): AnnuityContract => ({
    ...terms,
    product: "annuity",
    accountAfter,
  }));
  const estimates = await engine.priceAll(contracts, options);
  const rough = estimates.find(({ model, halfWidth = 0 }) => model && halfWidth > MOST_ERROR * premium);
  if (rough) {
    throw new UnavailableError(
      `Under this model the expected account is known only to ±${rough.halfWidth!.toPrecision(2)}, and a projection has no ` +
        `error bar to show that. Ask for the price, or give a tolerance of ${MOST_ERROR} or less.`,
    );
  }
  // These are gross of the fees to come.
  const accounts = dates.map(({ credits }) => estimates[counts.indexOf(credits)]?.value ?? premium * account);
  return dates.map(({ year, inForce }, row) => {
    const before = accounts[row - 1] ?? premium * account;
    return {
      year,
      credit:
        (accounts[row] - before) /
          (terms.compounding === "simple" ? premium * notionalAt(terms, calendar, year) : before) || 0,
      account: accounts[row] * keptBy(terms, calendar, year),
      guarantee: premium * guaranteeAt(terms, year),
      inForce,
    };
  });
}
