// Steps back over dates between which the state moves by a normal amount.
import { tabulate } from "../../../math/arrays";
import { normalDensity } from "../../../math/normal";
import type { Step } from "../steps";
import {
  addCarried,
  COSTS,
  NODES,
  PLACES,
  REACH,
  tableOf,
  WEIGHTS,
  type Interval,
  type Kernel,
  type Panels,
  type Table,
} from "./panels";

export interface NormalStep {
  readonly mean: number;
  readonly deviation: number;
}

/** That of the log price. */
export function normalStep({ drift, variance }: Step): NormalStep {
  return { mean: drift - variance / 2, deviation: Math.sqrt(variance) };
}

/** A panel's width at each level, in deviations of a step. A step's error falls from 1e-9 to below rounding. */
export const SPANS = [8, 5.5, 4];

/** A value may grow as the price does, which moves the mass that counts by one more deviation for each of its own. */
export const reachOf = (deviation: number): number => deviation * (REACH + deviation);

/**
 * The panels' width on each date but the last. It resolves the step before and the step after, and is `unit` times a
 * power of 2, so that most dates share it.
 * @param whole a length that the panels must divide
 */
export function widthsFor(steps: readonly NormalStep[], level: number, whole = Infinity): number[] {
  const needs = steps.slice(1).map(({ deviation }, date) => SPANS[level] * Math.min(deviation, steps[date].deviation));
  const usual = [...needs].sort((left, right) => left - right)[needs.length >> 2];
  const unit = whole < Infinity ? whole / Math.ceil(whole / usual) : usual;
  return needs.map((need) => unit * 2 ** Math.min(whole < Infinity ? 0 : 30, Math.floor(Math.log2(need / unit) + 0.1)));
}

/** Where a walk from `start` can be after each step. */
export function reachable(start: number, steps: readonly NormalStep[]): Interval[] {
  let [centre, variance] = [start, 0];
  return steps.map(({ mean, deviation }) => {
    centre += mean;
    const reach = reachOf(Math.sqrt((variance += deviation * deviation)));
    return { low: centre - reach, high: centre + reach };
  });
}

function meanOf({ anchor, width, first, count, values }: Table, x: number, deviation: number): number {
  const [place, scale] = [(x - anchor) / width - first, width / deviation];
  const reach = reachOf(deviation) / width;
  const end = Math.min(count, Math.ceil(place + reach));
  let total = 0;
  for (let panel = Math.max(0, Math.floor(place - reach)); panel < end; panel++) {
    for (let node = 0; node < NODES; node++) {
      const gap = panel + PLACES[node] - place;
      if (Math.abs(gap) < reach) total += WEIGHTS[node] * values[panel * NODES + node] * normalDensity(scale * gap);
    }
  }
  return scale * total;
}

/** The first node, counted from a panel's first, that lies at or past that place. */
function nodeFrom(place: number): number {
  const panel = Math.floor(place);
  let node = 0;
  while (node < NODES && panel + PLACES[node] < place) node++;
  return panel * NODES + node;
}

function normalKernel(width: number, { mean, deviation }: NormalStep): Kernel {
  const [scale, reach] = [width / deviation, reachOf(deviation) / width];
  const starts = tabulate(NODES, (node) => nodeFrom(PLACES[node] + mean / width - reach));
  const ends = tabulate(NODES, (node) => nodeFrom(PLACES[node] + mean / width + reach));
  const all = new Float64Array(ends.reduce((total, end, node) => total + end - starts[node], 0));
  let at = 0;
  return starts.map((start, node) => {
    const [centre, from] = [PLACES[node] + mean / width, at];
    for (let other = start; other < ends[node]; other++) {
      const panel = Math.floor(other / NODES);
      const own = other - panel * NODES;
      all[at++] = scale * WEIGHTS[own] * normalDensity(scale * (panel + PLACES[own] - centre));
    }
    return { start, weights: all.subarray(from, at) };
  });
}

/** Steps that differ by no more than the rounding of a sum of them. */
const isSame = (left: NormalStep, right: NormalStep): boolean =>
  Math.abs(left.mean - right.mean) < 1e-12 * left.deviation && Math.abs(left.deviation / right.deviation - 1) < 1e-11;

/** Trading days make a few kinds of step, in turn. */
const KINDS_KEPT = 6;

/** Makes something of a step, unless it was made for one of the last few kinds. */
function forEachKind<Made>(make: (width: number, step: NormalStep) => Made): typeof make {
  const kinds: { width: number; step: NormalStep; made: Made }[] = [];
  return (width, step) => {
    const known = kinds.find((kind) => kind.width === width && isSame(kind.step, step));
    if (!known && kinds.unshift({ width, step, made: make(width, step) }) > KINDS_KEPT) kinds.pop();
    return (known ?? kinds[0]).made;
  };
}

/** A value on one date, as a function of the state then. */
export interface DatedValue {
  at(x: number): number;
  on(panels: Panels): Table;
}

/** Gives own(x) + E later(x + step), where `later` is the sum of those tables. */
export type StepBack = (later: readonly Table[], step: NormalStep, own: (x: number) => number) => DatedValue;

/** For one walk, whose kernels it keeps. */
export function stepsBack(): StepBack {
  const kernelFor = forEachKind(normalKernel);
  return (later, { mean, deviation }, own) => {
    const at = (x: number): number =>
      later.reduce((total, table) => total + meanOf(table, x + mean, deviation), own(x));
    function on(panels: Panels): Table {
      const { anchor, width, count } = panels;
      if (count === 0 || later.some((table) => table.width !== width) || isSparse(width, deviation))
        return tableOf(panels, at);
      const earlier = tableOf(panels, own);
      for (const table of later) {
        addCarried(earlier, kernelFor(width, { mean: mean + (anchor - table.anchor), deviation }), table);
      }
      return earlier;
    }
    return { at, on };
  };
}

/** Whether a step reaches over so many panels that a whole kernel would be more than the tables need. */
const isSparse = (width: number, deviation: number): boolean => reachOf(deviation) > 16 * width;

/**
 * Nominal nanoseconds for a walk back over those panels, which are those after each step but the last.
 * @param isAnchorMoving whether each date has its own anchor, and so its own kernel
 */
export function costOfWalk(steps: readonly NormalStep[], panels: readonly Panels[], isAnchorMoving = false): number {
  let total = COSTS.date * steps.length + 10 * COSTS.weight * NODES * (panels.at(-1)?.count ?? 0);
  const countKernel = forEachKind((width, { deviation }) => {
    total += COSTS.weight * NODES * NODES * ((2 * reachOf(deviation)) / width);
  });
  panels.forEach((later, date) => {
    const [step, earlier] = [steps[date], panels[date - 1]];
    const band = NODES * Math.min(later.count, (2 * reachOf(step.deviation)) / later.width);
    const hasKernel = earlier?.width === later.width && !isSparse(later.width, step.deviation);
    if (hasKernel) countKernel(later.width, isAnchorMoving ? { ...step, mean: date } : step);
    total += (earlier ? earlier.count * NODES : 1) * (band * (hasKernel ? COSTS.product : COSTS.weight) + COSTS.weight);
  });
  return total;
}
