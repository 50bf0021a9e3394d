import { checkAmount, checkBetween, checkWord, checkYears } from "../checks";
import { InputError } from "../errors";
import { withDifferences, type Product } from "../estimate/product";
import type { Curve } from "../market/curve";
import type { Market } from "../market/market";
import { OPTION_TYPES, type OptionType } from "../market/option-kinds";
import type { AssetOption } from "../models/claims/options";
import type { AssetLaw } from "../models/model";
import { checkNoSkew, checkUnderlying, pairLaw } from "../models/table";
import { assetMoves } from "./asset-moves";
import { reachesOfSum, valueSum } from "./asset-sum";
import { vanillaOf } from "./european";

/** A call pays max(weight1·S1 − weight2·S2 − strike, 0) at `years`. The strike may have either sign. */
export interface SpreadTerms {
  readonly type: OptionType;
  readonly spot1: number;
  readonly spot2: number;
  readonly strike: number;
  readonly rate: Curve;
  readonly dividend1: Curve;
  readonly dividend2: Curve;
  readonly vol1: Curve;
  readonly vol2: Curve;
  /** Between the two log prices at `years`. */
  readonly correlation: number;
  readonly years: number;
  readonly weight1?: number;
  readonly weight2?: number;
}

function markets({ rate, ...terms }: SpreadTerms): [Market, Market] {
  return [
    { spot: terms.spot1, rate, dividend: terms.dividend1, vol: terms.vol1 },
    { spot: terms.spot2, rate, dividend: terms.dividend2, vol: terms.vol2 },
  ];
}

function stated(terms: SpreadTerms): [AssetLaw, AssetOption] {
  const { weight1 = 1, weight2 = 1 } = terms;
  return [
    pairLaw(markets(terms), terms.years, terms.correlation),
    { ...vanillaOf(terms), weights: [weight1, -weight2] },
  ];
}

export const spread: Product<SpreadTerms> = {
  check(terms) {
    checkWord("type", terms.type, OPTION_TYPES);
    markets(terms).forEach((market, asset) => {
      checkNoSkew(`vol${asset + 1}`, market.vol, "a spread");
      checkUnderlying(market, String(asset + 1));
    });
    checkAmount("strike", terms.strike);
    checkBetween("correlation", terms.correlation, -1, 1);
    checkYears("years", terms.years);
    for (const name of ["weight1", "weight2"] as const) {
      checkAmount(name, terms[name] ?? 1);
      if (terms[name] === 0) throw new InputError(`${name} is 0 or blank. Give the quantity, or leave it out for 1.`);
    }
  },
  moves: (terms) =>
    assetMoves(markets(terms), terms.years, reachesOfSum(...stated(terms)), ([first, second], years) => ({
      ...terms,
      ...{ spot1: first.spot, dividend1: first.dividend, vol1: first.vol },
      ...{ spot2: second.spot, dividend2: second.dividend, vol2: second.vol },
      rate: first.rate,
      years,
    })),
  effort: (_, greeks) => withDifferences(30_000, 2 * greeks.length),
  scale: ({ spot1 }) => spot1,
  value: (terms) => valueSum(...stated(terms)),
};
