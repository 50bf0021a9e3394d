// Payoffs on one date, which the smile prices by formula.
import type { Smile } from "../../market/smile/smile";
import { CONSTRUCTIONS, type Approach, type Valuation } from "../approach";
import type { GrowthLaw } from "../claims/growth";
import { ONE_FIXING, type AverageOption, type Pays, type Vanilla } from "../claims/options";
import type { PeriodLaw } from "../claims/period";
import { returnLawOf } from "../heston/period/returns";
import type { DatedLaw } from "../model";
import { pathApproaches } from "../path-approaches";
import type { PathOption } from "../paths";
import { SMILE_NAME, smileLaw, smilePrices } from "./smile-law";

/** Integrating out the only coordinate leaves the formula. */
function integratedOut(exact: number, control: boolean): Approach {
  const build = (): ReturnType<Approach["build"]> => ({ known: [exact], evaluate: (_, values) => void values.fill(0) });
  return {
    smoothing: true,
    control,
    constructions: CONSTRUCTIONS,
    dimension: 1,
    cost: 1,
    regularity: "smooth",
    isKnown: () => true,
    build,
  };
}

/** Of an option on `known` + `weight` × the price, or undefined if the average is not of that form. */
function averageValue(law: GrowthLaw, forward: number, option: AverageOption, pays?: Pays): number | undefined {
  const { isGeometric, isFloating, discount } = option;
  const [own] = option.netWeights;
  if (isGeometric && option.weights[0] !== 1 && option.weights[0] !== 0) return undefined;
  const known = !isGeometric ? option.known : option.weights[0] === 0 ? Math.exp(option.knownLogarithms) : 0;
  const [sign, strike] = [option.sign, isFloating ? known : option.strike - known];
  const isPaid = -sign * strike > 1e-13 * known;
  const excess = own > 0 ? own * forward * law.option(sign, strike / (own * forward)) : Math.max(0, -sign * strike);
  if (!pays) return discount * excess;
  const chance = own > 0 ? law.chance(sign, strike / (own * forward)) : Number(isPaid);
  return discount * (pays === "cash" ? chance : sign * excess + option.strike * chance);
}

export function smileOnDate(smile: Smile, spot: number, forward: number, time: number): DatedLaw {
  const law = smileLaw(smile, time);
  const prices = smilePrices(law, forward);
  function valued(exact: number | undefined, onPaths: PathOption): Valuation {
    const smoothed = exact === undefined ? [] : [false, true].map((control) => integratedOut(exact, control));
    const isCertain = exact !== undefined && law.deviation === 0;
    return { exact, model: SMILE_NAME, approaches: isCertain ? [] : [...pathApproaches(prices, onPaths), ...smoothed] };
  }
  const vanilla = ({ sign, strike, discount }: Vanilla): number =>
    discount * forward * law.option(sign, strike / forward);
  return Object.assign(prices, {
    european: (option, onPaths) => valued(vanilla(option), onPaths),
    extreme: (option, _isEven, onPaths) => valued(vanilla(option), onPaths),
    average: (option, onPaths) => valued(averageValue(law, forward, option), onPaths),
    digital: (option, pays, onPaths) => valued(averageValue(law, forward, option, pays), onPaths),
    stepDigital: (option, onPaths) =>
      valued(averageValue(law, forward, { ...option, ...ONE_FIXING, strike: spot }, option.pays), onPaths),
  } satisfies Partial<DatedLaw>);
}

/** The period under way, with one fixing to come. @param growth the forward then, over today's index */
export function smilePeriod(smile: Smile, growth: number, time: number): PeriodLaw {
  const law = smileLaw(smile, time);
  return {
    model: SMILE_NAME,
    variance: law.deviation ** 2,
    dimension: 1,
    cost: 50,
    prices: (level) => smilePrices(law, level * growth),
    returnLaw: (shape) => returnLawOf(law, { ...shape, level: shape.level * growth }, 1),
  };
}
