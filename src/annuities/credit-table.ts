// A period's credit as a table of chances.
import type { CreditLaw } from "./credit-law";
import type { Payment } from "./payments";
import { creditBounds, type Period } from "./period";
import type { RemainingContract } from "./remaining-contract";

/** What may be lost of a credit's mean beyond a table's ends. */
const NEGLIGIBLE = 1e-9;

export const highestStrike = (puts: readonly Payment[]): number =>
  puts.reduce((most, { least }) => Math.max(most, least), 0);

/** The credits between which a put up to that strike can tell a difference, within the period's own bounds. */
export function relevantCredits(
  { periods: [{ crediting }], account, isSimple }: RemainingContract,
  strike: number,
  creditLaw: CreditLaw,
  period: Period,
): [number, number] {
  const [lowest, highest] = creditBounds(period);
  // Where the account cannot fall, one credit that lifts it over every strike is as good as a larger one.
  const enough = crediting.floor < 0 ? Infinity : isSimple ? strike - account : strike / account - 1;
  const top = Math.max(lowest, Math.min(highest, enough));
  let [low, high] = [0, 0];
  while (low > lowest && creditLaw.meanAtLeast(low) - creditLaw.mean > NEGLIGIBLE) low -= 1 / 16;
  while (high < top && creditLaw.meanAtLeast(high) - high > NEGLIGIBLE) high += (1 + high) / 8;
  return [Math.max(low, lowest), Math.max(Math.min(high, top), lowest)];
}

/**
 * The chance of each of the rising `credits` or a lower one, when what falls between two is shared so as to keep its
 * mean. That chance is the slope of E max(credit, c). The last takes all that lies above it.
 */
export function cumulativeChances(credits: readonly number[], means: readonly number[]): number[] {
  return credits.map((credit, node) =>
    node === credits.length - 1 ? 1 : (means[node + 1] - means[node]) / (credits[node + 1] - credit),
  );
}
