// What the forms call products, fields and choices. Whatever is not here is spelled out from its name.
import type { Declaration } from "../../functions/calls/declaration";
import type { Field } from "../../functions/reading/fields/kinds";

const TITLES: Record<string, string> = {
  EIA: "Indexed annuity",
  EIASOLVE: "Annuity cap or rate from a budget",
  EUROPEAN: "European option",
  AMERICAN: "American or Bermudan option",
  ASIAN: "Asian (average) option",
  LOOKBACK: "Lookback option",
  BARRIER: "Barrier option",
  DIGITAL: "Digital option",
  CLIQUET: "Cliquet",
  SPREAD: "Spread option",
  BASKET: "Basket option",
  PAYOFF: "Your own payoff formula",
};

/** By name, or by function and name where it means something else there. */
const LABELS: Record<string, string> = {
  type: "Call or put",
  spot: "Spot price",
  rate: "Risk-free rate",
  dividend: "Dividend yield",
  vol: "Volatility",
  "surface.spot": "Spot of quotes",
  "surface.valuationDate": "Date of quotes",
  "surface.strikes": "Strikes",
  "surface.tenors": "Tenors",
  "surface.units": "Units",
  "surface.across": "Across",
  "surface.dateOrder": "Order of their dates",
  years: "Term",
  fixings: "Fixing dates",
  output: "Cell shows",
  design: "Crediting method",
  unknown: "Solve for",
  target: "Option budget",
  match: "Budget pays for",
  reset: "Crediting period",
  observations: "Readings a year",
  months: "Months averaged",
  guarantee: "Guaranteed share",
  mortality: "Mortality rates",
  lapse: "Lapse rates",
  surrenderCharge: "Surrender charges",
  elapsed: "Time since issue",
  account: "Account value",
  history: "Index history",
  index: "Index today",
  fee: "Yearly fee",
  excessReturn: "Excess-return index",
  renewalCap: "Renewal caps",
  budget: "Renewal budget",
  midTerm: "Paid in mid-term",
  proxy: "Bond write-off",
  startCost: "Options at start",
  startYield: "Bond yield at start",
  bondYield: "Bond yield today",
  indexHistory: "Daily closes",
  startIndex: "Index at start",
  "EIABLOCK.policies": "Extract",
  by: "Total by",
  horizon: "Projection",
  "EIABLOCK.model": "Scenarios from",
  stepUp: "Step-up",
  rollUp: "Roll-up",
  withdrawal: "Withdrawal rates",
  mvaRate: "Yield for the adjustment",
  dynamicLapse: "Dynamic lapses",
  skipErrors: "Skip rows in error",
  yieldPaths: "Five-year yields",
  shortPaths: "Three-month yields",
  fundHolds: "Its figures are",
  yieldUnits: "Yields are",
  fileSteps: "Dates a year",
  plans: "Table of plans",
  columns: "Table of columns",
  includeSpot: "Spot is a fixing",
  pastCount: "Past fixings count",
  pastExtreme: "High or low so far",
  knock: "Knock in or out",
  lower: "Lower barrier",
  upper: "Upper barrier",
  trigger: "Decided by",
  localFloor: "Period floor",
  localCap: "Period cap",
  globalFloor: "Overall floor",
  globalCap: "Overall cap",
  "AMERICAN.fixings": "Exercise dates",
  rebateAt: "Rebate is paid",
  "CLIQUET.fixings": "Periods",
  spot1: "First price",
  spot2: "Second price",
  dividend1: "First dividend",
  dividend2: "Second dividend",
  vol1: "First volatility",
  vol2: "Second volatility",
  weight1: "First quantity",
  weight2: "Second quantity",
  spots: "Spot prices",
  weights: "Quantities",
  dividends: "Dividend yields",
  vols: "Volatilities",
  combine: "Combined as",
  repair: "Repair matrix",
  formula: "Payoff",
  model: "Rate model",
  curve: "Yield curve",
  "SCENARIOS.years": "Projection",
  first: "First scenario",
  stepsPerYear: "Steps a year",
  quote: "Yields stated as",
  rateVol: "Rate volatility",
  shortRate: "Short rate today",
  longRate: "Long-run rate",
  volTiming: "Volatility timing",
  equity: "Equity model",
  equityVol: "Equity volatility",
  equityCorrelation: "Equity correlation",
};

const CHOICES: Record<string, string> = {
  "point-to-point": "Point-to-point",
  "high-water": "High-water mark",
  "dual-directional": "Dual-directional",
  stderr: "Standard error",
  low: "Low end of 95%",
  high: "High end of 95%",
  maturity: "Change with term",
  greeks: "Table of Greeks",
  all: "Full details",
  contract: "Contract value",
  projection: "Table by year",
  interim: "Interim value",
  given: "My own",
  "new-york": "The New York 7",
  vm22: "As in VM-22",
  net: "Net outgo",
  fees: "Rider fees",
  market: "Market value",
  expiry: "At expiry",
  hit: "At the hit",
  max: "Highest",
  min: "Lowest",
  TRUE: "Yes",
  FALSE: "No",
  flat: "Forward curve",
  "hull-white": "Hull-White",
  cir: "Cox-Ingersoll-Ross",
  "bdt-tree": "Black-Derman-Toy",
  "hull-white-tree": "Hull-White tree",
  airg: "Academy-style",
  rsln: "Regime-switching",
  slv: "Stochastic volatility",
  short: "Short rate",
  discount: "Discount factor",
  equity: "Equity index",
  return: "Equity return",
  growth: "Equity growth",
};

function spelledOut(name: string): string {
  const words = name.replace(/([a-z])([A-Z\d])/g, "$1 $2").replaceAll("-", " ");
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
}

export function titleOf({ name }: Declaration): string {
  return TITLES[name] ?? `QMC.${name}`;
}

export function labelOf(declaration: Declaration, name: string): string {
  return LABELS[`${declaration.name}.${name}`] ?? LABELS[name] ?? spelledOut(name);
}

/** A function's message, with the name that it starts with, and any that it asks for, as the form has them. */
export function inWords(declaration: Declaration, message: string): string {
  const names = Object.keys({ ...declaration.arguments, ...declaration.options });
  return message
    .replace(/^\w+/, (first) => (names.includes(first) ? labelOf(declaration, first) : first))
    .replace(/Add (spot|valuationDate)= with/, (_, option) => `Fill in "${LABELS[`surface.${option}`]}" with`);
}

/** A number stands for the yield at that tenor. */
export function choiceLabel(choice: string | number): string {
  const tenor = Number(choice);
  if (tenor > 0) return tenor < 1 && (12 * tenor) % 1 === 0 ? `${12 * tenor}-month yield` : `${tenor}-year yield`;
  return CHOICES[choice] ?? spelledOut(String(choice));
}

export function isPercentage({ kind }: Field, name: string): boolean {
  return (
    kind === "percent" ||
    kind === "curve" ||
    ["mortality", "lapse", "surrenderCharge", "renewalCap", "withdrawal"].includes(name)
  );
}
