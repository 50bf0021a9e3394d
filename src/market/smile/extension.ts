// Slices beyond the last quoted tenor. Each adds the skew that a model adds in those years, so far as that is proven
// free of arbitrage, and the volatility at the money stays flat.
import { doubtfulButterflies } from "./butterflies";
import type { Slice, Smile } from "./smile";
import { coefficientsOf, cornersOf, Spline } from "./spline";

/** The shares of the model's skew that are tried. With none, nothing changes from the slice before but its level. */
const SHARES = [1, 0.75, 0.5, 0.25, 0];

/** The least that any strike gains, as a share of what the money does. */
const LEAST_GAIN = 0.05;

export interface Extension {
  readonly slices: readonly Slice[];
  /** Of the model's skew, in each. */
  readonly shares: readonly number[];
}

/**
 * @param tenors the last quoted one, and then those to add
 * @param modelled the model's total variances at one of those tenors
 * @param known the shares to take without proof, for a small move of a smile that has had it
 */
export function extensionOf(
  { knots, slices, finalForwardVariance }: Smile,
  tenors: readonly number[],
  modelled: (tenor: number, logMoneyness: readonly number[]) => number[],
  known?: readonly number[],
): Extension {
  const { shift, variances, slopes } = slices.at(-1)!;
  const places = cornersOf(knots).map((corner) => corner + shift);
  const models = tenors.map((tenor) => modelled(tenor, places));
  let coefficients = coefficientsOf(knots, variances, slopes);
  const shares: number[] = [];
  const added = tenors.slice(1).map((tenor, at): Slice => {
    const level = finalForwardVariance * (tenor - tenors[at]);
    const gains = models[at + 1].map((variance, knot) =>
      Math.max(LEAST_GAIN * level, variance - models[at][knot] || 0),
    );
    // The wings run on straight, so they must not turn down.
    gains[0] = Math.max(gains[0], gains[1]);
    gains[knots.length - 1] = Math.max(...gains.slice(-2));
    const scale = level / new Spline(knots, gains).at(-shift)[0];
    const taking = (share: number): number[] =>
      coefficients.map((own, knot) => own + level + share * (scale * gains[knot] - level));
    const isSafe = (share: number): unknown =>
      doubtfulButterflies([coefficients, taking(share)].map((each) => new Spline(knots, each))).next().done;
    shares.push(known?.[at] ?? SHARES.find((share) => share === 0 || isSafe(share))!);
    coefficients = taking(shares[at]);
    return new Spline(knots, coefficients).asSlice(tenor, shift);
  });
  return { slices: added, shares };
}
