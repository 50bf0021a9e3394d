import { checkNotNegative, checkWord } from "../checks";
import { InputError } from "../errors";
import { marketMoves } from "../estimate/greeks/market-moves";
import type { Product } from "../estimate/product";
import { BLOCK } from "../kernels/kernels";
import { checkBarriers, corridorOf, type Barriers, type Corridor } from "../market/barriers";
import { discountFactor } from "../market/curve";
import { checkFixings, fixingTimes, throughMaturity, type Monitoring } from "../market/fixings";
import type { Valuation } from "../models/approach";
import { barrierOnPaths, barrierPayment, type BarrierOption, type Watch } from "../models/claims/barrier";
import { continuousLaw } from "../models/model";
import { onPathsAlone } from "../models/path-approaches";
import type { PriceLaw } from "../models/paths";
import { modelOf } from "../models/table";
import { effortOnDates } from "./effort";
import { checkEuropean, european, vanillaOf, type EuropeanTerms } from "./european";

export const KNOCKS = ["out", "in"] as const;

/** A European option that touching a barrier ends (out) or starts (in). Touching counts, today too. */
export interface BarrierTerms extends EuropeanTerms, Barriers {
  readonly fixings: Monitoring;
  readonly knock: (typeof KNOCKS)[number];
  /** Paid at `years` in place of an option that was knocked out, or never knocked in. */
  readonly rebate?: number;
}

function hasTouched(terms: BarrierTerms): boolean {
  const { lower, upper } = corridorOf(terms, terms.spot);
  return lower >= 0 || upper <= 0;
}

function onDates({ lower, upper }: Corridor, watched: number): Watch {
  return {
    regularity: "jumps",
    survival(paths, survivals) {
      const logarithms = paths.logarithms();
      survivals.fill(1);
      for (let date = 0, at = 0; date < watched; date++) {
        for (let lane = 0; lane < BLOCK; lane++, at++) {
          survivals[lane] *= Number(logarithms[at] > lower) * Number(logarithms[at] < upper);
        }
      }
    },
  };
}

/** With nothing random, the path is that of the forwards. */
function alongForwards(option: BarrierOption, { forwards }: PriceLaw, watched = forwards.length): Valuation {
  const { sign, strike, discount, corridor } = option;
  const isInside = (forward: number): boolean =>
    Math.log(forward) > corridor.lower && Math.log(forward) < corridor.upper;
  const survival = Number(forwards.slice(0, watched).every(isInside));
  const plain = Math.max(sign * (forwards.at(-1)! - strike), 0);
  return { exact: discount * barrierPayment(option, plain, plain * survival, survival), approaches: [] };
}

function valueUntouched(terms: BarrierTerms): Valuation {
  const { fixings, years, rebate = 0 } = terms;
  const option = { ...vanillaOf(terms), isOut: terms.knock === "out", rebate, corridor: corridorOf(terms) };
  const model = modelOf(terms.vol);
  if (fixings === "continuous") {
    const law = continuousLaw(model, terms, years);
    return law.deviation === 0 ? alongForwards(option, law) : law.barrier(option);
  }
  const times = fixingTimes(fixings, years);
  const law = model.on(terms, throughMaturity(times, years));
  if (law.deviation === 0) return alongForwards(option, law, times.length);
  const onPaths = barrierOnPaths(option, law, onDates(option.corridor, times.length));
  return law.barrier?.(option, times.length, onPaths) ?? onPathsAlone(law, onPaths);
}

export const barrier: Product<BarrierTerms> = {
  check(terms) {
    checkEuropean(terms);
    if (terms.fixings !== "continuous") checkFixings(terms.fixings, terms.years);
    checkWord("knock", terms.knock, KNOCKS);
    checkBarriers(terms);
    if (!Object.values(corridorOf(terms)).some(Number.isFinite)) {
      throw new InputError("lower and upper are both absent. Give a barrier, or use QMC.EUROPEAN.");
    }
    checkNotNegative("rebate", terms.rebate ?? 0);
  },
  scale: ({ spot }) => spot,
  effort: (terms, greeks) => effortOnDates(terms, greeks, { fixed: 100_000 }),
  value(terms) {
    if (!hasTouched(terms)) return valueUntouched(terms);
    if (terms.knock === "in") return european.value(terms);
    return { exact: (terms.rebate ?? 0) * discountFactor(terms.rate, terms.years), approaches: [] };
  },
  moves(terms) {
    // A barrier once touched stays touched, wherever the spot then goes.
    if (hasTouched(terms)) return marketMoves<BarrierTerms>({ ...terms, fixings: "continuous", lower: Infinity });
    const [lower, upper] = Object.values(corridorOf(terms)).map(Math.exp);
    const moves = marketMoves(terms, [lower, upper]);
    // However near a barrier is, only the side that has not touched counts.
    return { ...moves, spot: [{ ...moves.spot[0], kinks: [], least: lower - terms.spot, most: upper - terms.spot }] };
  },
};
