// A put on a sum of clipped returns, or of their logarithms. Seen from a date, it has a kink wherever every later
// period ends on a bound. Those lie cap − floor apart, so panels that divide that length are smooth inside.
import { LRUCache } from "lru-cache";
import { clamp, sum, tabulate } from "../../../math/arrays";
import { normalCdf, normalDensity } from "../../../math/normal";
import type { Bounds } from "../../claims/clipped-sum";
import type { Step } from "../steps";
import type { Recursion } from "./levels";
import { normalStep } from "./normal-steps";
import {
  addCarried,
  COSTS,
  NODES,
  panelsOver,
  PLACES,
  REACH,
  spreadOverNodes,
  tableOf,
  valueAt,
  WEIGHTS,
  type Interval,
  type Kernel,
  type Panels,
} from "./panels";

/** A panel's width at each level, in deviations of a step. These values are interpolated, so they need more nodes. */
export const SUM_SPANS = [4.5, 3, 2, 1.3];

/** Normals over which sixteen nodes integrate a polynomial times the density. */
const LONGEST_PIECE = 4;

export interface ClippedSteps {
  /** Each with some variance. */
  readonly steps: readonly Step[];
  /** On each return. */
  readonly local: Bounds;
  /** Whether the terms are the logarithms of the clipped growths, and the put is on their product. */
  readonly isCompound: boolean;
}

/** A period's term, from the logarithm of its growth and back, and the bounds on that logarithm. */
interface Term extends Interval {
  of(logarithm: number): number;
  logarithmOf(term: number): number;
}

const logGrowth = (gain: number): number => Math.log1p(Math.max(-1, gain));
const same = (value: number): number => value;

function termOf({ local, isCompound }: ClippedSteps): Term {
  const [of, logarithmOf] = isCompound ? [same, same] : [Math.expm1, logGrowth];
  return { low: logGrowth(local.floor), high: logGrowth(local.cap), of, logarithmOf };
}

/**
 * For each count of those steps from 0, the least that their terms come to. A term is at least its clipped logarithm,
 * whose tails are no wider than the normal's, nor than half its range (Hoeffding 1963).
 */
function leastSums({ low, high, of }: Term, steps: readonly Step[]): number[] {
  let [mean, spread] = [0, 0];
  const sums = steps.map((step, date) => {
    const { mean: centre, deviation } = normalStep(step);
    const beyond = (gap: number): number =>
      gap < Infinity ? deviation * normalDensity(gap / deviation) - gap * normalCdf(-gap / deviation) : 0;
    mean += centre + beyond(centre - low) - beyond(high - centre);
    spread += Math.min(step.variance, (high - low) ** 2 / 4);
    return Math.max((date + 1) * of(low), mean - REACH * Math.sqrt(spread));
  });
  return [0, ...sums];
}

/** The panels that a step can reach from one, counted from it, of those within `limits`. */
function bandOf(term: Term, step: Step, origin: number, width: number, limits: Interval): Interval {
  const { mean, deviation } = normalStep(step);
  const [low, high] = [-REACH, REACH].map((normal) => {
    const logarithm = clamp(mean + normal * deviation, term.low, term.high);
    return (term.of(logarithm) - origin) / width;
  });
  return { low: Math.max(limits.low, Math.floor(low + 1e-9)), high: Math.min(limits.high, Math.ceil(high - 1e-9)) };
}

/** @param origin the term that moves no node from its place in the panels */
function clippedKernel(term: Term, step: Step, origin: number, width: number, band: Interval): Kernel {
  const { mean: centre, deviation } = normalStep(step);
  const [floored, capped] = [term.low, term.high].map((bound) => (bound - centre) / deviation);
  const [least, most] = [Math.max(-REACH, floored), Math.min(REACH, capped)];
  const length = Math.max(0, band.high - band.low + 1) * NODES;
  const all = new Float64Array(NODES * length);
  return tabulate(NODES, (node) => {
    const weights = all.subarray(node * length, (node + 1) * length);
    const normalAt = (panel: number): number =>
      clamp((term.logarithmOf(origin + width * (panel - PLACES[node])) - centre) / deviation, least, most);
    for (let panel = band.low; panel <= band.high && least < most; panel++) {
      const [from, to] = [normalAt(panel), normalAt(panel + 1)];
      const pieces = Math.ceil((to - from) / LONGEST_PIECE);
      for (let at = 0; at < pieces * NODES; at++) {
        const normal = from + ((to - from) * (Math.floor(at / NODES) + PLACES[at % NODES])) / pieces;
        const place = PLACES[node] + (term.of(centre + deviation * normal) - origin) / width - panel;
        const mass = (WEIGHTS[at % NODES] * normalDensity(normal) * (to - from)) / pieces;
        spreadOverNodes(place, mass, weights, (panel - band.low) * NODES);
      }
    }
    for (const [bound, chance] of [
      [term.low, normalCdf(floored)],
      [term.high, normalCdf(-capped)],
    ]) {
      const panel = Math.round((term.of(bound) - origin) / width);
      if (Number.isFinite(bound) && panel >= band.low && panel <= band.high)
        weights[(panel - band.low) * NODES + node] += chance;
    }
    return { start: band.low * NODES, weights };
  });
}

