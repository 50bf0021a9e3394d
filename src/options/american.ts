import { marketMoves, stepDeviation } from "../estimate/greeks/market-moves";
import type { Product } from "../estimate/product";
import { accrued } from "../market/curve";
import { kindsOfExercise } from "../market/early-exercise";
import { checkFixings, fixingTimes, throughMaturity, type Monitoring } from "../market/fixings";
import { signOf } from "../market/option-kinds";
import { checkNoSkew, modelOf } from "../models/table";
import { effortOnDates } from "./effort";
import { checkEuropean, vanillaOf, type EuropeanTerms } from "./european";

/** A call or put that its holder may exercise early. */
export interface AmericanTerms extends EuropeanTerms {
  /** The dates on which it may be, beside `years`. Left out, it may be at any time, today too. */
  readonly fixings?: Monitoring;
}

/** For curves that average next to nothing. */
const LEAST_RATE = 1e-3;

export const american: Product<AmericanTerms> = {
  check(terms) {
    checkNoSkew("vol", terms.vol, "early exercise");
    checkEuropean(terms);
    const { fixings = "continuous" } = terms;
    if (fixings !== "continuous") checkFixings(fixings, terms.years);
  },
  scale: ({ spot }) => spot,
  effort: (terms, greeks) => effortOnDates({ ...terms, fixings: terms.fixings ?? "continuous" }, greeks),
  value(terms) {
    const { fixings = "continuous", years } = terms;
    const times = fixings === "continuous" ? undefined : throughMaturity(fixingTimes(fixings, years), years);
    return modelOf(terms.vol).earlyExercise!(terms, { ...vanillaOf(terms), years, times });
  },
  moves(terms) {
    const { rate, dividend, vol, years } = terms;
    if (years === 0) return marketMoves(terms);
    // At a rate of 0 an option is only just European, and the premium beyond grows too unevenly for a difference.
    if (kindsOfExercise(terms, signOf(terms.type), years).length === 0)
      return marketMoves<AmericanTerms>({ ...terms, fixings: 1 });
    // The boundary starts at strike × rate / dividend, so the premium bends as the rate moves by a share of itself.
    const size = Math.max(LEAST_RATE, ...[rate, dividend].map((curve) => Math.abs(accrued(curve, years)) / years));
    const moves = marketMoves(terms);
    const width = Math.min(moves.rate[0].width, size * stepDeviation(vol, years));
    return { ...moves, rate: [{ ...moves.rate[0], width }] };
  },
};
