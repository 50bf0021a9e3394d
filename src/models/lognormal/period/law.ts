// A crediting period as independent lognormal steps from fixing to fixing.
import { isFlat, type Market } from "../../../market/market";
import { normalCdf } from "../../../math/normal";
import type { Detail, IndependentPeriods, PeriodDates, PeriodLaw, PeriodReturn, ReturnLaw } from "../../claims/period";
import { brownian } from "../../gaussian/brownian";
import { constructionCost } from "../../gaussian/gaussian";
import type { PriceLaw } from "../../paths";
import { black } from "../black";
import { priceLawOf } from "../paths";
import type { Step } from "../steps";
import { productCall, remainderOf, sumCall, type Remainder } from "./remainder";
import { sharedRemainders, type SharedRemainders } from "./shared";
import { stepOf, stepsOf } from "./steps";

/** Each fixing takes a table, and making more would take longer than a task should. */
export const MOST_STEPS = 132;

/** E(X − strike)⁺ for the period's return X, given its first step and what the later ones add. */
function callsOn({ drift, variance }: Step, rest: Remainder, shape: PeriodReturn): ReturnLaw["call"] {
  const { style, fixings, level, known, monthlyCap } = shape;
  const first = { drift: drift + Math.log(level), variance };
  if (style === "capped-sum") return (strike) => sumCall(rest, first, monthlyCap, strike - known);
  if (style === "average") return (strike) => productCall(rest, first, fixings * (1 + strike) - known) / fixings;
  return (strike) => Math.max(0, known - 1 - strike) + productCall(rest, first, Math.max(known, 1 + strike));
}

/** A step that leaves the index where it is. After it, a call is read straight from a table. */
const STILL: Step = { drift: 0, variance: 0 };

/** A class, since a block makes millions. */
class LognormalPeriod implements PeriodLaw {
  readonly variance: number;
  private known: Step[] | undefined;

  constructor(
    private readonly market: Omit<Market, "spot">,
    private readonly dates: PeriodDates,
    private readonly shared?: SharedRemainders,
  ) {
    const { from, lead, gap, count } = dates;
    this.variance =
      shared && count > 1
        ? stepOf(market, from, lead + (count - 1) * gap).variance
        : this.steps.reduce((total, { variance }) => total + variance, 0);
  }

  private get steps(): Step[] {
    return (this.known ??= stepsOf(this.market, this.dates));
  }

  get dimension(): number {
    return this.dates.count;
  }

  get cost(): number {
    return constructionCost(this) + 2.5 * this.dimension;
  }

  prices(level: number): PriceLaw {
    let [drift, variance] = [0, 0];
    return priceLawOf({
      forwards: this.steps.map((step) => level * Math.exp((drift += step.drift))),
      gaussian: brownian(this.steps.map((step) => (variance += step.variance))),
    });
  }

  private calls(shape: PeriodReturn): ReturnLaw["call"] | undefined {
    const { style, fixings, level, monthlyCap } = shape;
    const { market, dates, shared } = this;
    const { from, lead, gap, count } = dates;
    if (fixings === 1 && style === "average") {
      const [{ drift, variance }] = this.steps;
      const forward = level * Math.exp(drift);
      return (strike) => black(1, forward, 1 + strike, variance);
    }
    if (count > MOST_STEPS) return undefined;
    if (!shared || count === 1) {
      const rest = remainderOf(style, monthlyCap, this.steps.slice(1));
      return rest && callsOn(this.steps[0], rest, shape);
    }
    // A later period is one table. That counts its start as a fixing, so an average takes the 1 off again.
    const whole =
      from > 0 && level === 1 && Math.abs(lead - gap) < 1e-12 && shared(style, monthlyCap, from, gap, count);
    if (whole) return callsOn(STILL, whole, style === "average" ? { ...shape, known: shape.known - 1 } : shape);
    const rest = shared(style, monthlyCap, from + lead, gap, count - 1);
    return rest && callsOn(stepOf(market, from, lead), rest, shape);
  }

  returnLaw(shape: PeriodReturn): ReturnLaw | undefined {
    const call = this.calls(shape);
    const chanceOfAtLeast = (strike: number): number => {
      const [{ drift, variance }] = this.steps;
      return normalCdf((Math.log(shape.level / (1 + strike)) + drift - variance / 2) / Math.sqrt(variance));
    };
    return call && { call, chanceOfAtLeast };
  }

  after(wait: number): ReturnType<NonNullable<PeriodLaw["after"]>> {
    const { market, dates } = this;
    if (wait > dates.lead - 1e-9) return undefined;
    const rest = new LognormalPeriod(
      market,
      { ...dates, from: dates.from + wait, lead: dates.lead - wait },
      this.shared,
    );
    return { rest, ...stepOf(market, dates.from, wait) };
  }
}

export function lognormalPeriods(market: Omit<Market, "spot">, { isShared }: Detail): IndependentPeriods {
  const isSteady = isFlat(market);
  const shared = isShared && !isSteady ? sharedRemainders(market) : undefined;
  return {
    isSteady,
    lawOf: (dates) => new LognormalPeriod(market, dates, shared),
  };
}
