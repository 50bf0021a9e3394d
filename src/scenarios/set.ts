// A scenario set as plain data: what decides its paths, with the defaults and limits.
import { checkBetween, checkPositive, checkRate, checkWhole, checkWord, checkYears } from "../checks";
import { InputError, listed, show } from "../errors";
import { checkRateCurve, checkVolatilityCurve, forwardRate, type Curve } from "../market/curve";
import { QUOTES, type Quote } from "../market/par";
import type { EquityParameters } from "../models/equity/model";
import { EQUITY_MODELS, equityModels, type EquityModelName } from "../models/equity/table";
import {
  checkMeanReversion,
  DEFAULT_MEAN_REVERSION,
  DEFAULT_RATE_VOL,
  VOL_TIMINGS,
  type RateParameters,
} from "../models/rates/model";
import { MOST_TREE_STEPS } from "../models/rates/rate-tree";
import { RATE_MODELS, rateModels, type RateModelName } from "../models/rates/table";
import type { Steps } from "../models/steps";
import { isHeston, isSurface } from "../models/table";

/** docs/scenarios.md explains each. */
export interface ScenarioSet extends Partial<RateParameters>, Partial<EquityParameters> {
  readonly model: RateModelName;
  readonly curve: Curve;
  readonly years: number;
  readonly stepsPerYear?: number;
  /** Independent randomizations, dealt in turn: scenario k is in batch (k − 1) mod `batches`. */
  readonly batches?: number;
  /** How a tenor's yield is stated: a continuous zero rate, or a half-yearly par yield. */
  readonly quote?: Quote;
  readonly equity?: EquityModelName;
}

export type FullSet = Required<ScenarioSet>;

const MOST_STEPS = 8_000;
export const MOST_BATCHES = 1_000;

export function isTree(model: RateModelName): boolean {
  return rateModels[model].isTree ?? false;
}

/** The parameters that the set's models read. */
function parametersOf({ model, equity = "none" }: ScenarioSet): (keyof ScenarioSet)[] {
  return [...rateModels[model].parameters, ...(equityModels[equity]?.parameters ?? [])];
}

/** Every term that decides a set, in the order in which a record of it lists them. */
export function recordedTerms(set: ScenarioSet): (keyof FullSet)[] {
  return ["model", "curve", "years", "stepsPerYear", "batches", "quote", "equity", ...parametersOf(set)];
}

/** Dates after time 0. */
export function stepsOf({ years, stepsPerYear }: FullSet): number {
  return Math.round(years * stepsPerYear);
}

/** Shocks a year. Years, half-years and quarters are read off monthly paths, so all of them agree. */
export function shocksPerYear({ stepsPerYear }: FullSet): number {
  return 12 % stepsPerYear === 0 ? 12 : stepsPerYear;
}

/** The steps of shocks that lead to a date. */
export function shocksTo(set: FullSet, date: number): Steps {
  const perYear = shocksPerYear(set);
  return { count: (date * perYear) / set.stepsPerYear, perYear };
}

type Parameterized = { readonly parameters: readonly (keyof ScenarioSet)[] };

/** A parameter that would be passed over must not look as if it had been used. Nobody expects `flat` to use any. */
function checkUsed<Name extends string>(
  set: ScenarioSet,
  chosen: Name,
  table: Record<Name, Parameterized | undefined>,
): void {
  const all = Object.values<Parameterized | undefined>(table).flatMap((model) => model?.parameters ?? []);
  const own = table[chosen]?.parameters ?? [];
  const unused = all.find((name) => set[name] && !own.includes(name));
  if (!unused || own.length === 0) return;
  throw new InputError(`${unused} is not a parameter of ${chosen}. Leave it out, and set ${listed(own)}.`);
}

/** The fit to a surface is left to the user, who can then see how well the model matches it. */
export function refuseSurface(): never {
  throw new InputError(
    'equityVol is a surface, and scenarios need a model. Give QMC.CALIBRATE("heston", surface, rate, dividend), with equity=heston.',
  );
}

