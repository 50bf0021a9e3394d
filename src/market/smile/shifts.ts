// A smile after the small moves that Greeks make. Nothing is refitted, so each is smooth in its amount.
import { smileThrough, smileVariance, type Slice, type Smile } from "./smile";

export function withSlices(smile: Smile, slices: readonly Slice[]): Smile {
  return { ...smileThrough(smile.knots, slices), elapsed: smile.elapsed, lostVariance: smile.lostVariance };
}

/** Every tenor's implied volatilities moved by `amount`, and stopped at 0. */
export function smileInParallel(smile: Smile, amount: number): Smile {
  const slices = smile.slices.map((slice) => {
    const deviations = slice.variances.map(Math.sqrt);
    const moved = deviations.map((deviation) => Math.max(0, deviation + amount * Math.sqrt(slice.tenor)));
    return {
      ...slice,
      variances: moved.map((deviation) => deviation * deviation),
      slopes: slice.slopes.map((slope, knot) => (slope === 0 ? 0 : (slope * moved[knot]) / deviations[knot])),
    };
  });
  return withSlices(smile, slices);
}

/** When rates rise by `amount`, and each strike keeps its implied volatility as a share of the spot. */
export function smileAfterRateMove(smile: Smile, amount: number): Smile {
  const slices = smile.slices.map((slice) => ({ ...slice, shift: slice.shift - amount * slice.tenor }));
  return withSlices(smile, slices);
}

/** The smile seen `time` from now, which must be short of the first tenor. */
export function smileLater(smile: Smile, time: number): Smile {
  const firstTenor = smile.slices[0].tenor - smile.elapsed;
  return {
    ...smile,
    elapsed: smile.elapsed + time,
    lostVariance: smile.lostVariance + (smileVariance(smile, 0, firstTenor).variance * time) / firstTenor,
  };
}
