// What makes one smile less likely than another where the quotes do not decide. A smile without skew costs nothing.
//
// Each tenor is measured in its own units: the distance from the money z in standard deviations, and the skew as the
// slope in z of the volatility over that at the money. The skew is then taken along asinh(z / BODY), since smiles bend
// near the money and straighten in the wings.
import { tabulate } from "../../math/arrays";
import type { Grid, Row } from "./grid";
import { cornersOf } from "./spline";

const BODY = 2;

/** Against 1 for the skew's second derivative: the weights of its first, of itself, and of its change with the tenor. */
const [TENSION, LEVEL, KINSHIP] = [0.7, 0.1, 1];

/** A shorter step would be stiffer than the equations can bear, and no smoother to the eye. */
const LEAST_STEP = 0.01;

/** The sides of one tenor's control polygon. */
interface Sides {
  /** Of their middles, along asinh(z / BODY). */
  readonly places: readonly number[];
  readonly lengths: readonly number[];
  /** The skew for each unit that the coefficient rises along the side. */
  readonly skews: readonly number[];
}

function sidesOf(corners: readonly number[], variance: number): Sides {
  const deviation = Math.sqrt(variance);
  const ends = corners.map((corner) => Math.asinh(corner / (BODY * deviation)));
  const count = corners.length - 1;
  return {
    places: tabulate(count, (at) => Math.asinh((corners[at] + corners[at + 1]) / (2 * BODY * deviation))),
    lengths: tabulate(count, (at) => Math.max(ends[at + 1] - ends[at], LEAST_STEP)),
    skews: tabulate(count, (at) => 1 / (2 * deviation * (corners[at + 1] - corners[at]))),
  };
}

const NEIGHBOURS = [
  [0, 1],
  [0, 1, 2],
  [0, 1, 2, 3],
];

/** Σ factor × skew over the sides from `side` on. */
function skewRow(start: number, { skews }: Sides, side: number, factors: readonly number[], scale: number): Row {
  const part = (at: number): number => (at < 0 || at >= factors.length ? 0 : scale * factors[at] * skews[side + at]);
  const offsets = NEIGHBOURS[factors.length - 1];
  return { first: start + side, offsets, weights: offsets.map((at) => part(at - 1) - part(at)) };
}

/** The roughness is the sum of these rows' squares. */
export function roughnessRows({ expiries, knots }: Grid): Row[] {
  const corners = cornersOf(knots);
  const polygons = expiries.map(({ variance }) => sidesOf(corners, variance));
  const acrossTenors = [0, 1, knots.length, knots.length + 1];
  const rows: Row[] = [];
  polygons.forEach((sides, slice) => {
    const { places, lengths, skews } = sides;
    const start = slice * knots.length;
    const step = (side: number): number => places[side + 1] - places[side];
    for (let side = 0; side < places.length; side++) {
      const root = Math.sqrt(lengths[side]);
      rows.push(skewRow(start, sides, side, [1], LEVEL * root));
      if (side + 1 < places.length) {
        const tension = TENSION * Math.hypot(1, (places[side] + places[side + 1]) / 2);
        rows.push(skewRow(start, sides, side, [-1, 1], tension / Math.sqrt(Math.max(step(side), LEAST_STEP))));
      }
      if (side + 2 < places.length) {
        const ratio = step(side) / step(side + 1);
        const scale = 1 / (Math.max(step(side), LEAST_STEP) * Math.sqrt(lengths[side + 1]));
        rows.push(skewRow(start, sides, side, [1, -1 - ratio, ratio], scale));
      }
      if (slice + 1 < expiries.length) {
        const growth = expiries[slice + 1].tenor / expiries[slice].tenor;
        // A tenor with few quotes leans harder on its neighbours.
        const fewest = Math.min(expiries[slice].quotes.length, expiries[slice + 1].quotes.length);
        const scale = (KINSHIP * (1 + 15 / fewest) * root) / Math.sqrt(Math.log(growth) + 0.01);
        const [early, late] = [scale * skews[side], scale * polygons[slice + 1].skews[side]];
        rows.push({ first: start + side, offsets: acrossTenors, weights: [early, -early, -late, late] });
      }
    }
  });
  return rows;
}

/** A wing starts no nearer the money than about one standard deviation. */
const [WING_START, WING_WEIGHT] = [0.5, 20];

/** Rows that should not be below 0: beyond a tenor's quotes its variance soon stops falling away from the money. */
export function wingRows({ expiries, knots }: Grid): Row[] {
  const corners = cornersOf(knots);
  return expiries.flatMap(({ variance, quotes }, slice) => {
    const sides = sidesOf(corners, variance);
    const [low, high] = [quotes[0], quotes.at(-1)!].map(({ logMoneyness }) =>
      Math.asinh(logMoneyness / (BODY * Math.sqrt(variance))),
    );
    return sides.places.flatMap((place, side) => {
      const beyond = Math.max(0, place - Math.max(high, WING_START)) + Math.min(0, place - Math.min(low, -WING_START));
      if (beyond === 0) return [];
      return skewRow(slice * knots.length, sides, side, [1], WING_WEIGHT * beyond * Math.sqrt(sides.lengths[side]));
    });
  });
}
