// Remainders for the policies of a block on curves. While no fixing crosses a tenor, each step is linear in the day on
// which the steps start and their table is smooth in it, so a few tables serve every day of such a stretch.
import { LRUCache } from "lru-cache";
import { tenorsOf } from "../../../market/curve";
import { numberOfCurves, stretchAround } from "../../../market/curve-stretches";
import type { Market } from "../../../market/market";
import { sum, tabulate } from "../../../math/arrays";
import { chebyshevSeries } from "../../../math/chebyshev";
import type { Style } from "../../claims/period";
import type { Step } from "../steps";
import { callAt, remainderOf, workOut, type Remainder } from "./remainder";
import { stepsOf } from "./steps";

/** What interpolating may lose of a call. */
const TOLERANCE = 1e-9;
const MOST_NODES = 9;

/** In years. A shorter stretch has fewer days than it would need tables. */
const SHORTEST = 4 / 365;

/** Few enough that rounding hardly ever parts two steps of one piece of a curve. */
const BITS = 42;

interface Stretch {
  /** The days at which it is tabulated. */
  readonly starts: readonly number[];
  /** Their series all have the same ends. */
  readonly tables: readonly Remainder[];
}

/** A stretch depends on nothing but its key. Each takes about three kilobytes. */
const known = new LRUCache<string, { stretch?: Stretch }>({ max: 16_384 });

/**
 * How many days to tabulate, or Infinity. A call is analytic in a step until its variance reaches 0, so each further
 * node cuts the error by about a quarter of the step's change, over its variance or for a drift its deviation.
 */
function nodesFor(firsts: readonly Step[], lasts: readonly Step[]): number {
  const steps = firsts.map((first, at) => {
    const variance = Math.min(1, (first.variance + lasts[at].variance) / 2);
    const [spread, shift] = [lasts[at].variance - first.variance, lasts[at].drift - first.drift].map(Math.abs);
    return { size: Math.sqrt(variance) / 5, ratio: (spread / variance + shift / Math.sqrt(variance)) / 4 };
  });
  for (let nodes = 1; nodes <= MOST_NODES; nodes++) {
    if (sum(steps.map(({ size, ratio }) => size * ratio ** nodes)) <= TOLERANCE) return nodes;
  }
  return Infinity;
}

function stretchOver(
  stepsAt: (start: number) => Step[],
  style: Style,
  cap: number,
  first: number,
  last: number,
): Stretch | undefined {
  const count = nodesFor(stepsAt(first), stepsAt(last));
  if (count > MOST_NODES) return undefined;
  const starts = tabulate(
    count,
    (node) => (first + last + (last - first) * Math.cos((Math.PI * (node + 0.5)) / count)) / 2,
  );
  const nodes = starts.map(stepsAt);
  if (count === 1) {
    const table = remainderOf(style, cap, nodes[0]);
    return table && { starts, tables: [table] };
  }
  const own = nodes.map((steps) => workOut(style, cap, steps));
  if (!own.every((table) => table !== undefined)) return undefined;
  const [low, high] = [Math.min(...own.map((table) => table.low)), Math.max(...own.map((table) => table.high))];
  const tables = own.map((table) => {
    const series = chebyshevSeries((place) => {
      const x = (low + high + place * (high - low)) / 2;
      return callAt(table, x, style === "capped-sum" ? x : Math.exp(x));
    }, TOLERANCE / 20);
    return series && { mean: table.mean, low, high, series };
  });
  return tables.every((table) => table !== undefined) ? { starts, tables } : undefined;
}

function interpolated({ starts, tables }: Stretch, start: number): Remainder {
  if (tables.length === 1) return tables[0];
  const series: number[] = [];
  let mean = 0;
  tables.forEach((table, node) => {
    let share = 1;
    for (const other of starts) if (other !== starts[node]) share *= (start - other) / (starts[node] - other);
    mean += share * table.mean;
    for (let term = 0; term < table.series.length; term++) {
      if (term === series.length) series.push(0);
      series[term] += share * table.series[term];
    }
  });
  return { mean, low: tables[0].low, high: tables[0].high, series };
}

/** Gives the law of Z for that many steps of `gap` years from `from`, as `remainderOf` does. */
export type SharedRemainders = (
  style: Style,
  cap: number,
  from: number,
  gap: number,
  count: number,
) => Remainder | undefined;

export function sharedRemainders(market: Omit<Market, "spot">): SharedRemainders {
  const curves = [market.rate, market.dividend, market.vol];
  let [name, tenors]: [number?, number[]?] = [];
  return (style, cap, from, gap, count) => {
    const stepsAt = (start: number): Step[] => stepsOf(market, { from: start, lead: gap, gap, count }, BITS);
    const offsets = tabulate(count + 1, (date) => date * gap);
    const [first, last] = stretchAround((tenors ??= tenorsOf(...curves)), from, offsets, 1);
    if (last - first < SHORTEST) return remainderOf(style, cap, stepsAt(from));
    const key = `${(name ??= numberOfCurves(...curves))} ${style} ${cap} ${first} ${last} ${gap} ${count}`;
    let entry = known.get(key);
    if (!entry) known.set(key, (entry = { stretch: stretchOver(stepsAt, style, cap, first, last) }));
    return entry.stretch ? interpolated(entry.stretch, from) : remainderOf(style, cap, stepsAt(from));
  };
}
