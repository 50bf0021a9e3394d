// A value and its Greeks on ever finer meshes. The gap between the last two is the error.
import { sum } from "../math/arrays";
import type { Meshes, Valuation } from "../models/approach";
import { FOR_GREEKS } from "./budget";
import { stencilFor, truncationOf } from "./greeks/stencil";
import type { Measure } from "./measure";
import { paymentOf } from "./product";
import { QUADRATURE } from "./quadrature";

export interface OnMeshes {
  /** The price, then each derivative. */
  readonly values: readonly number[];
  readonly errors: readonly number[];
}

/** Of a typical payment, in one value on a mesh. */
const ROUNDING = 1e-14;

/** What a price and its derivatives cost, in prices. Delta and gamma share their four moved contracts. */
function valuesNeeded({ sensitivities }: Measure): number {
  return 1 + 4 * new Set(sensitivities.flatMap(({ move }) => move ?? [])).size;
}

function unseenAt(meshes: Meshes, level: number): number {
  return meshes.leastError + (meshes.margin?.(level) ?? 0);
}

/** Undefined if a moved contract has no value on that level or the one before. */
function derivativesAt(
  { product, contract, sensitivities }: Measure,
  base: Meshes,
  level: number,
  prices: readonly number[],
): { value: number; error: number }[] | undefined {
  const bothOf = ({ exact, meshes: own }: Valuation): number[] => {
    const meshes = own?.alignedWith?.(base) ?? own;
    return [level - 1, level].map((each) =>
      meshes && meshes.cost(each) < Infinity ? meshes.value(each) : Number(exact),
    );
  };
  const known = new Map<unknown, Map<number, readonly number[]>>();
  const derivatives = sensitivities.map(({ move, order }) => {
    if (!move) return { value: 0, error: 0 };
    const moved = known.get(move) ?? new Map([[0, prices]]);
    known.set(move, moved);
    let [coarse, value, crude, noise] = [0, 0, 0, 0];
    for (const { amount, weight, gap } of stencilFor(move, order, QUADRATURE.step)) {
      if (!moved.has(amount)) moved.set(amount, bothOf(product.value(move.apply(amount))));
      const [before, last] = moved.get(amount)!;
      coarse += weight * before;
      value += weight * last;
      crude += gap * last;
      noise += Math.abs(weight) * ROUNDING * paymentOf(product, contract);
    }
    const shared = (QUADRATURE.derivativeError * unseenAt(base, level)) / move.width ** order;
    return { value, error: Math.abs(value - coarse) + truncationOf(value, crude) + noise + shared };
  });
  return derivatives.every(({ value }) => Number.isFinite(value)) ? derivatives : undefined;
}

/**
 * Refines until the price's interval is within `aim`, or the next mesh would take the work past `most`. Greeks
 * get finer meshes within their share of the budget.
 * @returns the best found, if any, and the work that the mesh it stopped at would have come to
 */
export function onMeshes(
  measured: Measure,
  meshes: Meshes,
  aim: number,
  most: number,
): { found?: OnMeshes; workDeclined?: number } {
  const [prices, costs]: number[][] = [[], [meshes.cost(0, aim)]];
  // What a margin adds to the widest Greek's interval, in the price's units.
  const magnified = Math.max(
    0,
    ...measured.sensitivities.map(({ move, order }) =>
      move ? QUADRATURE.interval * QUADRATURE.derivativeError * (move.typical / move.width) ** order : 0,
    ),
  );
  let [error, isSettled] = [NaN, false];
  let workDeclined: number | undefined;
  for (let level = 1; !isSettled || magnified * (meshes.margin?.(level - 1) ?? 0) > aim; level++) {
    costs.push(meshes.cost(level, aim));
    const work = sum(costs) + (valuesNeeded(measured) - 1) * (costs[level - 1] + costs[level]);
    if (isSettled && work > FOR_GREEKS.meshWork) break;
    if (!(work <= most)) {
      workDeclined = work;
      break;
    }
    while (prices.length <= level) prices.push(meshes.value(prices.length));
    const gap = Math.abs(prices[level] - prices[level - 1]);
    if (!Number.isFinite(gap)) return {};
    error = gap + unseenAt(meshes, level);
    isSettled = QUADRATURE.interval * error <= aim || error <= 2 * meshes.leastError;
  }
  // Greeks are the dear part, and are wasted on a price that simulation will take over.
  if (prices.length === 0 || (!isSettled && measured.valuation.approaches.length > 0)) return { workDeclined };
  const derivatives = derivativesAt(measured, meshes, prices.length - 1, prices.slice(-2));
  if (!derivatives) return {};
  const outputs = [{ value: prices.at(-1)!, error }, ...derivatives];
  return {
    found: { values: outputs.map(({ value }) => value), errors: outputs.map((each) => each.error) },
    workDeclined,
  };
}
