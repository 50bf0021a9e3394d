// Options on an average, integrated over the price's first normal x, given all else.
import { BLOCK, rows } from "../../../kernels/kernels";
import type { Workspace } from "../../../kernels/workspace";
import { clamp } from "../../../math/arrays";
import type { AverageOption } from "../../claims/options";
import { rootSearch } from "../../gaussian/root-search";
import type { HestonLines } from "../paths";

/** No normal goes beyond this. */
const BOUND = 12;

/**
 * Both write two rows of `results`: the mean of side·(underlying − strike) over the x beyond `roots` on that side, and
 * the chance of those.
 */
export type Conditioned = (side: number, results: Float64Array) => void;

/** A geometric option is one exponential in x against another, so it writes its own roots, in closed form. */
export function conditionedGeometric(
  workspace: Workspace,
  option: AverageOption,
  { intercepts, slopes }: HestonLines,
  roots: Float64Array,
): Conditioned {
  const { kernels } = workspace;
  const { isFloating, knownLogarithms, strike } = option;
  const weights = workspace.numbers(option.weights);
  const [means, masses] = ["means", "masses"].map((name) => workspace.scratch(`geometric ${name}`, 2));
  const [intercept, slope] = [rows(means, 0), rows(means, 1)];
  const [last, logStrike] = [intercepts.length - BLOCK, Math.log(strike)];
  return (side, results) => {
    kernels.multiply(intercept, weights, intercepts);
    kernels.multiply(slope, weights, slopes);
    for (let lane = 0; lane < BLOCK; lane++) {
      const own = knownLogarithms + intercept[lane];
      const upper = isFloating ? intercepts[last + lane] : own;
      const upperSlope = isFloating ? slopes[last + lane] : slope[lane];
      const lower = isFloating ? own : logStrike;
      const lowerSlope = isFloating ? slope[lane] : 0;
      roots[lane] = clamp((lower - upper) / Math.max(1e-100, upperSlope - lowerSlope), -BOUND, BOUND);
      masses[lane] = side * (upperSlope - roots[lane]);
      masses[BLOCK + lane] = side * (lowerSlope - roots[lane]);
      means[lane] = upper + (upperSlope * upperSlope) / 2;
      means[BLOCK + lane] = lower + (lowerSlope * lowerSlope) / 2;
    }
    kernels.normalCdf(masses, masses);
    kernels.exp(means, means);
    for (let lane = 0; lane < BLOCK; lane++) {
      results[lane] = side * (means[lane] * masses[lane] - means[BLOCK + lane] * masses[BLOCK + lane]);
      results[BLOCK + lane] = masses[BLOCK + lane];
    }
  };
}

/** `solve` moves the roots from first guesses to the arithmetic option's own. */
export function conditionedArithmetic(
  workspace: Workspace,
  option: AverageOption,
  { intercepts, slopes }: HestonLines,
  roots: Float64Array,
  lastStep: number,
): { solve(): void; write: Conditioned } {
  const { kernels } = workspace;
  const { isFloating, netWeights, known } = option;
  const strike = isFloating ? known : option.strike - known;
  const selector = workspace.numbers([1, -1].flatMap((side) => netWeights.map((weight) => Math.max(0, side * weight))));
  const weights = workspace.numbers(netWeights);
  const [terms, masses] = ["terms", "masses"].map((name) => workspace.scratch(`arithmetic ${name}`, netWeights.length));
  const search = rootSearch(workspace, { strike, bound: BOUND, lastStep }, (sums) => {
    for (let at = 0; at < terms.length; at++) terms[at] = intercepts[at] + slopes[at] * roots[at & (BLOCK - 1)];
    kernels.exp(terms, terms);
    kernels.multiply(rows(sums, 0, 2), selector, terms);
    kernels.product(terms, terms, slopes);
    kernels.multiply(rows(sums, 2, 2), selector, terms);
  });
  return {
    solve: () => search(roots),
    write(side, results) {
      const [excesses, chances] = [rows(results, 0), rows(results, 1)];
      for (let at = 0; at < terms.length; at++) {
        terms[at] = intercepts[at] + (slopes[at] * slopes[at]) / 2;
        masses[at] = side * (slopes[at] - roots[at & (BLOCK - 1)]);
      }
      kernels.exp(terms, terms);
      kernels.normalCdf(masses, masses);
      kernels.product(terms, terms, masses);
      kernels.multiply(excesses, weights, terms);
      for (let lane = 0; lane < BLOCK; lane++) chances[lane] = -side * roots[lane];
      kernels.normalCdf(chances, chances);
      for (let lane = 0; lane < BLOCK; lane++) excesses[lane] = side * (excesses[lane] - strike * chances[lane]);
    },
  };
}
