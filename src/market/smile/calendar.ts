// No calendar spread is negative if every spline coefficient, and each wing's slope, rises with the tenor.
import type { Grid, Row } from "./grid";

/** Rows that must not be below 0, in units of implied volatility. */
export function calendarRows({ expiries, knots }: Grid): Row[] {
  const count = knots.length;
  const [acrossTenors, acrossBoth] = [
    [0, count],
    [0, 1, count, count + 1],
  ];
  return expiries.flatMap(({ tenor, variance }, slice) => {
    // Far from the money the variance is many times larger, and so is a gap that matters.
    const unit = (at: number): number =>
      1 / (2 * Math.sqrt(tenor * variance) * Math.hypot(1, knots[at] / Math.sqrt(variance) / 3));
    const wings = [0, count - 2].map((side) => {
      const outward = (side === 0 ? -1 : 1) * unit(side);
      return slice === 0
        ? { first: side, offsets: [0, 1], weights: [-outward, outward] }
        : { first: (slice - 1) * count + side, offsets: acrossBoth, weights: [outward, -outward, -outward, outward] };
    });
    if (slice === 0) return wings;
    const rises = knots.map((_, at) => ({
      first: (slice - 1) * count + at,
      offsets: acrossTenors,
      weights: [-unit(at), unit(at)],
    }));
    return [...wings, ...rises];
  });
}

/** Each tenor's coefficients, raised by whatever the fit left short, so that the conditions hold exactly. */
export function inCalendarOrder({ knots }: Grid, unknowns: Float64Array, least: number): number[][] {
  const count = knots.length;
  const slices: number[][] = [];
  let before = knots.map(() => least);
  for (let start = 0; start < unknowns.length; start += count) {
    const slice = before.map((floor, at) => Math.max(floor, unknowns[start + at]));
    for (const [end, inner] of [
      [0, 1],
      [count - 1, count - 2],
    ]) {
      slice[end] = Math.max(slice[end], slice[inner] + (before[end] - before[inner]));
    }
    slices.push(slice);
    before = slice;
  }
  return slices;
}
