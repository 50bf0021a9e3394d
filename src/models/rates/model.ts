import { checkBetween, checkDecimal, checkVolatility } from "../../checks";
import type { Curve } from "../../market/curve";
import { unitCoupons, type Payment, type Quote } from "../../market/par";
import type { Factor, Reading, Steps } from "../steps";

export const VOL_TIMINGS = ["previous", "current"] as const;

/** docs/scenarios.md explains each. A model reads the curve, and those that it lists. */
export interface RateParameters {
  readonly curve: Curve;
  readonly meanReversion: number;
  readonly rateVol: number;
  readonly shortRate: number;
  /** The level that rates revert to. */
  readonly longRate: number;
  /** Whether the Academy-style long rate moves with last month's volatility or this month's. */
  readonly volTiming: (typeof VOL_TIMINGS)[number];
}

export const DEFAULT_MEAN_REVERSION = 0.1;
export const DEFAULT_RATE_VOL = 0.014;

export interface RateModel {
  readonly parameters: readonly Exclude<keyof RateParameters, "curve">[];
  /** Where they are not the usual ones. */
  readonly defaults?: Partial<RateParameters>;
  /** A tree has none, and branches on one uniform a step. */
  readonly factors: readonly Factor[];
  readonly isTree?: boolean;
  readonly isMonthly?: boolean;
  /** Real-world yields price no bonds, so they are par yields only and have no martingale to test. */
  readonly isRealWorld?: boolean;
  check(parameters: RateParameters): void;
  /** Today's price of 1 at `time`, for a model that is not fitted to the curve. */
  ownPrice?(parameters: RateParameters, time: number): number;
  paths(parameters: RateParameters, steps: Steps): RatePaths;
}

export const RATE_FACTOR: Factor = { shape: "rate", importance: 1 };

export function checkMeanReversion(meanReversion: number): void {
  checkBetween("meanReversion", meanReversion, 0, 10);
}

/** For a volatility that is scaled by the rate or its root. */
export function checkScaledVol({ rateVol }: RateParameters): void {
  checkVolatility("rateVol", rateVol);
  checkDecimal("rateVol", rateVol, 1);
}

export interface RatePaths {
  /** @param shocks for each of its factors, a standard normal a step; for a tree, those and their uniforms */
  walk(shocks: readonly Float64Array[]): void;
  /** Continuously compounded. */
  readonly short: Reading;
  readonly discount: Reading;
  yieldAt(tenor: number, quote: Quote): Reading;
}

/** Yields from the value of payments, whose times count from the date of the reading. */
export function yieldsFrom(valueOf: (payments: readonly Payment[]) => Reading): RatePaths["yieldAt"] {
  return (tenor, quote) => {
    const bond = valueOf([{ time: tenor, amount: 1 }]);
    if (quote === "zero") return (step) => -Math.log(bond(step)) / tenor;
    const annuity = valueOf(unitCoupons(tenor));
    return (step) => (1 - bond(step)) / annuity(step);
  };
}

/** Yields from the logarithm of a zero-coupon bond's price. */
export function yieldsFromLogPrice(logPrice: (tenor: number) => Reading): RatePaths["yieldAt"] {
  const byValue = yieldsFrom((payments) => {
    const logarithms = payments.map(({ time }) => logPrice(time));
    return (step) =>
      payments.reduce((total, { amount }, index) => total + amount * Math.exp(logarithms[index](step)), 0);
  });
  return (tenor, quote) => {
    if (quote === "par") return byValue(tenor, quote);
    const logarithm = logPrice(tenor);
    return (step) => -logarithm(step) / tenor;
  };
}

/** B(h) = (1 − e^(−ah))/a, which is h without reversion. */
export function decayIntegral(reversion: number, time: number): number {
  const product = reversion * time;
  return product < 1e-12 ? time : -Math.expm1(-product) / reversion;
}