/** A kernel depends on nothing but its key. The periods of a block have the same few, for any number of steps. */
const kernels = new LRUCache<string, Kernel>({
  maxSize: 500_000,
  sizeCalculation: (kernel) => NODES * (1 + kernel[0].weights.length),
});

const isSame = (left: Step, right?: Step): boolean =>
  !!right && Math.abs(left.drift - right.drift) < 1e-14 && Math.abs(left.variance / right.variance - 1) < 1e-11;

/**
 * Gives the mean of max(strike − start − total, 0) for a start within `starts`. When compounding, the start and the
 * strike are logarithms too, and the put is on their exponentials.
 */
export function putRecursion(
  clipped: ClippedSteps,
  strike: number,
  starts: Interval,
  level: number,
): Recursion<(start: number) => number> {
  const term = termOf(clipped);
  // A sum takes its terms in any order, and in this one equal steps share a kernel.
  const steps = [...clipped.steps].sort((left, right) => left.variance - right.variance);
  const bounds = [term.high, term.low].filter(Number.isFinite).map(term.of);
  const origin = bounds[0] ?? 0;
  // A low return moves less than its logarithm does.
  const need = steps.reduce((least, { drift, variance }) => {
    const deviation = Math.sqrt(variance);
    const slope = clipped.isCompound ? 1 : Math.exp(Math.max(term.low, Math.min(term.high, drift) - 2 * deviation));
    return Math.min(least, SUM_SPANS[level] * deviation * slope);
  }, Infinity);
  // Bounds closer than a panel still get more panels at each level, so that no two meshes are the same.
  const range = bounds[0] - bounds[1];
  const width = range ? range / (Math.ceil(range / need) + level) : need;

  const [before, after] = [leastSums(term, steps), leastSums(term, [...steps].reverse()).reverse()];
  const panels = before.map((least, date): Panels => {
    const high = Math.min(strike - after[date], starts.high + (date && date * term.of(term.high)) + width);
    return panelsOver({ low: starts.low + least, high }, strike - origin * (steps.length - date), width);
  });
  const limits = steps.reduce(
    ({ low, high }, _, date) => {
      const [earlier, later] = [panels[date], panels[date + 1]];
      const gap = later.first - earlier.first;
      return { low: Math.min(low, gap - earlier.count), high: Math.max(high, gap + later.count) };
    },
    { low: Infinity, high: -Infinity },
  );
  const bands = steps.map((step) => bandOf(term, step, origin, width, limits));
  const isNew = steps.map((step, date) => !isSame(step, steps[date + 1]));

  function kernelFor(step: Step, band: Interval): Kernel {
    const key = [clipped.isCompound, term.low, term.high, step.drift, step.variance, width, band.low, band.high].join();
    const kernel = kernels.get(key) ?? clippedKernel(term, step, origin, width, band);
    kernels.set(key, kernel);
    return kernel;
  }
  function run(): (start: number) => number {
    const payoff = (total: number): number =>
      clipped.isCompound ? Math.exp(strike) - Math.exp(total) : strike - total;
    let later = tableOf(panels[steps.length], payoff);
    let kernel: Kernel = [];
    for (let date = steps.length - 1; date >= 0; date--) {
      if (isNew[date]) kernel = kernelFor(steps[date], bands[date]);
      const earlier = tableOf(panels[date], () => 0);
      addCarried(earlier, kernel, later);
      later = earlier;
    }
    return (start) => (start < strike - after[0] ? valueAt(later, start) : 0);
  }
  const costs = bands.map(({ low, high }, date) => {
    const weights = NODES * NODES * Math.max(1, high - low + 1);
    return COSTS.date + weights * (panels[date].count * COSTS.product + (isNew[date] ? 5 * COSTS.weight : 0));
  });
  return { cost: sum(costs), run };
}
