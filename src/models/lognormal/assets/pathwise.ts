// The Greeks of a sum of many assets, all from the one conditional law that gives its price.
//
// With c a term's coefficient, a its loading and x* the root, let u = c·φ(a − x*) and D = Σ a·u. A change in the forwards
// and the strike acts through c·Φ(a − x*). A change in the covariance Σ = L·Lᵀ acts through the density at the boundary,
// by the heat equation: it adds uᵀ·dΣ·u / 2D, which is (Lᵀu)·(dLᵀu) / D.
import { BLOCK, rows } from "../../../kernels/kernels";
import { Workspace } from "../../../kernels/workspace";
import { dot, sum } from "../../../math/arrays";
import { normalDensity } from "../../../math/normal";
import type { Integrand } from "../../../points/sample";
import type { Construction } from "../../approach";
import type { AssetOption } from "../../claims/options";
import { factorModel } from "../../gaussian/factors";
import type { WithGreeks } from "../../model";
import { conditionedSum } from "../sum/conditioning";
import { isWide, priceOf } from "../sum/smoothed";
import { factorSum, type Assets, type FactorSum } from "./factor-sum";

/** A derivative as a weighted sum of moved options. */
interface Change {
  readonly order: 1 | 2;
  terms(): readonly { weight: number; moved: FactorSum }[];
}

/** How one input changes an option's parts, a unit of that input. */
interface Rates {
  /** Of each term's logarithm, and then of the strike. */
  readonly drifts: readonly number[];
  /** Relative to itself. */
  readonly discount: number;
  /** The rows of loadings that change, by term. */
  readonly loadings: readonly (readonly [number, readonly number[]])[];
}

function ratesOf(option: FactorSum, { terms }: Change): Rates {
  const stencil = terms();
  const rate = (part: (each: FactorSum) => number): number =>
    stencil.reduce((total, { weight, moved }) => total + weight * (part(moved) - part(option)), 0);
  const changes = (term: number): boolean =>
    stencil.some(({ moved }) => moved.loadings[term].some((entry, at) => entry !== option.loadings[term][at]));
  return {
    drifts: [
      ...option.forwards.map((forward, term) => rate((each) => each.forwards[term]) / forward),
      rate((each) => each.strike),
    ],
    discount: rate((each) => each.discount) / option.discount,
    loadings: option.loadings.flatMap((row, term) =>
      changes(term) ? [[term, row.map((_, at) => rate((each) => each.loadings[term][at]))] as const] : [],
    ),
  };
}

/** Writes (Lᵀu)·(dLᵀu), given the signed u and Lᵀu. */
function spreading(
  workspace: Workspace,
  { loadings }: Rates,
): (densities: Float64Array, exposures: Float64Array, out: Float64Array) => void {
  const matrix = workspace.numbers(loadings.flatMap(([, row]) => row));
  const pulls = workspace.scratch("pulls of changed terms", loadings.length);
  return (densities, exposures, out) => {
    out.fill(0);
    if (loadings.length > 0) workspace.kernels.multiply(pulls, matrix, exposures);
    loadings.forEach(([term], changed) => {
      for (let lane = 0; lane < BLOCK; lane++)
        out[lane] += densities[term * BLOCK + lane] * pulls[changed * BLOCK + lane];
    });
  };
}

