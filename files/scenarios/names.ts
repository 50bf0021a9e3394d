// What the name of a file or a column says that it holds.
import { labelledTenor } from "../../functions/reading/tenors";
import { plainWord } from "../../functions/reading/words";
import type { Source } from "../source";

export type Meaning =
  /** With `recorded`, only the set's record tells a par yield from a zero one. */
  | { readonly kind: "yield"; readonly tenor: number; readonly quote: "par" | "zero" | "recorded" }
  | { readonly kind: "fund" | "unclear yield" | "other" | "unknown" };

const GOES_YIELD = /^ustreasury(.+)yield(spot|coupon)$/;
const YIELD = /^(yield|ust|par|zero|spot|)(\d.*)$/;
const TREASURY = /^(?:(?:us)?(?:treasury|tsy|cmt)(\d.*?)|(\d.*?)(?:us)?(?:treasury|tsy|cmt|ust))(?:yield|rate)?$/;
/** High yield is a fund. */
const LIKE_A_YIELD = /^(?!.*highyield).*yield|treasury|^(short|interest)?rates?($|\d)|^(ust|tsy|cmt|[yr])\d/;
/** Ours, then the Academy's. */
const FUNDS = /^(equity|growth|return|index|us|int|intl|small|aggr|money|intgov|itgvt|ltcorp|fixed|balanced)$|price$/;
const OTHERS = /^(short|discount|vol)$|income$/;

export const isGoesName = (name: string): boolean => GOES_YIELD.test(plainWord(name));

export const fileName = ({ name }: Source): string => name.replace(/^.*[\\/]/, "");
export const stemOf = (name: string): string => name.replace(/\.[a-z]+$/i, "");

export function meaningOf(name: string): Meaning {
  const word = plainWord(name);
  const [goes, plain] = [GOES_YIELD.exec(word), YIELD.exec(word)];
  const treasury = TREASURY.exec(word)?.slice(1).find(Boolean);
  const [label, mark] = goes ? [goes[1], goes[2]] : treasury ? [treasury, "par"] : [plain?.[2], plain?.[1]];
  const tenor = label === undefined ? undefined : labelledTenor(label);
  if (tenor === undefined)
    return {
      kind: OTHERS.test(word)
        ? "other"
        : FUNDS.test(word)
          ? "fund"
          : LIKE_A_YIELD.test(word)
            ? "unclear yield"
            : "unknown",
    };
  return {
    kind: "yield",
    tenor,
    quote: mark === "yield" ? "recorded" : mark === "zero" || mark === "spot" ? "zero" : "par",
  };
}
