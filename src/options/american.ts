import { marketMoves } from "../estimate/greeks/market-moves";
import type { Product } from "../estimate/product";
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
    // At a rate of 0 an option is only just European, and the premium beyond grows too unevenly for a difference.
    const isEuropean = terms.years > 0 && kindsOfExercise(terms, signOf(terms.type), terms.years).length === 0;
    return marketMoves<AmericanTerms>(isEuropean ? { ...terms, fixings: 1 } : terms);
  },
};
