// Each period with its own law under the model: that of its return alone, whatever the variance at its start.
import { accrued, tenorsOf } from "../../../market/curve";
import { numberOfCurves } from "../../../market/curve-stretches";
import { dot } from "../../../math/arrays";
import { tabulated } from "../../../math/lagrange";
import type { Detail, PeriodDates, PeriodLaw, PeriodReturn, ReturnLaw } from "../../claims/period";
import type { PriceLaw } from "../../paths";
import { hestonText } from "../parameters";
import { dimensionOf, pathCost, priceLawOf, type DatedHeston } from "../paths";
import { expectedIntegral } from "../scheme";
import { stepsOver } from "../steps";
import { lawOfSum } from "../vanilla";
import { HORIZON } from "./basis";
import { chainOf, evenWeight, type Chain } from "./chain";
import { openPeriod, returnLawOf, wholePeriod, type Opened, type Recursion } from "./returns";
import { lasting, passing, working, type Shelf } from "./shelves";
import { sharedDates, stepsKey, stepsOf, type PeriodMarket } from "./steps";

/** About how many numbers a law holds, once it has been used. */
const [OPEN_SIZE, LATER_SIZE] = [3000, 600];

/** Of the strikes at which a shared law is tabulated. */
const STRIKE_SPACING = 1 / 256;

export class HestonPeriods {
  private readonly chains = new Map<number, Chain>();
  private tenors: number[] | undefined;
  private marketKey: string | undefined;

  constructor(
    readonly market: PeriodMarket,
    private readonly detail: Detail,
  ) {}

  private chainFor({ gap }: PeriodDates): Chain {
    if (!this.chains.has(gap)) this.chains.set(gap, chainOf(this.market.heston, this.detail.isRough ?? false, gap));
    return this.chains.get(gap)!;
  }

  private recursionOn(shelf: Shelf, dates: PeriodDates, shape: PeriodReturn): Recursion {
    const chain = this.chainFor(dates);
    return {
      chain,
      shape,
      ending: evenWeight(chain),
      keep: (name, steps, work) => shelf(chain, `${name} ${stepsKey(steps)}`, work),
    };
  }

  /** A period's own dates, or for a block those that it shares. */
  private datesFor(dates: PeriodDates): ReturnType<typeof sharedDates> {
    if (!this.detail.isShared) return { dates: [dates], shares: [1] };
    const { speed, rate, dividend } = this.market;
    return sharedDates((this.tenors ??= tenorsOf(speed, rate, dividend)), dates);
  }

  private keyOf({ from, lead, gap, count }: PeriodDates, { style, monthlyCap }: PeriodReturn): string {
    const { speed, rate, dividend } = this.market;
    this.marketKey ??= `${numberOfCurves(speed, rate, dividend)} ${this.detail.isShared}`;
    return `${this.marketKey} ${style} ${monthlyCap} ${from} ${lead} ${gap} ${count}`;
  }

  private wholeLaw(dates: PeriodDates, shape: PeriodReturn): ReturnLaw {
    const { heston, speed } = this.market;
    const [start, steps] = [accrued(speed, dates.from), stepsOf(this.market, dates)];
    if (steps.length > 1)
      return wholePeriod(this.recursionOn(working, dates, shape), steps)({ variance: heston.variance, start }).law;
    const law = lawOfSum(heston, [
      { time: start, weight: 0 },
      { time: steps[0].time, weight: 1 },
    ]);
    return returnLawOf(law, { ...shape, level: shape.level * Math.exp(steps[0].drift) }, 1);
  }

  private openLaw(dates: PeriodDates, shape: PeriodReturn): ReturnLaw {
    const opened = passing(this.chainFor(dates), this.keyOf(dates, shape), (): [Opened, number] => {
      const { dates: nodes, shares } = this.datesFor(dates);
      const laters = nodes.map((node) => stepsOf(this.market, node).slice(1));
      const [first] = stepsOf(this.market, { ...dates, count: 1 });
      return [openPeriod(this.recursionOn(lasting, dates, shape), first, laters, shares), OPEN_SIZE];
    });
    return opened(shape).law;
  }

  private laterLaw(dates: PeriodDates, shape: PeriodReturn): ReturnLaw {
    return lasting(this.chainFor(dates), this.keyOf(dates, shape), () => {
      const law = this.wholeLaw(dates, shape);
      return [this.detail.isShared ? { ...law, call: tabulated(law.call, STRIKE_SPACING) } : law, LATER_SIZE];
    });
  }

  returnLaw(dates: PeriodDates, shape: PeriodReturn): ReturnLaw {
    if (dates.from === 0) return dates.count === 1 ? this.wholeLaw(dates, shape) : this.openLaw(dates, shape);
    if (!this.detail.isShared) return this.laterLaw(dates, shape);

    const { dates: nodes, shares } = this.datesFor(dates);
    const laws = nodes.map((node) => this.laterLaw(node, shape));
    return {
      call: (strike) =>
        shares[0] * laws[0].call(strike) + shares[1] * laws[1].call(strike) + shares[2] * laws[2].call(strike),
      chanceOfAtLeast: (strike) =>
        dot(
          shares,
          laws.map((law) => law.chanceOfAtLeast(strike)),
        ),
      isApproximate: true,
    };
  }

  lawOf(dates: PeriodDates): PeriodLaw {
    return new HestonPeriod(this, dates);
  }
}

/** A class, since a block makes millions. */
class HestonPeriod implements PeriodLaw {
  readonly variance: number;
  readonly hasDearPaths = true;
  private dated: DatedHeston | undefined;

  constructor(
    private readonly periods: HestonPeriods,
    private readonly dates: PeriodDates,
  ) {
    const { heston, speed } = periods.market;
    const end = dates.from + dates.lead + (dates.count - 1) * dates.gap;
    this.variance = Math.max(
      0,
      expectedIntegral(heston, accrued(speed, end)) - expectedIntegral(heston, accrued(speed, dates.from)),
    );
  }

  private get paths(): DatedHeston {
    if (this.dated) return this.dated;
    const [{ market }, { from, lead, gap }] = [this.periods, this.dates];
    const { heston } = market;
    const steps = stepsOf(market, this.dates);
    let drift = 0;
    return (this.dated = {
      heston,
      forwards: steps.map((step) => Math.exp((drift += step.drift))),
      start: accrued(market.speed, from),
      gaps: steps.map(({ time }) => time),
      // The same for every later period, so that they can share their choice.
      steps: stepsOver(
        heston,
        from > 0 ? HORIZON : 0,
        steps.map((_, at) => (at > 0 ? gap : lead)),
        "returns",
      ),
      reading: "returns",
    });
  }

  get model(): string {
    return hestonText(this.periods.market.heston);
  }

  get dimension(): number {
    return dimensionOf(this.paths);
  }

  get cost(): number {
    return pathCost(this.paths) + 2.5 * this.dates.count;
  }

  prices(level: number): PriceLaw {
    return priceLawOf({ ...this.paths, forwards: this.paths.forwards.map((growth) => level * growth) });
  }

  returnLaw(shape: PeriodReturn): ReturnLaw {
    return this.periods.returnLaw(this.dates, shape);
  }
}
