// The axes of a basket's product rule: one along which the sum only rises, then the principal components of its bend.
import { clamp, dot, tabulate, unit } from "../../../math/arrays";
import { symmetricEigen } from "../../../math/eigen";
import { loadingMap } from "../../gaussian/factors";
import { meanBoundary } from "../sum/boundary";
import type { FactorSum } from "./factor-sum";

export interface MeshAxes {
  /** The direction among the normals that is integrated by formula. */
  readonly rising: readonly number[];
  /** The others that move the sum, each with the curvature along it of the boundary where the sum meets the strike. */
  readonly across: readonly { readonly vector: readonly number[]; readonly bend: number }[];
  /** For each term that the others move, the direction across that moves it most. */
  readonly lines: readonly (readonly number[])[];
  /** Where the boundary crosses the first, on average, and the sum's slope there. */
  readonly centre: number;
  readonly slope: number;
}

/** The least correlation of a term with the rising direction. One that stood still would put a corner in the integrand. */
const LEAST_CORRELATION = 0.1;

/** A term's deviation across, and an axis's bend. Past these, random baskets began to fall outside their intervals. */
const MOST = { deviation: 1, bend: 2 };

/** The steepest direction, pushed towards each term that it leaves behind (Kaczmarz's method). A singular matrix may have none. */
function risingDirection({ loadings, forwards }: FactorSum, gradient: readonly number[]): number[] | undefined {
  const pulls = loadings.map((row, term) => unit(row.map((entry) => entry * forwards[term])));
  let direction = unit(loadingMap(loadings).pullBack(gradient));
  for (let push = 0; push < 100; push++) {
    const behind = pulls.find((pull) => dot(pull, direction) < LEAST_CORRELATION);
    if (!behind) return direction;
    const shortfall = 1.5 * LEAST_CORRELATION - dot(behind, direction);
    direction = unit(direction.map((entry, at) => entry + shortfall * behind[at]));
  }
  return undefined;
}

/** Undefined where no direction makes the sum rise, where nothing lies across, or where that is far from a polynomial. */
export function meshAxes(option: FactorSum): MeshAxes | undefined {
  const { forwards, loadings } = option;
  const map = loadingMap(loadings);
  // As for points, it is aimed at the likeliest way to reach the strike.
  let [amounts, rising, centre]: [readonly number[], number[] | undefined, number] = [forwards, [], 0];
  for (let aim = 0; aim < 3; aim++) {
    rising = risingDirection(option, amounts);
    if (!rising) return undefined;
    const heights = map.apply(rising);
    centre = clamp(meanBoundary(option, heights), -8, 8);
    amounts = heights.map((height, term) => forwards[term] * Math.exp(height * (centre - height / 2)));
  }
  const direction = rising;
  const heights = map.apply(direction);
  const slope = dot(amounts, heights);
  const rests = loadings.map((row, term) => row.map((entry, at) => entry - heights[term] * direction[at]));
  if (rests.some((rest) => Math.hypot(...rest) > MOST.deviation)) return undefined;
  const tilts = loadingMap(rests).pullBack(amounts.map((amount) => amount / slope));
  const shares = amounts.map((amount) => Math.abs(amount) / slope);
  const bends = tabulate(map.inputs, (row) =>
    tabulate(map.inputs, (column) =>
      rests.reduce((total, rest, term) => total + shares[term] * rest[row] * rest[column], tilts[row] * tilts[column]),
    ),
  );
  if (!bends.flat().every(Number.isFinite)) return undefined;
  // A loading counts by its square, so one this small is lost in rounding.
  const negligible = 1e-8 * Math.min(1, ...heights.map(Math.abs));
  // The rising direction has no bend. Less than none puts it last, apart from any other that has none.
  const across = symmetricEigen(bends.map((row, i) => row.map((entry, j) => entry - direction[i] * direction[j])))
    .slice(0, -1)
    .filter(({ vector }) => rests.some((rest) => Math.abs(dot(rest, vector)) > negligible))
    .map(({ value, vector }) => ({ vector, bend: Math.max(value, 1e-16) }));
  if (across.length === 0 || across.some(({ bend }) => bend > MOST.bend)) return undefined;
  return {
    rising: direction,
    across,
    lines: rests.filter((rest) => Math.hypot(...rest) > negligible).map(unit),
    centre,
    slope,
  };
}
