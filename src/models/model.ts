// The seam between products and models. A model must offer paths. Whatever else it offers makes a price quicker, and
// a product that finds no such offer simulates its payoff as it stands.
import { InputError } from "../errors";
import type { Curve } from "../market/curve";
import type { Carry, Forwards } from "../market/market";
import type { Approach, Valuation } from "./approach";
import type { BarrierOption } from "./claims/barrier";
import type { ClippedSum } from "./claims/clipped-sum";
import type {
  AssetOption,
  AverageOption,
  EarlyExercise,
  ExtremeOption,
  Pays,
  StepDigital,
  Vanilla,
} from "./claims/options";
import type { Detail, IndependentPeriods, LinkedPeriods, Style } from "./claims/period";
import type { PathOption, PriceLaw } from "./paths";

/** One derivative, as a weighted sum of the same option's values under moved laws. */
export interface Derivative<Law, Option> {
  readonly order: 1 | 2;
  /** The first derivative's terms, even where the second is wanted. */
  terms(): readonly { weight: number; law: Law; option: Option }[];
}

/** Gives an approach its Greeks directly, or undefined to leave them to differences. */
export type WithGreeks = (approach: Approach) => Approach | undefined;

/**
 * One underlying on the dates that a product has stated. Each offer takes the payoff as data and as it stands on paths,
 * and gives the formula if there is one, and every approach in the order that is best under this model.
 */
export interface DatedLaw extends PriceLaw {
  european?(option: Vanilla, onPaths: PathOption): Valuation;
  average?(option: AverageOption, onPaths: PathOption): Valuation;
  averageGreeks?(option: AverageOption, derivatives: readonly Derivative<this, AverageOption>[]): WithGreeks;
  digital?(option: AverageOption, pays: Pays, onPaths: PathOption): Valuation;
  stepDigital?(option: StepDigital, onPaths: PathOption): Valuation;
  /** @param isEven whether the dates are equally spaced from today */
  extreme?(option: ExtremeOption, isEven: boolean, onPaths: PathOption): Valuation;
  /** @param watched how many of the dates are: all, or all but the last */
  barrier?(option: BarrierOption, watched: number, onPaths: PathOption): Valuation;
  clippedSum?(option: ClippedSum, onPaths: PathOption): Valuation;
}

/** One underlying at every moment. Its prices are those on dates of the model's choosing, which end at maturity. */
export interface ContinuousLaw extends PriceLaw {
  extreme(option: ExtremeOption): Valuation;
  barrier(option: BarrierOption): Valuation;
}

/** Several assets on one date. */
export interface AssetLaw extends PriceLaw {
  sum(option: AssetOption, onPaths: PathOption): Valuation;
  sumGreeks(option: AssetOption, derivatives: readonly Derivative<this, AssetOption>[]): WithGreeks;
  geometric(option: AssetOption, onPaths: PathOption): Valuation;
  extreme(option: AssetOption & ExtremeOption, onPaths: PathOption): Valuation;
  /** For each asset, the relative move that shifts Σ amount·growth by one deviation of that sum. */
  reachInSum(amounts: readonly number[]): number[];
  /** For each asset, the least deviation of its ratio to another, within which the best or the worst changes hands. */
  reachInRatios(): number[];
}

/** What a contract reads: prices, their extreme, the returns between dates, or crediting periods of some style. */
export type Work = "prices" | "extreme" | "returns" | Style;

/** The law of one underlying, as one form of `vol` gives it. */
export interface Model<Vol> {
  /** Throws an InputError unless that `vol` can be used. */
  check(name: string): void;
  /** @param times rising, in years from today */
  on(market: Forwards, times: readonly number[]): DatedLaw;
  continuous?(market: Forwards, years: number): ContinuousLaw;
  /** No simulation stands behind this, so its valuation has a formula or meshes. */
  earlyExercise?(market: Forwards, option: EarlyExercise): Valuation;
  /** Offered only where the returns of separate periods are independent. */
  periods?(carry: Carry, detail: Detail): IndependentPeriods;
  /** Or where they are not. */
  linkedPeriods?(carry: Carry, detail: Detail): LinkedPeriods;

  /** Implied volatilities near the money. They scale the steps of Greeks, and never enter a price. */
  readonly atTheMoney: Curve;
  /** The move that vega measures, for a contract of that many years. */
  shift(years: number): { apply(amount: number): Vol; width: number; least: number };
  /** The `vol` seen that many years from now, for theta. */
  later(time: number): Vol;
  /** The `vol` after rates have moved by that much, for rho, where it depends on the forwards. */
  afterRateMove?(amount: number): Vol;
}

export function continuousLaw(model: Model<unknown>, market: Forwards, years: number): ContinuousLaw {
  if (model.continuous) return model.continuous(market, years);
  throw new InputError("fixings is continuous, which this model of vol cannot watch. Give a number of dates.");
}
