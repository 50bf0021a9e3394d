import { checkDecimal, checkWord, checkYears } from "../checks";
import { InputError, show } from "../errors";
import { marketMoves } from "../estimate/greeks/market-moves";
import type { Product } from "../estimate/product";
import { discountFactor } from "../market/curve";
import { checkFixings, fixingTimes, type Fixings } from "../market/fixings";
import { clamp } from "../math/arrays";
import { totalOnPaths, type Bounds, type ClippedSum } from "../models/claims/clipped-sum";
import { onPathsAlone } from "../models/path-approaches";
import { checkMarket, modelOf, type Underlying } from "../models/table";
import { effortOnDates } from "./effort";

export const COMPOUNDINGS = ["simple", "compound"] as const;

/**
 * Pays, for each 1 of notional, the period returns held within the local bounds, added up or compounded, and then held
 * within the global bounds. A floor left out is at 0. A cap left out, or of 0, is absent.
 */
export interface CliquetTerms extends Omit<Underlying, "spot"> {
  readonly years: number;
  /** The ends of the periods. The first starts today. */
  readonly fixings: Fixings;
  readonly localFloor?: number | "none";
  readonly localCap?: number | "none";
  readonly globalFloor?: number | "none";
  readonly globalCap?: number | "none";
  readonly compounding?: (typeof COMPOUNDINGS)[number];
}

function boundsOf(terms: CliquetTerms, scope: "local" | "global"): Bounds {
  const [floor = 0, cap] = [terms[`${scope}Floor`], terms[`${scope}Cap`]];
  return { floor: floor === "none" ? -Infinity : floor, cap: cap === "none" ? Infinity : cap || Infinity };
}

function checkBounds(terms: CliquetTerms, scope: "local" | "global"): void {
  const { floor, cap } = boundsOf(terms, scope);
  const limit = scope === "local" ? 1 : 10;
  if (floor !== -Infinity) checkDecimal(`${scope}Floor`, floor, limit);
  if (cap !== Infinity) checkDecimal(`${scope}Cap`, cap, limit);
  if (cap <= -1) throw new InputError(`${scope}Cap is ${show(cap)}. It must be above -100%.`);
  if (cap < floor)
    throw new InputError(
      `${scope}Cap is ${show(cap)}, below ${scope}Floor, which is ${show(floor)}. A blank floor is 0; none removes it.`,
    );
}

export const cliquet: Product<CliquetTerms> = {
  check(terms) {
    checkMarket(terms);
    checkYears("years", terms.years);
    checkFixings(terms.fixings, terms.years);
    checkBounds(terms, "local");
    checkBounds(terms, "global");
    checkWord("compounding", terms.compounding ?? "simple", COMPOUNDINGS);
  },
  scale: () => 1,
  effort: (terms, greeks) => effortOnDates(terms, greeks, { perDate: 3000, work: "returns" }),
  value(terms) {
    const law = modelOf(terms.vol).on({ ...terms, spot: 1 }, fixingTimes(terms.fixings, terms.years));
    const option: ClippedSum = {
      local: boundsOf(terms, "local"),
      global: boundsOf(terms, "global"),
      isCompound: terms.compounding === "compound",
      discount: discountFactor(terms.rate, terms.years),
    };
    const { floor, cap } = option.global;
    const onPaths = totalOnPaths(option, law.forwards.length, (total) => clamp(total, floor, cap));
    return law.clippedSum?.(option, onPaths) ?? onPathsAlone(law, onPaths);
  },
  // The first period starts at whatever the spot is, so the spot does not matter.
  moves: (terms) => ({ ...marketMoves({ ...terms, spot: 1 }), spot: [] }),
};
