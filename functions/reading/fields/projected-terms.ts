// The terms of a policy that only a projection reads.
import { DYNAMIC_LAPSES } from "../../../src/projection/terms";
import { blankAs, boolean, keepingZeros, number, optional, orWord, share, word } from "./kinds";
import { byPolicyYear } from "./policy-years";

export const projectedTerms = {
  payoutRate: share(
    "The share of the benefit base that a lifetime withdrawal rider pays each year. At 0 there is no rider.",
  ),
  benefitBase: optional(number("The rider's benefit base today, in money. Left out, the premium."), undefined),
  incomeAge: optional(number("The age, as issueAge plus policy years, from which the rider pays.", "count"), undefined),
  rollUp: share("The base's yearly growth, up to and including the anniversary on which income starts."),
  riderFee: share("The share of the base taken from the account on each anniversary."),
  stepUp: optional(boolean("Whether the base rises to the account on each anniversary."), false),
  withdrawal: byPolicyYear("The share of the account that those with no income take at each anniversary."),
  expense: share("What the insurer spends on each anniversary, as a share of the account."),
  hedgeEfficiency: keepingZeros(optional(number("The share of each index credit that its hedge pays.", "percent"), 1)),
  mvaRate: optional(
    orWord(
      number(
        "The yield at issue, which turns on a market value adjustment while there is a surrender charge. At 0 or none there is no adjustment.",
        "percent",
      ),
      "none",
      0,
    ),
    undefined,
  ),
  dynamicLapse: blankAs(
    word(
      "vm22 moves lapse with the gap between the budget and market yields, in the manner of VM-22. It needs budget.",
      DYNAMIC_LAPSES,
    ),
    "none",
  ),
};