function withGreeks(
  workspace: Workspace,
  simple: FactorSum,
  construction: Construction,
  control: boolean,
  changes: readonly Change[],
): Integrand {
  const { kernels } = workspace;
  const { sign, forwards, strike, discount, loadings } = simple;
  const option = { ...simple, gaussian: factorModel(loadings) };
  const conditioned = conditionedSum(workspace, option, construction, 1e-6);
  const price = priceOf(workspace, option, conditioned, control);
  const allRates = changes.map((change) => ratesOf(simple, change));
  // As with the price, a very volatile call goes through the put.
  const side = isWide(option) ? -1 : sign;

  // The strike is one more term, with a loading of 0 and a coefficient of −1.
  const heights = [...conditioned.terms.loadings, 0];
  const signs = [...forwards.map(Math.sign), -1];
  const [beyond, densities] = [workspace.block(heights.length), workspace.block(heights.length)];
  const [fromBeyond, fromDensities] = [workspace.block(changes.length), workspace.block(changes.length)];
  const amounts = [...forwards.map(() => 1), strike];
  const withDiscount = workspace.numbers(
    allRates.flatMap((rates) => rates.drifts.map((drift, term) => drift + rates.discount * amounts[term])),
  );
  const drifts = workspace.numbers(allRates.flatMap((rates) => rates.drifts));
  const transposed = workspace.numbers(loadings[0].flatMap((_, factor) => loadings.map((row) => row[factor])));
  const slopes = workspace.numbers(heights);
  const logPeak = workspace.numbers(heights.map(() => Math.log(normalDensity(0))));
  const [exposures, steepness, spread] = [loadings[0].length, 1, 1].map((count) => workspace.block(count));
  const spreadings = allRates.map((rates) => spreading(workspace, rates));
  const parity = ({ drifts: own, discount: relative }: Rates): number =>
    discount * (dot(forwards, own) - own.at(-1)! + relative * (sum(forwards) - strike));

  function weigh(): void {
    const { roots, terms } = conditioned;
    for (let term = 0, at = 0; term < heights.length; term++) {
      for (let lane = 0; lane < BLOCK; lane++, at++) {
        beyond[at] = side * (heights[term] - roots[lane]);
        densities[at] = -0.5 * beyond[at] * beyond[at];
      }
    }
    kernels.normalCdf(beyond, beyond);
    kernels.exp(densities, densities, logPeak);
    for (let at = 0; at < beyond.length; at++) {
      const coefficient = signs[Math.floor(at / BLOCK)] * (at < terms.coefficients.length ? terms.coefficients[at] : 1);
      beyond[at] *= coefficient;
      densities[at] *= coefficient;
    }
  }

  return {
    known: [
      price.known,
      ...allRates.map((rates, index) => (side === sign || changes[index].order === 2 ? 0 : parity(rates))),
    ],
    evaluate(sample, values) {
      conditioned.draw(sample);
      price.write(rows(values, 0));
      weigh();
      kernels.multiply(fromBeyond, withDiscount, beyond);
      kernels.multiply(fromDensities, drifts, densities);
      kernels.multiply(steepness, slopes, densities);
      kernels.multiply(exposures, transposed, rows(densities, 0, forwards.length));
      changes.forEach(({ order }, index) => {
        spreadings[index](densities, exposures, spread);
        for (let lane = 0, at = index * BLOCK; lane < BLOCK; lane++, at++) {
          const atBoundary =
            steepness[lane] > 0 ? (order === 2 ? fromDensities[at] ** 2 : spread[lane]) / steepness[lane] : 0;
          values[BLOCK + at] = discount * (atBoundary + (order === 2 ? 0 : side * fromBeyond[at]));
        }
      });
    },
  };
}

/** Every asset must be random and held, and no two the same, so that a small move leaves the same terms. */
export function assetSumGreeks(assets: Assets, claim: AssetOption, changes: readonly Change[]): WithGreeks {
  const simple = factorSum(assets, claim);
  const qualifies =
    assets.gaussian.variances.every((variance) => variance > 0) &&
    claim.weights.every((weight) => weight !== 0) &&
    new Set(assets.loadings.map(String)).size === assets.loadings.length;
  return (approach) => {
    if (!qualifies || !approach.smoothing) return undefined;
    const terms = simple.forwards.length;
    return {
      ...approach,
      outputs: 1 + changes.length,
      bias: (values, output) => (output > 0 ? 1e-9 * Math.abs(values[output]) : 0),
      cost: 1.3 * approach.cost + 15 * terms + (terms + changes.length) * (terms + 20),
      build: (workspace, construction) => withGreeks(workspace, simple, construction, approach.control, changes),
    };
  };
}
