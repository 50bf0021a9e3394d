// From what a call or a row states of an annuity to the terms that the engine values.
import { standingOf, type Dating } from "../../src/annuities/in-force/dated-terms";
import { mortalityRates } from "../../src/annuities/mortality";
import type { AnnuityTerms, ByPolicyYear } from "../../src/annuities/terms";
import { checkPositive } from "../../src/checks";
import { InputError, show } from "../../src/errors";
import { dateOfSerial } from "../../src/market/days";
import type { ProjectionTerms } from "../../src/projection/terms";
import { dayOf } from "./dates";
import type { Account, AnnuityValues, PolicyValues, TermName } from "./fields/annuity";
import { mortalityOptions } from "./fields/mortality";
import { ratesIn } from "./fields/policy-years";

/** An option that was not given is absent, since some yield to others: `elapsed` to the dates, `premium` to the account. */
export type StatedValues = Partial<PolicyValues> &
  Pick<AnnuityValues, "design" | "years" | "rate" | "dividend" | "vol">;

/** An amount below this share of its premium is more likely a percentage, or 1.085 read as 1,085. */
const LEAST_ACCOUNT = 0.25;

/** No account is ten times its premium when the premium is a real sum of money, so the two readings do not overlap. */
export function isAmount(account: number, premium: number): boolean {
  return account > 10 && premium > 10 && account >= LEAST_ACCOUNT * premium;
}

function accountPerPremium(account: Account, premium: number): number {
  checkPositive("premium", premium);
  if (typeof account !== "number") return account.amount / premium;
  if (isAmount(account, premium)) return account / premium;
  const isUnclear = (account > 10 && premium > 10) || (premium > 2 && account > Math.max(2, 0.8 * premium));
  if (!isUnclear) return account;
  throw new InputError(
    `account is ${show(account)} and premium is ${show(premium)}, so it could be an amount or a multiple of the ` +
      `premium. Give an amount as text with its currency, such as "$20,000", or a multiple with premium=1.`,
  );
}

/** With no premium to compare it with, 108 may be a percentage. From here on an account is money. */
export const LEAST_AMOUNT = 1000;

/** Without a premium, an account in money is its own. */
function moneyOf({ account, premium }: StatedValues): Pick<AnnuityTerms, "account" | "premium"> {
  if (account === undefined) return { account, premium };
  const amount = typeof account === "number" ? account : account.amount;
  if (premium !== undefined || (typeof account === "number" && account < LEAST_AMOUNT))
    return { account: accountPerPremium(account, premium ?? 1), premium };
  checkPositive("account", amount);
  return { account: 1, premium: amount };
}

export function datingOf({ issueDate, valuationDate, dateOrder, indexHistory, startIndex }: StatedValues): Dating {
  return {
    issueDate: issueDate && dayOf(issueDate, "issueDate", dateOrder),
    valuationDate: valuationDate && dayOf(valuationDate, "valuationDate", dateOrder),
    indexHistory: indexHistory?.(dateOrder),
    startIndex,
  };
}

/** The terms that the engine takes just as they are read. */
const AS_STATED = [
  ...([
    "design",
    "years",
    "rate",
    "dividend",
    "vol",
    "excessReturn",
    "participation",
    "cap",
    "floor",
    "spread",
    "buffer",
    "reset",
  ] as const),
  ...([
    "observations",
    "months",
    "compounding",
    "fixedRate",
    "fee",
    "budget",
    "minimumCap",
    "guarantee",
    "guaranteeRate",
  ] as const),
  ...([
    "midTerm",
    "tradingCost",
    "startCost",
    "proxy",
    "startYield",
    "bondYield",
    "elapsed",
    "history",
    "index",
  ] as const),
] satisfies (keyof AnnuityTerms)[];

/** The terms that only a mortality table gives a use to. */
export const LIFE_TERMS = ["issueAge", ...Object.keys(mortalityOptions)] as TermName[];

export const withoutTable = (name: TermName): string =>
  `${name} is given, but no mortalityTable for it to apply to. Give one, or leave ${name} out.`;

function mortalityOf(values: StatedValues, issueDate: number | undefined): ByPolicyYear {
  const { years, mortality, mortalityTable: table, issueAge, sex, improvement, baseYear, mortalityMultiplier } = values;
  if (!table) {
    const idle = LIFE_TERMS.find((name) => values[name] !== undefined);
    if (idle) throw new InputError(withoutTable(idle));
    // No table has a mortality of 0, so only the year of maturity, which changes no value, may be left empty.
    return ratesIn(mortality ?? 0, years, Number.isInteger(years) ? 1 : 0);
  }
  if (mortality) throw new InputError("mortality and mortalityTable are both given. Keep one.");
  if (!issueAge)
    throw new InputError("There is a mortalityTable, and issueAge is missing, 0 or blank. Give the age at issue.");
  const issueYear =
    values.issueYear ?? (issueDate === undefined ? undefined : dateOfSerial(issueDate).getUTCFullYear());
  return mortalityRates({ table, issueAge, years, sex, improvement, baseYear, issueYear, mortalityMultiplier });
}

/** Whether a policy at issue has an issue date only to say in which year its mortality starts. */
function isDatedForMortality({
  valuationDate,
  improvement,
  account,
  history,
  startIndex,
  indexHistory,
}: StatedValues): boolean {
  return improvement !== undefined && (valuationDate ?? account ?? history ?? startIndex ?? indexHistory) === undefined;
}

export function annuityTerms(values: StatedValues): AnnuityTerms {
  const { years } = values;
  const terms: Record<string, unknown> = moneyOf(values);
  for (const name of AS_STATED) if (values[name] !== undefined) terms[name] = values[name];
  for (const name of ["lapse", "surrenderCharge", "renewalCap"] as const) {
    if (values[name] !== undefined) terms[name] = ratesIn(values[name], years);
  }
  const dating = datingOf(values);
  terms.mortality = mortalityOf(values, dating.issueDate);
  if (isDatedForMortality(values)) terms.elapsed ??= 0;
  return Object.assign(terms as unknown as AnnuityTerms, standingOf(terms as unknown as AnnuityTerms, dating));
}

export type PolicyTerms = AnnuityTerms & ProjectionTerms;

export function projectionTerms(values: StatedValues): ProjectionTerms {
  const {
    payoutRate,
    benefitBase,
    incomeAge,
    rollUp,
    riderFee,
    stepUp,
    expense,
    hedgeEfficiency,
    mvaRate,
    dynamicLapse,
  } = values;
  const [issueAge, withdrawal] = [values.issueAge || undefined, ratesIn(values.withdrawal ?? 0, values.years)];
  return {
    payoutRate,
    benefitBase,
    issueAge,
    incomeAge,
    rollUp,
    riderFee,
    stepUp,
    withdrawal,
    expense,
    hedgeEfficiency,
    mvaRate: mvaRate || undefined,
    dynamicLapse,
  };
}
