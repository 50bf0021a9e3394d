import { checkNotNegative, checkWord } from "../checks";
import { InputError } from "../errors";
import { marketMoves } from "../estimate/greeks/market-moves";
import type { Product } from "../estimate/product";
import { BLOCK } from "../kernels/kernels";
import { checkBarriers, corridorOf, type Barriers, type Corridor } from "../market/barriers";
import { discountFactor, steadyEnds } from "../market/curve";
import { checkFixings, fixingTimes, throughMaturity, type Monitoring } from "../market/fixings";
import { forwardPrice } from "../market/market";
import { findRoot } from "../math/roots";
import type { Valuation } from "../models/approach";
import { barrierOnPaths, barrierPayment, type BarrierOption, type Watch } from "../models/claims/barrier";
import { continuousLaw } from "../models/model";
import { onPathsAlone } from "../models/path-approaches";
import { modelOf } from "../models/table";
import { effortOnDates } from "./effort";
import { checkEuropean, european, vanillaOf, type EuropeanTerms } from "./european";

export const KNOCKS = ["out", "in"] as const;
export const REBATE_TIMES = ["expiry", "hit"] as const;

/** A European option that touching a barrier ends (out) or starts (in). Touching counts, today too. */
export interface BarrierTerms extends EuropeanTerms, Barriers {
  readonly fixings: Monitoring;
  readonly knock: (typeof KNOCKS)[number];
  /** Paid in place of an option that was knocked out, or never knocked in. */
  readonly rebate?: number;
  /** When it is paid: at `years`, or for a knock-out at the touch. */
  readonly rebateAt?: (typeof REBATE_TIMES)[number];
}

function hasTouched(terms: BarrierTerms): boolean {
  const { lower, upper } = corridorOf(terms, terms.spot);
  return lower >= 0 || upper <= 0;
}

function onDates({ lower, upper }: Corridor, times: readonly number[]): Watch {
  return {
    regularity: "jumps",
    times,
    watch(paths, date, survivals) {
      const logarithms = paths.logarithms();
      for (let lane = 0, at = date * BLOCK; lane < BLOCK; lane++, at++) {
        survivals[lane] *= Number(logarithms[at] > lower) * Number(logarithms[at] < upper);
      }
    },
  };
}

/** With nothing random, the path is that of the forwards, whose logarithm is a line between tenors. */
function alongForwards(terms: BarrierTerms, option: BarrierOption): Valuation {
  const { fixings, years } = terms;
  const { sign, strike, discount, corridor, rebate, hitRate } = option;
  const logarithmAt = (time: number): number => Math.log(forwardPrice(terms, time));
  const room = (time: number): number =>
    Math.min(logarithmAt(time) - corridor.lower, corridor.upper - logarithmAt(time));
  const times = fixings === "continuous" ? steadyEnds(years, terms.rate, terms.dividend) : fixingTimes(fixings, years);
  const first = times.findIndex((time) => room(time) <= 0);
  const [survival, plain] = [Number(first < 0), Math.max(sign * (forwardPrice(terms, years) - strike), 0)];
  if (first < 0 || hitRate === undefined) {
    return { exact: discount * barrierPayment(option, plain, plain * survival, survival), approaches: [] };
  }
  const hit = fixings === "continuous" ? findRoot(room, times[first - 1] ?? 0, times[first]) : times[first];
  return { exact: rebate * discountFactor(hitRate, hit), approaches: [] };
}

function valueUntouched(terms: BarrierTerms): Valuation {
  const { fixings, years, rebate = 0 } = terms;
  const hitRate = terms.rebateAt === "hit" && rebate > 0 ? terms.rate : undefined;
  const option = { ...vanillaOf(terms), isOut: terms.knock === "out", rebate, corridor: corridorOf(terms), hitRate };
  const model = modelOf(terms.vol);
  if (fixings === "continuous") {
    const law = continuousLaw(model, terms, years);
    return law.deviation === 0 ? alongForwards(terms, option) : law.barrier(option);
  }
  const times = fixingTimes(fixings, years);
  const law = model.on(terms, throughMaturity(times, years));
  if (law.deviation === 0) return alongForwards(terms, option);
  const onPaths = barrierOnPaths(option, law, onDates(option.corridor, times));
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
    checkWord("rebateAt", terms.rebateAt ?? "expiry", REBATE_TIMES);
    if (terms.rebateAt === "hit" && terms.knock === "in") {
      throw new InputError("rebateAt=hit needs a knock-out. A knock-in pays its rebate at years, if it never touched.");
    }
  },
  scale: ({ spot }) => spot,
  effort: (terms, greeks) => effortOnDates(terms, greeks, { fixed: 100_000 }),
  value(terms) {
    if (!hasTouched(terms)) return valueUntouched(terms);
    if (terms.knock === "in") return european.value(terms);
    const wait = terms.rebateAt === "hit" ? 0 : terms.years;
    return { exact: (terms.rebate ?? 0) * discountFactor(terms.rate, wait), approaches: [] };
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
