// Lays quotes out as a surface, and refuses those that cannot belong to it.
import { InputError, show } from "../../../src/errors";
import { checkSurface, SURFACE_LIMITS, type Surface } from "../../../src/market/surface";
import { distinct, median, reach, rising } from "./figures";
import { placeOf } from "./quotes";
import type { Point } from "./table";

/** The wings of a short tenor may be ten times the middle quote. A slip of the unit makes a hundred. */
const FROM_MIDDLE = 25;
/** No smile bends so, and a misplaced decimal point makes ten. */
const FROM_NEIGHBOURS = 7;

function outOfLine(name: string, point: Point, beside: string): InputError {
  return new InputError(
    `${name} has ${show(100 * point.vol)}% at ${placeOf(point)}, out of line with ${beside}. Put the quotes in one ` +
      `unit, or clear that one.`,
  );
}

/** @param points by tenor, then strike */
function checkInLine(name: string, points: readonly Point[]): void {
  const middle = median(points.map(({ vol }) => vol));
  const stray = points.find(({ vol }) => reach([vol], middle) > FROM_MIDDLE);
  if (stray) throw outOfLine(name, stray, `its middle quote of ${show(100 * middle)}%`);
  const spike = points.find(({ tenor, vol }, at) => {
    const beside = [points[at - 1], points[at + 1]];
    if (!beside.every((other) => other?.tenor === tenor)) return false;
    return (
      beside.every((other) => vol > FROM_NEIGHBOURS * other.vol) ||
      beside.every((other) => other.vol > FROM_NEIGHBOURS * vol)
    );
  });
  if (spike) throw outOfLine(name, spike, "the strikes on either side");
}

function checkCount(name: string, kind: keyof typeof SURFACE_LIMITS, count: number): void {
  if (count === 0) throw new InputError(`${name} has no quotes. A 0, or a bid without its ask, is a gap.`);
  if (count <= SURFACE_LIMITS[kind]) return;
  throw new InputError(
    `${name} has ${show(count)} ${kind}, and the limit is ${show(SURFACE_LIMITS[kind])}. Keep those that are needed.`,
  );
}

/** @param points each at a place of its own */
export function assemble(name: string, points: readonly Point[], strikesOf: Surface["strikesOf"]): Surface {
  const tenors = rising(distinct(points.map(({ tenor }) => tenor)));
  const strikes = rising(distinct(points.map(({ strike }) => strike)));
  checkCount(name, "quotes", points.length);
  checkCount(name, "tenors", tenors.length);
  checkCount(name, "strikes", strikes.length);
  checkInLine(
    name,
    [...points].sort((left, right) => left.tenor - right.tenor || left.strike - right.strike),
  );
  const vols = tenors.map(() => strikes.map(() => 0));
  for (const { tenor, strike, vol } of points) vols[tenors.indexOf(tenor)][strikes.indexOf(strike)] = vol;
  const surface = { strikes, strikesOf, tenors, vols };
  checkSurface(name, surface);
  return surface;
}
