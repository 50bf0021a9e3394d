// The arguments and options that the annuity functions share.
import { NEXT_TO_NOTHING } from "../../../src/annuities/budget";
import { COMPOUNDINGS, DESIGNS, MID_TERMS, PROXIES, type Design } from "../../../src/annuities/terms";
import { readIndexHistory } from "../index-history";
import { hasUnit, isMoney, toNumber } from "../numbers";
import { date, dateOrder } from "./dates";
import {
  blankAs,
  boolean,
  cellField,
  keepingZeros,
  list,
  number,
  optional,
  rangeField,
  share,
  word,
  type ValuesOf,
} from "./kinds";
import { cap, dividend, floor, rate, vol } from "./market";
import { issueAge, mortalityOptions, mortalityTable } from "./mortality";
import { byPolicyYear } from "./policy-years";
import { projectedTerms } from "./projected-terms";

/** What product sheets call the designs. "Point-to-point" alone is one period over the whole term. */
const OTHER_NAMES: Record<string, Design> = {
  ...Object.fromEntries(
    ["point-to-point", "pt-to-pt", "ptp", "p2p"].flatMap((name) => [
      ...["annual", "yearly", "one-year", "1-year", "1-yr", "annual-reset"].map((period) => [
        `${period} ${name}`,
        "annual-reset",
      ]),
      [`monthly ${name}`, "monthly-sum"],
    ]),
  ),
  "annual ratchet": "annual-reset",
  "monthly averaging": "monthly-average",
  "high-water mark": "high-water",
  "performance trigger": "trigger",
  "fixed account": "fixed",
  "fixed rate": "fixed",
  "fixed interest": "fixed",
};

/** A number that may be a multiple of the premium, or one that is known to be money. */
export type Account = number | { readonly amount: number };

export const annuityArguments = {
  design: word(
    "How the index return is measured: point-to-point, annual-reset, monthly-average, monthly-sum, high-water, asian-end, trigger, dual-directional, or fixed for an account that credits fixedRate.",
    DESIGNS,
    OTHER_NAMES,
  ),
  years: number("The full term from issue, in years.", "years"),
  rate,
  dividend,
  vol,
  participation: optional(
    number("The share of a gain that counts, before the spread and the cap. 100% when left out.", "percent"),
    1,
  ),
  cap: cap(
    "The most that a period credits. With monthly-sum it caps each month, and with trigger it is the rate credited.",
  ),
  floor: floor("The least that a period credits."),
};

/** Only the interim value reads these. */
export const interimOptions = {
  tradingCost: share("For the interim value: the share of the account taken off for unwinding the options."),
  startCost: keepingZeros(
    optional(
      number(
        "For the interim value: what the options cost at the period's start, per 1. Left out, the price of a new period today.",
        "percent",
      ),
      undefined,
    ),
  ),
  proxy: blankAs(word("For the interim value: how the bond writes off startCost over the period.", PROXIES), "linear"),
  startYield: share("For the interim value: the bond's annual effective yield at the period's start."),
  bondYield: share("For the interim value: the bond's annual effective yield today."),
};

export const annuityOptions = {
  spread: share("What is taken from a gain in each period, after participation and before the cap."),
  buffer: share(
    "The part of a fall that the insurer absorbs in each period, such as 10%. It takes the place of a floor.",
  ),
  reset: optional(
    number(
      "Years in a crediting period. Without it, the whole term for point-to-point, high-water and asian-end, and 1 for the others.",
      "years",
    ),
    undefined,
  ),
  observations: optional(number("For high-water: how many times a year the index is read.", "count"), 1),
  months: optional(number("For asian-end: how many month-ends are averaged.", "count"), 12),
  compounding: blankAs(word("Whether credits compound, or are each a share of the premium.", COMPOUNDINGS), "compound"),
  guarantee: share("The share of the premium that is guaranteed, such as 87.5%."),
  guaranteeRate: share("The annual effective rate at which the guarantee grows from issue."),
  premium: optional(number("The single premium. Values are in proportion to it."), 1),
  mortality: byPolicyYear("The share of policies that end by death at each anniversary."),
  lapse: byPolicyYear("The share of the survivors who surrender at each anniversary."),
  surrenderCharge: byPolicyYear("The share of the account kept on surrender, which is 0 after the column ends."),
  elapsed: keepingZeros(optional(number("Years since issue, for a policy in force.", "years"), 0)),
  account: optional(
    cellField<Account>(
      "number",
      "The account at the last reset, per 1 of premium, such as 1.08. With a currency sign, or where it and premium are both above 10, it is an amount of money. Left out it is 1, but a block needs it after the first reset.",
      (cell, name) => (isMoney(cell) ? { amount: toNumber(cell, name) } : toNumber(cell, name)),
    ),
    undefined,
  ),
  history: optional(
    list("A range of index levels: this period's start, then its fixings up to and including today."),
    [],
  ),
  index: optional(number("Today's level of the index. Delta and gamma are per 1 of it."), undefined),
  fixedRate: share("For fixed: the annual effective rate that it credits."),
  fee: share("The share of the account taken on each anniversary to come, after the credit."),
  excessReturn: keepingZeros(
    optional(
      boolean(
        "TRUE for an index with no drift but minus dividend, which is then its fee. With vol at its target, that is a volatility-controlled index.",
      ),
      false,
    ),
  ),
  renewalCap: byPolicyYear("The cap of the periods after the one under way, by the policy year in which each starts."),
  budget: share(
    "In place of renewalCap: the yearly option budget that sets each later period's cap, or without a cap its participation. 0 or blank is no budget, and the text 0% is one of nothing.",
    (cell, name) => toNumber(cell, name) || (hasUnit(cell) ? NEXT_TO_NOTHING : 0),
  ),
  minimumCap: share("The least cap that the budget may set."),
  midTerm: blankAs(
    word(
      "What deaths and lapses inside a longer period get: the account at the last reset, or its market value.",
      MID_TERMS,
    ),
    "account",
  ),
  ...interimOptions,
  valuationDate: date("Today. With issueDate it gives elapsed."),
  issueDate: date("The day on which the policy was issued."),
  dateOrder,
  indexHistory: optional(
    rangeField(
      "table",
      "Two columns, of dates and the index's closes. With the two dates it gives history and index.",
      readIndexHistory,
    ),
    undefined,
  ),
  startIndex: optional(
    number("The index at the start of the period under way, in place of that day's close."),
    undefined,
  ),
  mortalityTable: optional(mortalityTable, undefined),
  issueAge: optional(issueAge, undefined),
  ...mortalityOptions,
};

export type AnnuityValues = ValuesOf<typeof annuityArguments> & ValuesOf<typeof annuityOptions>;

/** With the terms that only a projection reads. */
export type PolicyValues = AnnuityValues & ValuesOf<typeof projectedTerms>;
export type TermName = keyof PolicyValues;

/** The designs that read a term, where not all do. */
const OWNERS: Partial<Record<TermName, readonly Design[]>> = {
  observations: ["high-water"],
  months: ["asian-end"],
  fixedRate: ["fixed"],
};
const OF_AN_INDEX: readonly TermName[] = [
  "participation",
  "cap",
  "floor",
  "spread",
  "buffer",
  "excessReturn",
  "renewalCap",
  "history",
  "index",
  "indexHistory",
  "startIndex",
  "hedgeEfficiency",
];

/** Whether a design's value can depend on that term. */
export function isTermOf(design: Design, name: TermName): boolean {
  if (design === "trigger" && (name === "participation" || name === "spread")) return false;
  return OWNERS[name]?.includes(design) ?? !(design === "fixed" && OF_AN_INDEX.includes(name));
}
