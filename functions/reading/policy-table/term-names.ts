// The terms that a table of policies can hold, and the headers that name them.
import { annuityArguments, annuityOptions, type TermName } from "../fields/annuity";
import { projectedTerms } from "../fields/projected-terms";
import { plainWord } from "../words";

export const policyFields = { ...annuityArguments, ...annuityOptions, ...projectedTerms };

/** These serve a whole block, and no cell can hold one. */
const BLOCK_WIDE: readonly TermName[] = ["dateOrder", "indexHistory", "mortalityTable"];

export const TERM_NAMES = (Object.keys(policyFields) as TermName[]).filter((name) => !BLOCK_WIDE.includes(name));
export const RATES = [
  "participation",
  "cap",
  "floor",
  "spread",
  "buffer",
  "mortality",
  "lapse",
  "surrenderCharge",
] as const;

export const MARKET = ["rate", "dividend", "vol"] as const;
export const SIZES = ["design", "years"] as const;
export const AMOUNTS: readonly TermName[] = ["premium", "account", "benefitBase"];
export const DATES: readonly TermName[] = ["issueDate", "valuationDate"];

/** What describes the policyholder as well as the contract. Such a column is a label too, whether it is read or not. */
export const DESCRIPTIVE: readonly TermName[] = [...DATES, "issueAge", "sex", "issueYear"];

/** Each term's own name, and those that mean nothing else on a policy extract. */
export const SPELLINGS = new Map<string, TermName>([
  ...TERM_NAMES.map((name) => [plainWord(name), name] as const),
  ...RATES.flatMap((name) => ["rate", "rt"].map((word) => [plainWord(name + word), name] as const)),
  ...["parrate", "parrt", "partrate", "partrt"].map((spelling) => [spelling, "participation"] as const),
  ["volatility", "vol"],
  ["dividendyield", "dividend"],
  ["accountvalue", "account"],
  ["indexlevel", "index"],
]);

const PERIOD = "(term|period|segment)";
const INDEX = "(index|idx)(value|val|level)?";

/** What administration systems call the terms, as plain words. Beside a column with a spelling above, each is a label. */
export const SYSTEM_SPELLINGS: readonly (readonly [TermName, RegExp])[] = [
  ["account", /^(av|(account|acct|accumulation|accum)(value|val))$/],
  ["participation", /^(par|(par|participation)pct|(partic|particip|prtcptn)(rate|rt|pct)?)$/],
  ["index", new RegExp(`^((current|curr|cur)${INDEX}|${INDEX}(today|atvaluation(date)?))$`)],
  [
    "startIndex",
    new RegExp(`^(${PERIOD}?(start|starting)${INDEX}|${INDEX}(at)?(${PERIOD}start(date)?|startof${PERIOD}))$`),
  ],
  ["issueDate", /^((policy|contract)?(issue|iss)(date|dt)|dateofissue)$/],
  ["valuationDate", /^((valuation|val|valn)(date|dt)|asof(date|dt))$/],
  ["issueAge", /^(issage|ageatissue)$/],
  ["sex", /^gender$/],
  ["fixedRate", /^(fixedrt|fixed(interest|account)rate)$/],
  ["budget", /^optionbudget$/],
  ["benefitBase", /^(ben|income|(glwb|gmwb|rider)(benefit)?)base$/],
  ["payoutRate", /^(glwb|gmwb|rider|income)payout(rate|rt)$/],
  ["rollUp", /^rollup(rate|rt)$/],
  ["riderFee", /^(rider|glwb|gmwb)(fee|charge|chg)(rate|rt)?$/],
  ["minimumCap", /^(minimum|min)cap(rate|rt)?$/],
  ["renewalCap", /^renewalcap(rate|rt)$/],
];

/** The day on which the period under way began. It is no term, but shows a plan whose period is wrong. */
export const PERIOD_START = new RegExp(`^(${PERIOD}(start|begin)|lastreset)(date|dt)$`);
