import { checkWord } from "../checks";
import { InputError } from "../errors";
import { marketMoves } from "../estimate/greeks/market-moves";
import type { Product } from "../estimate/product";
import { BLOCK } from "../kernels/kernels";
import { checkFixings, fixingTimes } from "../market/fixings";
import { CONSTRUCTIONS, type Valuation } from "../models/approach";
import { PAYS, type Pays } from "../models/claims/options";
import { onPathsAlone } from "../models/path-approaches";
import type { PathOption, Payoff } from "../models/paths";
import { geometricMean, inLogarithms, weightedPrices } from "../models/payoffs";
import { modelOf } from "../models/table";
import { AVERAGE_CONSTRUCTIONS, averageOf, checkAverage, type AverageTerms } from "./average";
import { effortOnDates } from "./effort";
import { checkEuropean, vanillaOf, type EuropeanTerms } from "./european";

export const TRIGGERS = ["final", "average", "geometric", "step"] as const;

/**
 * A call pays at `years` when the trigger is above the strike, and a put when it is below. The trigger is the price at
 * the last fixing, or an average. With `step` each fixing is its own trigger, against the one before it, and the
 * payments are averaged (Ökten, Tuffin and Burago 2006).
 */
export interface DigitalTerms extends EuropeanTerms, Omit<AverageTerms, "average"> {
  readonly trigger?: (typeof TRIGGERS)[number];
  /** 1, or the trigger's own value. */
  readonly pays?: Pays;
}

const isAveraged = ({ trigger }: DigitalTerms): boolean => trigger === "average" || trigger === "geometric";

/** A final price is an average of one fixing. */
function asAverage(terms: DigitalTerms): DigitalTerms {
  return isAveraged(terms)
    ? terms
    : { ...terms, fixings: [fixingTimes(terms.fixings, terms.years).at(-1) ?? terms.years] };
}

function valueOnAverage(terms: DigitalTerms): Valuation {
  const { pays = "cash" } = terms;
  const { law, option } = averageOf(terms, terms.trigger === "geometric");
  const { isGeometric, sign, strike, discount, weights } = option;
  const known = isGeometric ? 0 : option.known;
  const payoff: Payoff = (workspace) => {
    const trigger = (isGeometric ? geometricMean(weights, option.knownLogarithms) : weightedPrices(weights))(workspace);
    return (paths, values) => {
      trigger(paths, values);
      for (let lane = 0; lane < BLOCK; lane++) {
        const level = known + values[lane];
        values[lane] = discount * Number(sign * (level - strike) > 0) * (pays === "cash" ? 1 : level);
      }
    };
  };
  const onPaths: PathOption = {
    payoff,
    weights: isGeometric ? inLogarithms(weights, law) : weights,
    constructions: AVERAGE_CONSTRUCTIONS,
    regularity: "jumps",
    isBounded: pays === "cash" || sign < 0,
  };
  return law.digital?.(option, pays, onPaths) ?? onPathsAlone(law, onPaths);
}

function valueOnSteps(terms: DigitalTerms): Valuation {
  const { spot, pays = "cash" } = terms;
  const { sign, discount } = vanillaOf(terms);
  const law = modelOf(terms.vol).on(terms, fixingTimes(terms.fixings, terms.years));
  const { forwards } = law;
  const payoff: Payoff = () => (paths, values) => {
    const prices = paths.prices();
    values.fill(0);
    for (let at = 0; at < prices.length; at++) {
      const isPaid = Number(sign * (prices[at] - (at < BLOCK ? spot : prices[at - BLOCK])) > 1e-14 * prices[at]);
      values[at % BLOCK] += (isPaid * discount * (pays === "cash" ? 1 : prices[at])) / forwards.length;
    }
  };
  const onPaths: PathOption = {
    payoff,
    weights: forwards.map(() => 1),
    // Date by date first: each jump then lies across one coordinate, which a bridge would spoil (Papageorgiou 2002).
    constructions: CONSTRUCTIONS,
    cost: 3 * forwards.length,
    regularity: "jumps",
    isBounded: pays === "cash",
  };
  return law.stepDigital?.({ sign, discount, pays }, onPaths) ?? onPathsAlone(law, onPaths);
}

export const digital: Product<DigitalTerms> = {
  check(terms) {
    const { trigger = "final", includeSpot, pastFixings = [], pastAverage, pastCount } = terms;
    checkEuropean(terms);
    checkWord("trigger", trigger, TRIGGERS);
    checkWord("pays", terms.pays ?? "cash", PAYS);
    if (isAveraged(terms)) return checkAverage(terms);
    checkFixings(terms.fixings, terms.years, trigger === "step" ? 1 : 0);
    if (includeSpot || pastFixings.length > 0 || pastAverage || pastCount) {
      throw new InputError(
        `Past fixings and includeSpot belong to an average, and trigger is ${trigger}. Use trigger=average.`,
      );
    }
  },
  scale: ({ spot }) => spot,
  payment: ({ spot, pays }) => (pays === "asset" ? spot : 1),
  effort: (terms, greeks) =>
    effortOnDates(
      terms,
      greeks,
      terms.trigger === "step" ? { perDate: 6500, work: "returns" } : { perDate: isAveraged(terms) ? 4000 : 100 },
    ),
  value: (terms) => (terms.trigger === "step" ? valueOnSteps(terms) : valueOnAverage(asAverage(terms))),
  moves: (terms) => marketMoves(terms.trigger === "step" ? terms : asAverage(terms)),
};
