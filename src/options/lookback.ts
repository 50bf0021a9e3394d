import { checkNotNegative, checkWord } from "../checks";
import { plusConstant } from "../estimate/combination";
import { marketMoves } from "../estimate/greeks/market-moves";
import type { Product } from "../estimate/product";
import { discountFactor } from "../market/curve";
import { checkFixings, fixingTimes, throughMaturity, type Monitoring } from "../market/fixings";
import { forwardPrice } from "../market/market";
import { signOf, STRIKE_TYPES } from "../market/option-kinds";
import type { Valuation } from "../models/approach";
import { extremeOnPaths, extremePayoff, type ExtremeOption } from "../models/claims/options";
import { continuousLaw } from "../models/model";
import { onPathsAlone } from "../models/path-approaches";
import type { PriceLaw } from "../models/paths";
import { modelOf } from "../models/table";
import { effortOnDates } from "./effort";
import { checkEuropean, type EuropeanTerms } from "./european";

/**
 * A call pays max(highest − strike, 0) and a put max(strike − lowest, 0). With a floating strike they pay S − lowest
 * and highest − S. Today's spot counts, and so does the final price of a floating strike.
 */
export interface LookbackTerms extends EuropeanTerms {
  /** Those still to come. */
  readonly fixings: Monitoring;
  readonly strikeType?: (typeof STRIKE_TYPES)[number];
  /** The highest or lowest price so far, whichever the payoff needs. 0 for none. */
  readonly pastExtreme?: number;
}

/** The value of what the extreme may yet add beyond the option's strike. */
function valueBeyond(terms: LookbackTerms, option: ExtremeOption): Valuation {
  const { fixings, years } = terms;
  const { side, strike, discount } = option;
  const model = modelOf(terms.vol);
  function ifCertain({ deviation, forwards }: PriceLaw): Valuation | undefined {
    if (deviation > 0 && strike > 0) return undefined;
    const excess = forwards.reduce((most, forward) => Math.max(most, side * (forward - strike)), 0);
    return { exact: discount * excess, approaches: [] };
  }
  if (fixings === "continuous") {
    const law = continuousLaw(model, terms, years);
    return ifCertain(law) ?? law.extreme(option);
  }
  const observed = fixingTimes(fixings, years);
  const law = model.on(terms, terms.strikeType === "floating" ? throughMaturity(observed, years) : observed);
  const ones = law.forwards.map(() => 1);
  const onPaths = extremeOnPaths(option, ones.length, extremePayoff(option, ones), 2);
  return ifCertain(law) ?? law.extreme?.(option, typeof fixings === "number", onPaths) ?? onPathsAlone(law, onPaths);
}

/** The levels, beside today's spot, that the extreme must pass before it matters. */
function hurdles({ strikeType, strike, pastExtreme }: LookbackTerms): number[] {
  return [...(strikeType === "floating" ? [] : [strike]), ...(pastExtreme ? [pastExtreme] : [])];
}

export const lookback: Product<LookbackTerms> = {
  check(terms) {
    checkEuropean(terms);
    if (terms.fixings !== "continuous") checkFixings(terms.fixings, terms.years, terms.pastExtreme ? 0 : 1);
    checkWord("strikeType", terms.strikeType ?? "fixed", STRIKE_TYPES);
    checkNotNegative("pastExtreme", terms.pastExtreme ?? 0);
  },
  scale: ({ spot }) => spot,
  effort: (terms, greeks) =>
    effortOnDates(terms, greeks, { fixed: terms.fixings === "continuous" ? 30_000 : 3000, work: "extreme" }),
  value(terms) {
    const isFloating = terms.strikeType === "floating";
    const side = signOf(terms.type) * (isFloating ? -1 : 1);
    const level = side * Math.max(...[terms.spot, ...hurdles(terms)].map((price) => side * price));
    const discount = discountFactor(terms.rate, terms.years);
    const against = isFloating ? forwardPrice(terms, terms.years) : terms.strike;
    return plusConstant(
      valueBeyond(terms, { side, sign: side, strike: level, discount }),
      discount * side * (level - against),
    );
  },
  moves: (terms) => marketMoves(terms, hurdles(terms)),
};
