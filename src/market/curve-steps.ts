// Differences along a curve, less their last bits, so that steps within one piece of it are equal and share their work.
import { accrued, type Curve } from "./curve";

/** @param bits how many to keep after the point */
export function tidy(value: number, bits: number): number {
  return Math.round(value * 2 ** bits) / 2 ** bits;
}

export function accruedOver(curve: Curve, from: number, length: number, bits: number): number {
  return typeof curve === "number" ? curve * length : tidy(accrued(curve, from + length) - accrued(curve, from), bits);
}
