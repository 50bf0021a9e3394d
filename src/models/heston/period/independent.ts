// Each period with its own law under the model: that of its return alone, whatever the variance at its start.
import { accrued, tenorsOf } from "../../../market/curve";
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
import { chainOf, kept, noWeight, type Chain, type Step } from "./chain";
import { recursionOver, returnLawOf, type Opened } from "./returns";
import { laterSteps, stepOf, stepsKey, type PeriodMarket } from "./steps";

/** About how many numbers a recursion leaves, and a law. */
const [RECURSION_SIZE, LAW_SIZE] = [6000, 800];

const styleKey = ({ style, monthlyCap }: PeriodReturn): string => `${style} ${monthlyCap}`;

function recursionFor(
  chain: Chain,
  shape: PeriodReturn,
  later: readonly Step[],
  whole?: Step,
): ReturnType<typeof recursionOver> {
  const steps = whole && shape.style === "capped-sum" ? `whole ${stepsKey([whole, ...later])}` : stepsKey(later);
  return kept(chain, `recursion ${styleKey(shape)} ${steps}`, () => [
    recursionOver(chain, shape, later, noWeight(chain), whole),
    RECURSION_SIZE,
  ]);
}

/** @param moved how far the later fixings are moved from their own dates */
function openLaw(
  market: PeriodMarket,
  chain: Chain,
  dates: PeriodDates,
  shape: PeriodReturn,
  moved: number,
): ReturnLaw {
  const [first, later] = [stepOf(market, 0, dates.lead), laterSteps(market, dates.lead + moved, dates)];
  const opened = kept(chain, `open ${styleKey(shape)} ${stepsKey([first, ...later])}`, (): [Opened, number] => [
    recursionFor(chain, shape, later)({ variance: market.heston.variance, start: 0 }, first),
    RECURSION_SIZE,
  ]);
  return opened(shape).law;
}

function laterLaw(
  market: PeriodMarket,
  chain: Chain,
  dates: PeriodDates,
  shape: PeriodReturn,
  moved: number,
): ReturnLaw {
  const from = dates.from + moved;
  const [first, later] = [stepOf(market, from, dates.lead), laterSteps(market, from + dates.lead, dates)];
  const origin = { variance: market.heston.variance, start: accrued(market.speed, from) };
  if (later.length > 0) return recursionFor(chain, shape, later, first)(origin, first)(shape).law;
  const law = lawOfSum(market.heston, [
    { time: origin.start, weight: 0 },
    { time: first.time, weight: 1 },
  ]);
  return returnLawOf(law, { ...shape, level: shape.level * Math.exp(first.drift) }, 1);
}

/** The ends of the stretch of moves over which no fixing crosses a tenor, so that the law changes smoothly. */
function smoothMoves(tenors: readonly number[], { from, lead, gap, count }: PeriodDates): [number, number] {
  const anchor = from > 0 ? from : lead;
  let [low, high] = [Math.floor(12 * anchor) / 12 - anchor, (Math.floor(12 * anchor) + 1) / 12 - anchor];
  for (const tenor of tenors) {
    for (let fixing = from > 0 ? -1 : 0; fixing < count; fixing++) {
      const move = tenor - (fixing < 0 ? from : from + lead + fixing * gap);
      if (move <= 0) low = Math.max(low, move);
      else high = Math.min(high, move);
    }
  }
  return [low, high];
}

export class HestonPeriods {
  private readonly chain: Chain;
  private tenors: number[] | undefined;
  private marketKey: string | undefined;

  constructor(
    readonly market: PeriodMarket,
    private readonly detail: Detail,
  ) {
    this.chain = chainOf(market.heston, detail.isRough ?? false);
  }

  returnLaw(dates: PeriodDates, shape: PeriodReturn): ReturnLaw {
    const { market, chain } = this;
    if (dates.from === 0 && dates.count === 1) return laterLaw(market, chain, dates, shape, 0);
    if (!this.detail.isShared) return (dates.from > 0 ? laterLaw : openLaw)(market, chain, dates, shape, 0);

    // The parabola through the laws at the ends and the middle of the stretch.
    const [low, high] = smoothMoves((this.tenors ??= tenorsOf(market.speed, market.rate, market.dividend)), dates);
    const x = high - low > 1e-9 ? -low / (high - low) : 0;
    const shares = [(1 - x) * (1 - 2 * x), 4 * x * (1 - x), x * (2 * x - 1)];
    const laws = [low, (low + high) / 2, high].map((moved) => this.nodeLaw(dates, shape, moved));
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

  private nodeLaw(dates: PeriodDates, shape: PeriodReturn, moved: number): ReturnLaw {
    const { market, chain } = this;
    const anchor = dates.from > 0 ? dates.from : dates.lead;
    // Every policy must reach the very same node, whatever rounding its own date brings.
    const node = Math.round((anchor + moved) * 2 ** 30) / 2 ** 30;
    if (dates.from === 0) return openLaw(market, chain, dates, shape, node - anchor);
    this.marketKey ??= JSON.stringify([market.speed, market.rate, market.dividend]);
    const key = `later ${styleKey(shape)} ${node} ${dates.lead} ${dates.gap} ${dates.count} ${this.marketKey}`;
    return kept(chain, key, () => {
      const law = laterLaw(market, chain, { ...dates, from: node }, shape, 0);
      return [{ ...law, call: tabulated(law.call, 1 / 256) }, LAW_SIZE];
    });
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
    const steps = [stepOf(market, from, lead), ...laterSteps(market, from + lead, this.dates)];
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
