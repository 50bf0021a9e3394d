import { accrued, type Curve } from "./curve";

/** What decides an underlying's forward prices. Rates and yields are continuously compounded decimals. */
export interface Carry {
  readonly rate: Curve;
  readonly dividend: Curve;
}

export interface Forwards extends Carry {
  readonly spot: number;
}

/** One underlying. Its `vol` says which model it follows. */
export interface Market<Vol = Curve> extends Forwards {
  readonly vol: Vol;
}

export function forwardPrice({ spot, rate, dividend }: Forwards, time: number): number {
  return spot * Math.exp(accrued(rate, time) - accrued(dividend, time));
}

/** Whether no curve has a tenor, so that periods of one length are all alike. */
export function isFlat({ rate, dividend, vol }: Omit<Market<unknown>, "spot">): boolean {
  return typeof rate === "number" && typeof dividend === "number" && typeof vol === "number";
}
