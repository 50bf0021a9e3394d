// One volatility for each tenor and strike, from the cells that quote it.
import { InputError, show } from "../../../src/errors";
import { mean } from "../../../src/math/arrays";
import { quote, type Cell } from "../cells";
import { OptionNeeded } from "../curve-table/table";
import { hasUnit, isMoney, numberIn, scaledDown } from "../numbers";
import { distinct, median } from "./figures";
import type { Entry, Point, QuoteKind, SurfaceChoices } from "./table";

export const placeOf = ({ tenor, strike }: Omit<Point, "vol">): string =>
  `tenor ${show(Number(tenor.toPrecision(4)))} and strike ${show(Number((100 * strike).toPrecision(5)))}%`;

export function volatilityIn(cell: Cell, place: Omit<Point, "vol">): number {
  if (typeof cell === "number" && cell > 0) return cell;
  const name = `The quote at ${placeOf(place)}`;
  const value = isMoney(cell) || /bp/i.test(String(cell)) ? undefined : numberIn(cell, name);
  if (value !== undefined && value > 0) return value;
  const remedy = /\d\s*[/@-]\s*\d/.test(String(cell))
    ? "For a bid and an offer, give their mid."
    : "Correct or clear it.";
  throw new InputError(`${name} is ${quote(cell)}, which is not an implied volatility. ${remedy}`);
}

/** The middle quote decides, so that one slip does not change the unit of the rest. */
function arePercentages(plain: readonly number[], units: SurfaceChoices["units"]): boolean {
  if (units || plain.length === 0) return units === "percent";
  const middle = median(plain);
  if (middle <= 1 || (middle > 5 && middle <= 200)) return middle > 1;
  throw middle > 200
    ? new OptionNeeded(
        `The table's middle quote is ${show(middle)}, which is more like a price than a volatility.`,
        "units=percent only if it is a volatility",
      )
    : new OptionNeeded(
        `The table's middle quote is ${show(middle)}, which could be ${show(middle)}% or ${show(100 * middle)}%.`,
        "units=percent or units=decimal",
      );
}

type Quoted = Point & QuoteKind;

/** The quotes that count among those of a call, or of a put: a mid, or else a bid and an ask. */
function bothSides(quotes: readonly Quoted[], isTwoSided: boolean): Quoted[] {
  const [mid, bid, ask] = ["mid", "bid", "ask"].map((wanted) => {
    const found = quotes.filter(({ side = "mid" }) => side === wanted);
    const other = found.find(({ vol }) => vol !== found[0].vol);
    if (!other) return found.at(0);
    throw new InputError(
      `The table has both ${show(found[0].vol)} and ${show(other.vol)} at ${placeOf(other)}. Keep one quote for each, ` +
        `of one underlying on one day.`,
    );
  });
  if (mid) return [mid];
  const sides = [bid, ask].filter((side) => side !== undefined);
  return sides.length === 2 || !isTwoSided ? sides : [];
}

/** The quotes whose mean is the volatility at one place. Of a call and a put, the one out of the money is the liquid one. */
function chosen(quotes: readonly Quoted[], isTwoSided: boolean): Quoted[][] {
  const [{ strike }] = quotes;
  const byType = distinct(quotes.map(({ type }) => type))
    .map((wanted) => quotes.filter(({ type }) => type === wanted))
    .map((own) => bothSides(own, isTwoSided))
    .filter((own) => own.length > 0);
  const untyped = byType.filter(([{ type }]) => type === undefined);
  if (untyped.length > 0) return untyped;
  const liquid = byType.filter(([{ type }]) => strike === 1 || type === (strike < 1 ? "put" : "call"));
  return liquid.length > 0 ? liquid : byType;
}

/** A quote this many times another of the same option is in another unit, and their mean would hide it. */
const APART = 25;

function checkAlike(quotes: readonly Quoted[]): void {
  const [low, high] = [Math.min, Math.max].map((pick) => pick(...quotes.map(({ vol }) => vol)));
  if (high < APART * low) return;
  throw new InputError(
    `The table has ${show(100 * low)}% and ${show(100 * high)}% at ${placeOf(quotes[0])}, which are out of line. Put ` +
      `them in one unit, or clear one.`,
  );
}

export function pointsOf(
  entries: readonly Entry[],
  tenors: readonly number[],
  strikes: readonly number[],
  { units }: SurfaceChoices,
): Point[] {
  const written = entries.map((entry) => {
    const place = { tenor: tenors[entry.tenor], strike: strikes[entry.strike] };
    return { ...entry, ...place, vol: volatilityIn(entry.cell, place) };
  });
  const plain = written.filter(({ cell }) => !hasUnit(cell)).map(({ vol }) => vol);
  const isPercent = arePercentages(plain, units);
  const places = new Map<string, Quoted[]>();
  for (const each of written) {
    const key = `${each.tenor} ${each.strike}`;
    if (!places.has(key)) places.set(key, []);
    places.get(key)!.push(isPercent && !hasUnit(each.cell) ? { ...each, vol: scaledDown(each.vol, 2) } : each);
  }
  const isTwoSided = distinct(entries.map(({ side = "mid" }) => side)).length > 1;
  return [...places.values()].flatMap((quotes) => {
    const counted = chosen(quotes, isTwoSided);
    if (counted.length === 0) return [];
    checkAlike(counted.flat());
    const vol = mean(counted.map((sides) => mean(sides.map((each) => each.vol))));
    return { tenor: quotes[0].tenor, strike: quotes[0].strike, vol };
  });
}
