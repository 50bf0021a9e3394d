// Several lognormal assets on one date.
import { totalVariance } from "../../../market/curve";
import { forwardPrice, type Forwards, type Market } from "../../../market/market";
import { dot } from "../../../math/arrays";
import type { Valuation } from "../../approach";
import { isPositive, type AssetOption, type ExtremeOption } from "../../claims/options";
import { factorModel, loadingMap, type Loadings } from "../../gaussian/factors";
import { weightedTotal } from "../../gaussian/weighted-total";
import type { AssetLaw } from "../../model";
import { pathApproaches } from "../../path-approaches";
import type { PathOption } from "../../paths";
import { black } from "../black";
import { smoothedExtremeApproaches } from "../extreme/smoothed";
import { meanLogarithms, priceLawOf } from "../paths";
import { smoothedApproaches } from "../sum/smoothed";
import { factorSum, type Assets } from "./factor-sum";
import { assetSumGreeks } from "./pathwise";
import { valueAssetSum } from "./sum";

/** Correlation can make it tiny. */
function reachInSum(loadings: Loadings, amounts: readonly number[]): number[] {
  const exposures = loadingMap(loadings).pullBack(amounts);
  // Where the first order cancels, the second is what is left.
  const curvature = Math.max(...loadings.map((row, asset) => Math.abs(amounts[asset]) * dot(row, row)));
  const cancels = Math.hypot(...exposures) < 1e-7 * curvature;
  const deviation = cancels ? curvature / 4 : Math.hypot(...exposures);
  return amounts.map((amount) => deviation / Math.abs(amount));
}

function reachInRatios(loadings: Loadings): number[] {
  const apart = (row: readonly number[], other: readonly number[]): number =>
    Math.hypot(...row.map((entry, at) => entry - other[at]));
  return loadings.map((row) => Math.min(...loadings.map((other) => apart(row, other) || Infinity)));
}

function valueGeometric(assets: Assets, option: AssetOption, onPaths: PathOption): Valuation {
  const { sign, weights, strike, discount } = option;
  const exposures = loadingMap(assets.loadings).pullBack(weights);
  const variance = dot(exposures, exposures);
  const forward = Math.exp(dot(weights, meanLogarithms(assets)) + variance / 2);
  const exact = discount * black(sign, forward, strike, variance);
  if (variance === 0) return { exact, approaches: [] };
  const plain = pathApproaches(priceLawOf(assets), onPaths, { deviation: Math.sqrt(variance) });
  const product = {
    sign,
    strike,
    discount,
    forwards: [forward],
    gaussian: weightedTotal(assets.gaussian, weights, variance),
  };
  return { exact, approaches: [...plain, ...smoothedApproaches(product, onPaths.constructions)] };
}

function valueExtreme(assets: Assets, option: AssetOption & ExtremeOption, onPaths: PathOption): Valuation {
  const { side, sign, weights, strike, discount } = option;
  const law = priceLawOf(assets);
  const amounts = assets.forwards.map((forward, asset) => weights[asset] * forward);
  if (law.deviation === 0) {
    const extreme = side * Math.max(...amounts.map((amount) => side * amount));
    return { exact: discount * Math.max(0, sign * (extreme - strike)), approaches: [] };
  }
  const smoothed = isPositive(option)
    ? smoothedExtremeApproaches({ ...assets, forwards: amounts }, option, onPaths.constructions)
    : [];
  return { approaches: [...smoothed, ...pathApproaches(law, onPaths)] };
}

interface LognormalAssets extends AssetLaw {
  readonly assets: Assets;
}

function lawOf(markets: readonly Forwards[], years: number, loadings: Loadings): LognormalAssets {
  const assets = {
    forwards: markets.map((market) => forwardPrice(market, years)),
    gaussian: factorModel(loadings),
    loadings,
  };
  return {
    ...priceLawOf(assets),
    assets,
    sumGreeks: (option, derivatives) =>
      assetSumGreeks(
        assets,
        option,
        derivatives.map(({ order, terms }) => ({
          order,
          terms: () => terms().map(({ weight, law, option }) => ({ weight, moved: factorSum(law.assets, option) })),
        })),
      ),
    sum: (option, onPaths) => valueAssetSum(assets, option, onPaths),
    geometric: (option, onPaths) => valueGeometric(assets, option, onPaths),
    extreme: (option, onPaths) => valueExtreme(assets, option, onPaths),
    reachInSum: (amounts) => reachInSum(loadings, amounts),
    reachInRatios: () => reachInRatios(loadings),
  };
}

/** @param correlation between the two log prices at `years` */
export function pairLaw(markets: readonly [Market, Market], years: number, correlation: number): AssetLaw {
  const [first, second] = markets.map(({ vol }) => Math.sqrt(totalVariance(vol, years)));
  const independent = second * Math.sqrt((1 - correlation) * (1 + correlation));
  const loadings = [
    [first, 0],
    [second * correlation, independent],
  ];
  return lawOf(markets, years, independent > 0 ? loadings : loadings.map(([common]) => [common]));
}

/** @param factor F, with F·Fᵀ the correlation matrix */
export function basketLaw(markets: readonly Market<number>[], years: number, factor: Loadings): AssetLaw {
  const loadings = factor.map((row, asset) => row.map((entry) => entry * markets[asset].vol * Math.sqrt(years)));
  return lawOf(markets, years, loadings);
}
