// A small basket on ever finer product rules: how many nodes each has, how far out it may be, and when points are quicker.
import { dot, sum } from "../../../math/arrays";
import type { Meshes } from "../../approach";
import type { FactorSum } from "./factor-sum";
import { meshAxes, type MeshAxes } from "./mesh-axes";
import { productRule } from "./product-rule";

/** Terms, and normals. Two leave one smooth integral, which a lattice does to twelve digits. Past ten, points always win. */
const SIZE = { least: 3, most: 10 };
const MOST_NODES = { axis: 100, product: 2 ** 20 };

/** They reach 11 deviations. */
const PROBE_NODES = 40;

/** What points cost at the least, in nodes. */
const FIRST_ROUND = 3000;

/** A level's error falls about as exp(−depth). */
const depthAt = (level: number): number => 4.5 * 1.3 ** level;

/** Every axis gains a node at every level, since a gap cannot show the error of an axis that stood still. */
function countsAt(axes: MeshAxes, level: number): number[] {
  const before = level > 0 ? countsAt(axes, level - 1) : [];
  return axes.across.map(({ bend }, axis) =>
    Math.max((before[axis] ?? 1) + 1, Math.ceil(depthAt(level) / Math.log(1 + 0.7 / bend))),
  );
}

function nodesAt(axes: MeshAxes, level: number): number {
  const counts = countsAt(axes, level);
  const nodes = counts.reduce((product, count) => product * count, 1);
  return nodes <= MOST_NODES.product && Math.max(...counts) <= MOST_NODES.axis ? nodes : Infinity;
}

/**
 * Whether that level, and the one that `aim` is likely to need, are quicker than points, whose work goes as 1 / aim.
 * The constants are measured. They choose the method, and have no part in its error.
 */
function beatsPoints(axes: MeshAxes, level: number, aim: number): boolean {
  let needed = 1;
  while (axes.slope * Math.exp(-depthAt(needed - 1) - 5.5) > aim) needed++;
  const rival = (0.5 * axes.slope * sum(axes.across.map(({ bend }) => bend))) / aim;
  return nodesAt(axes, Math.max(level, needed)) <= Math.min(MOST_NODES.product, Math.max(FIRST_ROUND, rival));
}

interface SumMeshes extends Meshes {
  /** Without them, every level costs Infinity. */
  axes(): MeshAxes | undefined;
}

function meshesOn(option: FactorSum, axes: () => MeshAxes | undefined): SumMeshes {
  const { sign, forwards, strike, discount } = option;
  const size = sum(forwards.map(Math.abs)) + Math.abs(strike);
  const leastError = 1e-13 * discount * size;
  // The side that is out of the money loses no digits, and parity gives the other.
  const side = (): number => Math.sign(axes()!.centre) || 1;
  const partsOn = (vectors: readonly (readonly number[])[], counts: readonly number[]): number[] =>
    productRule(option, side(), axes()!.rising, vectors, counts);
  const [known, probed, margins]: [number[][], number[], number[]] = [[], [], []];
  const parts = (level: number): number[] =>
    (known[level] ??= partsOn(
      axes()!.across.map(({ vector }) => vector),
      countsAt(axes()!, level),
    ));

  function marginAt(own: MeshAxes, level: number): number {
    // A level's error swings with the strike, so two can agree by chance. The terms' parts, its slopes, then do not.
    const gaps = parts(level).map((part, term) => Math.abs(part - parts(level - 1)[term]));
    // A small and volatile term can reach the strike by itself, beyond every node, and no gap would show it. So each
    // term's line is also integrated alone, on as many nodes as the level has along it, and on many.
    const counts = countsAt(own, level);
    const misses = own.lines.map((line, index) => {
      const along = (count: number): number => sum(partsOn([line], [count]));
      const shares = own.across.map(({ vector }) => dot(vector, line) ** 2);
      return Math.abs(along(Math.max(2, Math.round(dot(counts, shares)))) - (probed[index] ??= along(PROBE_NODES)));
    });
    const margin = (own.slope / size) * sum(gaps) + 2 * sum(misses);
    // Until the option out of the money has its first digits, the nodes may not have found where its value lies.
    return margin <= 0.02 * sum(parts(level)) ? discount * margin : Infinity;
  }

  return {
    axes,
    leastError,
    cost(level, aim) {
      const own = axes();
      if (!own || (aim !== undefined && !(aim > 4 * leastError && beatsPoints(own, level, aim)))) return Infinity;
      return 30_000 + 80 * (forwards.length + 1) * nodesAt(own, level);
    },
    value: (level) => discount * (sum(parts(level)) + (side() === sign ? 0 : sign * (sum(forwards) - strike))),
    margin: (level) => (margins[level] ??= marginAt(axes()!, level)),
    alignedWith: (base) => meshesOn(option, (base as SumMeshes).axes),
  };
}

export function sumMeshes(option: FactorSum): Meshes | undefined {
  const sizes = [option.forwards.length, option.loadings[0].length];
  if (sizes.some((size) => size < SIZE.least || size > SIZE.most)) return undefined;
  let made: [MeshAxes | undefined] | undefined;
  return meshesOn(option, () => (made ??= [meshAxes(option)])[0]);
}
