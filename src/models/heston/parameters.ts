// Heston 1993: dv = meanReversion·(longVariance − v)·dt + volOfVol·√v·dW, and the underlying's volatility is √v.
import { checkBetween, checkNotNegative } from "../../checks";
import { InputError, show } from "../../errors";

export interface Heston {
  /** Today's. Like `longVariance` it is a volatility squared. */
  readonly variance: number;
  readonly meanReversion: number;
  readonly longVariance: number;
  readonly volOfVol: number;
  /** Of the variance's shocks with the underlying's. */
  readonly correlation: number;
}

/** The least and the most of each parameter, in the order that QMC.HESTON takes them. */
export const HESTON_RANGES: Readonly<Record<keyof Heston, readonly [number, number]>> = {
  variance: [0, 4],
  meanReversion: [0, 100],
  longVariance: [0, 4],
  volOfVol: [0, 10],
  correlation: [-1, 1],
};

export const HESTON_PARAMETERS = Object.keys(HESTON_RANGES) as (keyof Heston)[];

/** The parameters come in one order, so that equal models are equal as data. */
export function eachParameter(valueOf: (name: keyof Heston, at: number) => number): Heston {
  const pairs = HESTON_PARAMETERS.map((name, at) => [name, valueOf(name, at)]);
  return Object.fromEntries(pairs) as Record<keyof Heston, number>;
}

/** @param name of the argument that holds the model, where there is one */
export function checkHeston(heston: Heston, name?: string): void {
  for (const parameter of HESTON_PARAMETERS) {
    const [label, value] = [name ? `${parameter} of ${name}` : parameter, heston[parameter]];
    const [least, most] = HESTON_RANGES[parameter];
    if (parameter === "variance" || parameter === "longVariance") {
      checkNotNegative(label, value);
      if (value > most) {
        throw new InputError(
          `${label} is ${show(value)}, and the limit is ${most}. It is a volatility squared: 0.04 stands for 20%.`,
        );
      }
    }
    checkBetween(label, value, least, most);
  }
}

/** The text that QMC.HESTON gives. Every digit is kept, and it has no sign that would end an option in an options text. */
export function hestonText(heston: Heston): string {
  return `heston(${HESTON_PARAMETERS.map((parameter) => `${parameter} ${heston[parameter]}`).join(", ")})`;
}
