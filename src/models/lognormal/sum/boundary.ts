// Where a sum that rises with one normal x meets the strike: Σ coefficient·exp(loading·x − loading²/2) = strike.
import type { Workspace } from "../../../kernels/workspace";
import { findRoot } from "../../../math/roots";
import { rootSearch, type RootSearch } from "../../gaussian/root-search";
import { FARTHEST, type SumOption } from "./sum-option";

/** The root with every other normal integrated out, or ±FARTHEST when there is none. */
export function meanBoundary(
  { forwards, strike }: Pick<SumOption, "forwards" | "strike">,
  loadings: readonly number[],
): number {
  function excess(x: number): number {
    let above = Math.max(-strike, 0) + 1e-300;
    let below = Math.max(strike, 0) + 1e-300;
    for (let term = 0; term < forwards.length; term++) {
      const value = forwards[term] * Math.exp(Math.min(600, loadings[term] * (x - loadings[term] / 2)));
      if (value > 0) above += value;
      else below -= value;
    }
    return Math.log(above) - Math.log(below);
  }
  if (excess(-FARTHEST) >= 0) return -FARTHEST;
  return excess(FARTHEST) <= 0 ? FARTHEST : findRoot(excess, -FARTHEST, FARTHEST, 1e-9);
}

export interface BoundaryProblem extends RootSearch {
  readonly loadings: readonly number[];
  /** The sign of each term. The coefficients are given without it. */
  readonly signs: readonly number[];
  /** A row for each loading, filled anew for each block. */
  readonly coefficients: Float64Array;
  readonly start: number;
}

/** Finds the root for each path of a block. */
export function boundarySolver(workspace: Workspace, problem: BoundaryProblem): (roots: Float64Array) => void {
  const { loadings, signs, coefficients, start } = problem;
  const { kernels } = workspace;
  const exponents = workspace.numbers(loadings);
  const offsets = workspace.numbers(loadings.map((loading) => -0.5 * loading ** 2));
  // Four rows: the positive terms, the negative terms, and the slope of each.
  const count = loadings.length;
  const general = kernels.allocate(4 * count);
  const atStart = kernels.allocate(4 * count);
  loadings.forEach((loading, term) => {
    if (signs[term] === 0) return;
    const at = signs[term] > 0 ? term : count + term;
    general[at] = 1;
    general[at + 2 * count] = loading;
    atStart[at] = Math.exp(Math.min(600, loading * (start - loading / 2)));
    atStart[at + 2 * count] = loading * atStart[at];
  });

  const zeros = workspace.scratch("zeros", loadings.length);
  const terms = workspace.scratch("boundary terms", loadings.length);
  const search = rootSearch(workspace, problem, (sums, roots, isFirst) => {
    if (isFirst) return kernels.multiply(sums, atStart, coefficients);
    kernels.addOuter(terms, zeros, exponents, roots);
    kernels.exp(terms, terms, offsets);
    kernels.product(terms, terms, coefficients);
    kernels.multiply(sums, general, terms);
  });
  return (roots) => search(roots.fill(start));
}