/** A Heston model goes with Heston equity, and with nothing else. */
function checkVolForm({ equity = "none", equityVol }: ScenarioSet): void {
  if (isSurface(equityVol)) refuseSurface();
  if (isHeston(equityVol) === (equity === "heston")) return;
  throw new InputError(
    equity === "heston"
      ? 'equityVol must be a Heston model when equity is heston. Give one from QMC.HESTON, or from QMC.CALIBRATE("heston", …) for a surface.'
      : `equityVol is a Heston model, and equity is ${equity}. Use equity=heston, or leave the model out.`,
  );
}

function checkDates(set: FullSet): void {
  const { years, stepsPerYear, model, equity } = set;
  checkPositive("years", years);
  checkYears("years", years);
  checkWhole("stepsPerYear", stepsPerYear, 1, 366);
  const [steps, most] = [stepsOf(set), isTree(model) ? MOST_TREE_STEPS : MOST_STEPS];
  const given = `years is ${show(years)} and stepsPerYear is ${stepsPerYear}, which makes ${show(years * stepsPerYear)} steps`;
  if (steps < 1 || Math.abs(steps - years * stepsPerYear) > 1e-3) {
    throw new InputError(`${given}. Change one of them to make a whole number.`);
  }
  if (steps > most) throw new InputError(`${given}. ${model} takes up to ${show(most)}, so use fewer.`);
  const monthly = rateModels[model].isMonthly ? model : equityModels[equity]?.isMonthly && equity;
  if (monthly && shocksPerYear(set) !== 12) {
    throw new InputError(`stepsPerYear is ${stepsPerYear}, and ${monthly} is monthly. Use 1, 2, 3, 4, 6 or 12.`);
  }
}

function checkRates(set: FullSet): void {
  checkRate("shortRate", set.shortRate);
  checkRate("longRate", set.longRate);
  checkWord("volTiming", set.volTiming, VOL_TIMINGS);
  checkWord("quote", set.quote, QUOTES);
  checkMeanReversion(set.meanReversion);
  rateModels[set.model].check(set);
  if (set.quote === "zero" && rateModels[set.model].isRealWorld) {
    throw new InputError(`quote is zero, and ${set.model} makes par yields only. Leave quote out.`);
  }
}

/** The set with its defaults filled in. It throws an InputError unless the set can be generated. */
export function completeSet(set: ScenarioSet): FullSet {
  const { model, curve, equity = "none" } = set;
  checkWord("model", model, RATE_MODELS);
  checkWord("equity", equity, EQUITY_MODELS);
  checkRateCurve("curve", curve);
  checkVolForm(set);
  checkUsed(set, model, rateModels);
  checkUsed(set, equity, equityModels);
  const { defaults, isRealWorld } = rateModels[model];
  const full: FullSet = {
    model,
    curve,
    years: set.years,
    stepsPerYear: set.stepsPerYear ?? 12,
    batches: set.batches ?? 1,
    quote: set.quote ?? (isRealWorld ? "par" : "zero"),
    meanReversion: set.meanReversion ?? DEFAULT_MEAN_REVERSION,
    rateVol: set.rateVol ?? defaults?.rateVol ?? DEFAULT_RATE_VOL,
    shortRate: set.shortRate ?? forwardRate(curve, 0),
    longRate: set.longRate ?? defaults?.longRate ?? (typeof curve === "number" ? curve : curve.values.at(-1)!),
    volTiming: set.volTiming ?? "previous",
    equity,
    equityVol: set.equityVol ?? 0.16,
    dividend: set.dividend ?? 0,
    equityCorrelation: set.equityCorrelation ?? 0,
    equityPremium: set.equityPremium ?? 0,
  };
  checkDates(full);
  checkWhole("batches", full.batches, 1, MOST_BATCHES);
  checkRates(full);
  if (!isHeston(full.equityVol)) checkVolatilityCurve("equityVol", full.equityVol);
  checkRateCurve("dividend", full.dividend);
  checkBetween("equityCorrelation", full.equityCorrelation, -1, 1);
  checkRate("equityPremium", full.equityPremium);
  equityModels[equity]?.check?.(full);
  return full;
}
