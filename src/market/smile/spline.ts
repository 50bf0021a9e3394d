// Natural cubic splines in B-spline form, with a coefficient a knot. A spline lies within the range of its nearby
// coefficients, so of two splines on the same knots the one with the higher coefficients is higher everywhere between them.
import { tabulate } from "../../math/arrays";
import { knotsUpTo, type Slice } from "./smile";

/** A value and its first three derivatives. */
export type Derivatives = readonly [number, number, number, number];

/** Greville's abscissae: where the corners of the control polygon lie. */
export function cornersOf(knots: readonly number[]): number[] {
  const last = knots.length - 1;
  return knots.map((knot, at) => (at === 0 || at === last ? knot : (knots[at - 1] + knot + knots[at + 1]) / 3));
}

export class Spline {
  /** At each knot, from the right. */
  readonly atKnots: readonly Derivatives[];

  constructor(
    readonly knots: readonly number[],
    coefficients: ArrayLike<number>,
  ) {
    const [corners, last] = [cornersOf(knots), knots.length - 1];
    const sides = tabulate(last, (at) => (coefficients[at + 1] - coefficients[at]) / (corners[at + 1] - corners[at]));
    const curvatures = knots.map((_, at) =>
      at === 0 || at === last ? 0 : (2 * (sides[at] - sides[at - 1])) / (knots[at + 1] - knots[at - 1]),
    );
    this.atKnots = knots.map((knot, at) => {
      if (at === last) return [coefficients[at], sides[at - 1], 0, 0];
      const after = knots[at + 1] - knot;
      const third = (curvatures[at + 1] - curvatures[at]) / after;
      if (at === 0) return [coefficients[at], sides[at], 0, third];
      const before = knot - knots[at - 1];
      const slope = (after * sides[at - 1] + before * sides[at]) / (before + after);
      const value = coefficients[at] - (slope * (after - before)) / 3 + (curvatures[at] * before * after) / 6;
      return [value, slope, curvatures[at], third];
    });
  }

  asSlice(tenor: number, shift: number): Slice {
    const [variances, slopes] = [0, 1].map((order) => this.atKnots.map((derivatives) => derivatives[order]));
    return { tenor, shift, variances, slopes };
  }

  /** The third derivative is that from the right. */
  at(place: number): Derivatives {
    const left = knotsUpTo(this.knots, place) - 1;
    const from = this.atKnots[Math.max(left, 0)];
    const third = left < 0 ? 0 : from[3];
    const distance = place - this.knots[Math.max(left, 0)];
    return [
      from[0] + distance * (from[1] + distance * (from[2] / 2 + (distance * third) / 6)),
      from[1] + distance * (from[2] + (distance * third) / 2),
      from[2] + distance * third,
      third,
    ];
  }
}

/** How a spline's value, slope and curvature at one place depend on four coefficients, from the `first`. */
export interface Stencil {
  readonly first: number;
  readonly value: readonly number[];
  readonly slope: readonly number[];
  readonly curvature: readonly number[];
}

export function stencilsOn(knots: readonly number[]): (place: number) => Stencil {
  const basis = knots.map(
    (_, one) =>
      new Spline(
        knots,
        tabulate(knots.length, (at) => Number(at === one)),
      ),
  );
  return (place) => {
    const first = Math.min(Math.max(knotsUpTo(knots, place) - 2, 0), knots.length - 4);
    const parts = tabulate(4, (offset) => basis[first + offset].at(place));
    const derivative = (order: number): number[] => parts.map((part) => part[order]);
    return { first, value: derivative(0), slope: derivative(1), curvature: derivative(2) };
  };
}

/** The coefficients of the natural spline with those values and slopes at its knots. */
export function coefficientsOf(
  knots: readonly number[],
  values: readonly number[],
  slopes: readonly number[],
): number[] {
  return knots.map((knot, at) => {
    if (at === 0 || at === knots.length - 1) return values[at];
    const [before, after] = [knot - knots[at - 1], knots[at + 1] - knot];
    const curvature = (6 * (values[at + 1] - values[at])) / after ** 2 - (4 * slopes[at] + 2 * slopes[at + 1]) / after;
    return values[at] + (slopes[at] * (after - before)) / 3 - (curvature * before * after) / 6;
  });
}
