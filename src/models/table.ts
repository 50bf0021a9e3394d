// Which model an underlying follows. Products reach every model through here.
import { checkPositive } from "../checks";
import { InputError } from "../errors";
import { checkRateCurve, type Curve } from "../market/curve";
import type { Market } from "../market/market";
import { checkSurface, type Surface } from "../market/surface";
import { hestonEffort, hestonModel } from "./heston/model";
import { HESTON_PARAMETERS, type Heston } from "./heston/parameters";
import { lognormal } from "./lognormal/model";
import type { Model, Work } from "./model";
import type { FittedSurface } from "./surface/fitted";
import { surfaceModel } from "./surface/model";

export { impliedVariance } from "./lognormal/implied";
export { basketLaw, pairLaw } from "./lognormal/assets/law";

/** Every form that `vol` takes. The engine puts a fitted surface in the place of a quoted one. */
export type Volatility = Curve | Heston | Surface | FittedSurface;

export type Underlying = Market<Volatility>;

const has = (vol: unknown, part: string): boolean => typeof vol === "object" && vol !== null && part in vol;

export const isSurface = (vol: unknown): vol is Surface => has(vol, "strikes");
export const isHeston = (vol: unknown): vol is Heston => HESTON_PARAMETERS.some((parameter) => has(vol, parameter));

/** Whether `vol` is one of the forms that only a contract on one underlying takes. */
export const hasSkew = (vol: unknown): boolean => isSurface(vol) || isHeston(vol) || has(vol, "smile");

/** A surface must have been fitted. */
export function modelOf<Vol extends Volatility>(vol: Vol): Model<Vol> {
  if (has(vol, "smile")) return surfaceModel(vol as FittedSurface) as Model<Vol>;
  if (!isHeston(vol)) return lognormal(vol as Curve) as Model<Vol>;
  const isStill = vol.variance === 0 && vol.meanReversion * vol.longVariance === 0;
  return (isStill ? { ...lognormal(0), check: hestonModel(vol).check } : hestonModel(vol)) as Model<Vol>;
}

/** Nominal nanoseconds that the model adds to one valuation. `vol` need not have been checked. */
export function modelEffort(vol: Volatility, work: Work, dates: number): number {
  return hasSkew(vol) ? hestonEffort(work, dates) : 0;
}

/** For a contract that is lognormal only. */
export function checkNoSkew(name: string, vol: unknown, contract: string): void {
  if (!hasSkew(vol)) return;
  throw new InputError(
    `${name} is a surface or a Heston model, and ${contract} takes neither. Give a number or a curve.`,
  );
}

/** @param suffix tells assets apart in messages, as in "vol2" */
export function checkMarket({ rate, dividend, vol }: Omit<Underlying, "spot">, suffix = ""): void {
  checkRateCurve("rate", rate);
  checkRateCurve(`dividend${suffix}`, dividend);
  if (isSurface(vol)) checkSurface(`vol${suffix}`, vol);
  else modelOf(vol).check(`vol${suffix}`);
}

export function checkUnderlying(underlying: Underlying, suffix = ""): void {
  checkPositive(`spot${suffix}`, underlying.spot);
  checkMarket(underlying, suffix);
}
