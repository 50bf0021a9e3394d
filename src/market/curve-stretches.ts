// What lets the policies of a block share tables across their days of issue.
import { LRUCache } from "lru-cache";
import type { Curve } from "./curve";

const numbers = new LRUCache<string, number>({ max: 256 });
let numbered = 0;

/** Stands for those curves in a key, since their text is long. No number is given twice. */
export function numberOfCurves(...curves: readonly Curve[]): number {
  const text = JSON.stringify(curves);
  if (!numbers.has(text)) numbers.set(text, numbered++);
  return numbers.get(text)!;
}

/** A tenor typed as 0.0833333 makes no stretch of its own. */
const NEAR = 1e-6;

/**
 * The times around `anchor` over which it can move while no date crosses a tenor, or itself a whole part of a year.
 * @param offsets of the dates from the anchor, rising
 * @param parts in a year
 */
export function stretchAround(
  tenors: readonly number[],
  anchor: number,
  offsets: readonly number[],
  parts: number,
): [number, number] {
  let [low, high] = [Math.floor(parts * anchor) / parts, (Math.floor(parts * anchor) + 1) / parts];
  for (const tenor of tenors) {
    if (tenor < low || tenor > high + offsets.at(-1)!) continue;
    for (const offset of offsets) {
      const crossing = tenor - offset;
      if (crossing <= anchor && crossing > low + NEAR) low = crossing;
      else if (crossing > anchor && crossing < high - NEAR) high = crossing;
    }
  }
  return [low, high];
}
