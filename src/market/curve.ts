// Term structures of rates and volatilities.
import { checkRate, checkVolatility, checkYears } from "../checks";
import { InputError, show } from "../errors";

/** One number for every term, or values at rising tenors in years. */
export type Curve = number | TermStructure;

export interface TermStructure {
  readonly tenors: readonly number[];
  readonly values: readonly number[];
}

export const MOST_TENORS = 10_000;

function checkCurve(name: string, curve: Curve, checkValue: (name: string, value: number) => void): void {
  if (typeof curve !== "object") return checkValue(name, curve);
  const { tenors, values } = curve;
  if (tenors.length !== values.length || tenors.length < 1 || tenors.length > MOST_TENORS) {
    throw new InputError(`${name} must have from 1 to ${show(MOST_TENORS)} tenors, and one value for each.`);
  }
  tenors.forEach((tenor, index) => {
    checkYears(`A tenor of ${name}`, tenor);
    const before = tenors[index - 1] ?? 0;
    if (tenor <= before) {
      throw new InputError(
        `${name} has tenor ${show(tenor)} after ${show(before)}. Tenors must rise, each given once.`,
      );
    }
    checkValue(`${name} at tenor ${show(tenor)}`, values[index]);
  });
}

export function checkRateCurve(name: string, curve: Curve): void {
  checkCurve(name, curve, checkRate);
  if (typeof curve === "number") return;
  const last = curve.tenors.at(-1)!;
  checkRate(`The forward rate of ${name} after its last tenor`, accrued(curve, last + 1) - accrued(curve, last));
}

export function checkVolatilityCurve(name: string, curve: Curve): void {
  checkCurve(name, curve, checkVolatility);
  if (typeof curve === "number") return;
  const totals = curve.tenors.map((tenor, index) => curve.values[index] ** 2 * tenor);
  const falls = totals.findIndex((total, index) => total < totals[index - 1] * (1 - 1e-12));
  if (falls < 0) return;
  const least = Math.sqrt(totals[falls - 1] / curve.tenors[falls]);
  throw new InputError(
    `${name} falls to ${show(curve.values[falls])} at tenor ${show(curve.tenors[falls])}, so total variance ` +
      `(vol² × years) falls, which no market allows. It must be at least ${show(least)} there.`,
  );
}

/** Interpolates value^power × tenor linearly from 0, and carries the last piece on. */
function accumulated({ tenors, values }: TermStructure, power: 1 | 2, time: number): number {
  let [low, high] = [0, tenors.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (tenors[middle] < time) low = middle + 1;
    else high = middle;
  }
  if (low === 0) return values[0] ** power * time;
  const [before, after] = [values[low - 1] ** power * tenors[low - 1], values[low] ** power * tenors[low]];
  return before + ((after - before) * (time - tenors[low - 1])) / (tenors[low] - tenors[low - 1]);
}

/** Zero rate × time, with flat forwards between tenors and after the last. */
export function accrued(rate: Curve, time: number): number {
  return typeof rate === "number" ? rate * time : accumulated(rate, 1, time);
}

export function discountFactor(rate: Curve, time: number): number {
  return Math.exp(-accrued(rate, time));
}

/** Implied volatility² × time, linear between tenors. The implied volatility stays flat after the last. */
export function totalVariance(vol: Curve, time: number): number {
  if (typeof vol === "number") return vol * vol * time;
  return time >= vol.tenors.at(-1)! ? vol.values.at(-1)! ** 2 * time : accumulated(vol, 2, time);
}

export function tenorsOf(...curves: readonly Curve[]): number[] {
  const tenors = curves.flatMap((curve) => (typeof curve === "number" ? [] : curve.tenors));
  return [...new Set(tenors)].sort((left, right) => left - right);
}

/** The ends of the pieces over which those curves are all steady: their tenors before `years`, and then `years`. */
export function steadyEnds(years: number, ...curves: readonly Curve[]): number[] {
  return [...tenorsOf(...curves).filter((tenor) => tenor < years), years];
}

/** The forward rate just after `time`. */
export function forwardRate(curve: Curve, time: number): number {
  if (typeof curve === "number") return curve;
  const { tenors } = curve;
  const next = tenors.findIndex((tenor) => tenor > time + 1e-9);
  const end = next < 0 ? tenors.length - 1 : next;
  const start = tenors[end - 1] ?? 0;
  return (accrued(curve, tenors[end]) - accrued(curve, start)) / (tenors[end] - start);
}
