// A crediting period as independent lognormal steps from fixing to fixing.
import { totalVariance } from "../../../market/curve";
import { accruedOver, tidy } from "../../../market/curve-steps";
import { isFlat, type Market } from "../../../market/market";
import { normalCdf } from "../../../math/normal";
import type { IndependentPeriods, PeriodDates, PeriodLaw, PeriodReturn, ReturnLaw } from "../../claims/period";
import { brownian } from "../../gaussian/brownian";
import { constructionCost } from "../../gaussian/gaussian";
import type { PriceLaw } from "../../paths";
import { black } from "../black";
import { priceLawOf } from "../paths";
import { productCall, remainderOf, sumCall, type Step } from "./remainder";

/** Each fixing takes a table, and making more would take longer than a task should. */
const MOST_STEPS = 132;

const STEP_BITS = 48;

function stepOf({ rate, dividend, vol }: Omit<Market, "spot">, from: number, length: number): Step {
  const to = from + length;
  const [gain, loss] = [rate, dividend].map((curve) => accruedOver(curve, from, length, STEP_BITS));
  const variance =
    typeof vol === "number" ? vol * vol * length : tidy(totalVariance(vol, to) - totalVariance(vol, from), STEP_BITS);
  return { drift: gain - loss, variance: Math.max(0, variance) };
}

/** E(X − strike)⁺ for the period's return X. */
function callsOn(steps: readonly Step[], shape: PeriodReturn): ((strike: number) => number) | undefined {
  const { style, fixings, level, known, monthlyCap } = shape;
  if (fixings === 1 && style === "average") {
    const forward = level * Math.exp(steps[0].drift);
    return (strike) => black(1, forward, 1 + strike, steps[0].variance);
  }
  const rest = steps.length <= MOST_STEPS ? remainderOf(style, monthlyCap, steps.slice(1)) : undefined;
  if (!rest) return undefined;
  const first = { drift: steps[0].drift + Math.log(level), variance: steps[0].variance };
  if (style === "capped-sum") return (strike) => sumCall(rest, first, monthlyCap, strike - known);
  if (style === "average") return (strike) => productCall(rest, first, fixings * (1 + strike) - known) / fixings;
  return (strike) => Math.max(0, known - 1 - strike) + productCall(rest, first, Math.max(known, 1 + strike));
}

/** A class, since a block makes millions. */
class LognormalPeriod implements PeriodLaw {
  readonly variance: number;
  readonly dimension: number;
  readonly cost: number;

  private readonly steps: Step[];

  constructor(
    private readonly market: Omit<Market, "spot">,
    private readonly dates: PeriodDates,
  ) {
    const { from, lead, gap, count } = dates;
    const steps = (this.steps = [stepOf(market, from, lead)]);
    for (let later = 0; later < count - 1; later++) steps.push(stepOf(market, from + lead + later * gap, gap));
    this.variance = steps.reduce((total, { variance }) => total + variance, 0);
    this.dimension = steps.length;
    this.cost = constructionCost(this) + 2.5 * steps.length;
  }

  prices(level: number): PriceLaw {
    let [drift, variance] = [0, 0];
    return priceLawOf({
      forwards: this.steps.map((step) => level * Math.exp((drift += step.drift))),
      gaussian: brownian(this.steps.map((step) => (variance += step.variance))),
    });
  }

  returnLaw(shape: PeriodReturn): ReturnLaw | undefined {
    const call = callsOn(this.steps, shape);
    const [{ drift, variance }] = this.steps;
    const chanceOfAtLeast = (strike: number): number =>
      normalCdf((Math.log(shape.level / (1 + strike)) + drift - variance / 2) / Math.sqrt(variance));
    return call && { call, chanceOfAtLeast };
  }

  after(wait: number): ReturnType<NonNullable<PeriodLaw["after"]>> {
    const { market, dates } = this;
    if (wait > dates.lead - 1e-9) return undefined;
    const rest = new LognormalPeriod(market, { ...dates, from: dates.from + wait, lead: dates.lead - wait });
    return { rest, ...stepOf(market, dates.from, wait) };
  }
}

export function lognormalPeriods(market: Omit<Market, "spot">): IndependentPeriods {
  return {
    isSteady: isFlat(market),
    lawOf: (dates) => new LognormalPeriod(market, dates),
  };
}
