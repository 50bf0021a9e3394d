// A value and its Greeks on ever finer meshes. The gap between the last two is the error.
import { sum } from "../math/arrays";
import { unseenAt, type Meshes } from "../models/approach";
import { FOR_GREEKS } from "./budget";
import { costOfDerivatives, derivativesOnMeshes } from "./greeks/by-meshes";
import type { Measure } from "./measure";
import { QUADRATURE } from "./quadrature";

export interface OnMeshes {
  /** The price, then each derivative. */
  readonly values: readonly number[];
  readonly errors: readonly number[];
}

/**
 * Refines until the price's interval is within `aim`, or the next mesh would take the work past `most`. Greeks
 * get finer meshes within their share of the budget, and are left to points if a margin still keeps one rough.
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
  const isMarginWide = (level: number): boolean => magnified * (meshes.margin?.(level) ?? 0) > aim;
  for (let level = 1; !isSettled || isMarginWide(level - 1); level++) {
    costs.push(meshes.cost(level, aim));
    const work = sum(costs) + costOfDerivatives(measured.sensitivities, costs[level - 1], costs[level]);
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
  const canSimulate = measured.valuation.approaches.length > 0;
  if (prices.length === 0 || (!isSettled && canSimulate)) return { workDeclined };
  const derivatives = derivativesOnMeshes(
    measured.product,
    measured.contract,
    measured.sensitivities,
    meshes,
    prices.length - 1,
    prices.slice(-2),
  );
  if (!derivatives) return {};
  const isRough = derivatives.some(({ value, error: own }, at) => {
    const { move, order } = measured.sensitivities[at];
    return (
      move && QUADRATURE.interval * own > Math.max(FOR_GREEKS.rough * Math.abs(value), aim / move.typical ** order)
    );
  });
  if (canSimulate && isRough && isMarginWide(prices.length - 1)) return { workDeclined };
  const outputs = [{ value: prices.at(-1)!, error }, ...derivatives];
  return {
    found: { values: outputs.map(({ value }) => value), errors: outputs.map((each) => each.error) },
    workDeclined,
  };
}
