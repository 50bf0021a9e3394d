// An option on a weighted sum of several assets at one date.
import type { Valuation } from "../../approach";
import type { AssetOption } from "../../claims/options";
import { factorModel, monotoneDirection } from "../../gaussian/factors";
import { pathApproaches } from "../../path-approaches";
import type { PathOption } from "../../paths";
import { priceLawOf } from "../paths";
import { smoothedApproaches, withSpareNormal } from "../sum/smoothed";
import { oneFactorValue, sumFormula, type SumOption } from "../sum/sum-option";
import { factorSum, type Assets } from "./factor-sum";
import { sumMeshes } from "./meshes";

export function valueAssetSum(assets: Assets, claim: AssetOption, onPaths: PathOption): Valuation {
  const simple = factorSum(assets, claim);
  const { sign, strike, discount, loadings } = simple;
  if (loadings.length === 0) return { exact: discount * Math.max(0, -sign * strike), approaches: [] };

  const option: SumOption = { ...simple, gaussian: factorModel(loadings) };
  const hasOneFactor = option.gaussian.dimension === 1;
  const exact = sumFormula(option) ?? (hasOneFactor ? oneFactorValue(option, loadings.flat()) : undefined);

  const plain = pathApproaches(priceLawOf(assets), onPaths);
  if (loadings.length === 1)
    return { exact, approaches: [...smoothedApproaches(withSpareNormal(option), ["incremental"]), ...plain] };
  const canSmooth = !hasOneFactor && monotoneDirection(loadings, option.forwards) !== undefined;
  const approaches = canSmooth ? [...smoothedApproaches(option, ["orthogonal"]), ...plain] : plain;
  return { exact, meshes: sumMeshes(simple), approaches };
}
