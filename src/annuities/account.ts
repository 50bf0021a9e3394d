// How credits move the account. It is counted gross of the fees to come, which the payments take off.
import { forEachDistinct, creditBounds, type Period } from "./period";

export interface Account {
  /** Today's, per 1 of premium. */
  readonly account: number;
  readonly isSimple: boolean;
}

/** The account before any of those credits, then after each. */
export function accountsAfter({ account, isSimple }: Account, credits: readonly number[]): number[] {
  let now = account;
  return [now, ...credits.map((credit) => (now = isSimple ? now + credit : now * (1 + credit)))];
}

/** Likewise the lowest that it can be, and the highest. */
export function accountBounds(start: Account, periods: readonly Period[]): number[][] {
  const bounds = forEachDistinct(periods, creditBounds);
  return [0, 1].map((end) =>
    accountsAfter(
      start,
      bounds.map((each) => each[end]),
    ),
  );
}

/** Whether a payment's `least` is out of reach of an account that is never below `lowest`. */
export const neverBinds = (least: number, lowest: number): boolean => least <= lowest + 1e-14;
