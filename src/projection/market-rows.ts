// The rows that a policy's schedule points to: what each scenario credits, charges for a hedge, and does to lapses.
import { choiceOf } from "../annuities/budget";
import { credit, interestOver, writeCredits } from "../annuities/crediting";
import { withCap, withCrediting, writeReturns, type Period } from "../annuities/period";
import type { Workspace } from "../kernels/workspace";
import { tabulate } from "../math/arrays";
import { hedgesOf, periodAt } from "./hedges";
import type { Lanes } from "./lanes";
import { POLICY, type Cohort } from "./slab";

export const [ZEROS, ONES] = [0, 1];
const FIRST_CREDIT = 2;

/** These have a row for each year. A pressure has two: under a surrender charge, and after it. */
const [CREDITS, COSTS, PRESSURES, ADJUSTMENTS, KINDS] = [0, 1, 2, 4, 5];

export class MarketRows {
  readonly values: Float64Array;
  /** For each year of the cohort in hand, the row of its credit, and that of its hedge's price or else −1. */
  readonly creditRows: Int32Array;
  readonly costRows: Int32Array;
  private readonly levels: Float64Array;
  private readonly scales: Float64Array;
  private readonly budgets: Float64Array;
  private readonly terms: Float64Array;
  /** For each year, the powers of the market's part of an adjustment that have been needed. */
  private readonly powers: Float64Array[][] = [];
  private pressedBudget = NaN;
  private cohort!: Cohort;
  /** One of the cohort's, with no market. */
  private period!: Period;

  constructor(
    workspace: Workspace,
    private readonly scenarios: Lanes,
  ) {
    const { lanes, years } = scenarios;
    this.values = workspace.kernels.allocate((FIRST_CREDIT + 1 + KINDS * years) * lanes);
    this.row(ONES).fill(1);
    this.levels = new Float64Array((12 * years + 1) * lanes);
    [this.creditRows, this.costRows] = [new Int32Array(years), new Int32Array(years)];
    [this.scales, this.budgets, this.terms] = tabulate(3, () => new Float64Array(lanes));
  }

  private row(place: number, rows = this.values): Float64Array {
    return rows.subarray(place * this.scenarios.lanes, (place + 1) * this.scenarios.lanes);
  }

  private place(kind: number, year: number): number {
    return FIRST_CREDIT + 1 + kind * this.scenarios.years + year;
  }

  pressureRow(year: number, isCharged: boolean): number {
    return this.place(PRESSURES + Number(!isCharged), year);
  }

  /** (1 + five-year yield + spread) to minus that power. It is good until the next policy's is asked for. */
  adjustmentRow(year: number, power: number): number {
    const { yields, creditSpread, lanes } = this.scenarios;
    const powers = (this.powers[year] ??= []);
    powers[power] ??= this.row(year, yields).map((rate) => (1 + rate + creditSpread) ** -power);
    this.values.set(powers[power], this.place(ADJUSTMENTS, year) * lanes);
    return this.place(ADJUSTMENTS, year);
  }

  /** VM-22's market factor, whose formula is in percentage points. */
  private writePressures(budget: number): void {
    const { yields, shorts, shifts, creditSpread, lanes } = this.scenarios;
    if (!shorts || budget === this.pressedBudget) return;
    this.pressedBudget = budget;
    const [charged, free] = [this.pressureRow(0, true) * lanes, this.pressureRow(0, false) * lanes];
    for (let at = 0; at < yields.length; at++) {
      const lead = 100 * (Math.max(shorts[at], yields[at] + creditSpread) - Math.max(0, budget + shifts[at]));
      const gap = lead <= 0 ? lead : Math.max(0, lead - 0.5);
      const pressure = 0.0125 * gap * Math.abs(gap);
      this.values[charged + at] = pressure;
      this.values[free + at] = pressure * Math.sqrt(Math.abs(gap));
    }
  }

  /**
   * Writes the return of a period whose last fixing is in month `end`.
   * @param start the month in which the index stands at the period's `level`
   */
  private writeReturns(period: Period, start: number, end: number, returns: Float64Array, caps?: Float64Array): void {
    const { levels, scenarios } = this;
    const { lanes } = scenarios;
    const { level, dates } = period;
    const index = (this.cohort.strategy.excessReturn ? scenarios.excessIndex : scenarios.index)!;
    const gap = Math.round(12 * dates.gap);
    const scales = this.scales.fill(level);
    if (start > 0) for (let lane = 0; lane < lanes; lane++) scales[lane] = 1 / index[start * lanes + lane];
    for (let month = end - (dates.count - 1) * gap, at = 0; month <= end; month += gap) {
      for (let lane = 0, now = (month * lanes) | 0; lane < lanes; lane++)
        levels[at++] = scales[lane] * index[now + lane];
    }
    writeReturns(period, levels, returns, caps);
  }

  /** Writes the rows of a cohort's later periods, for that many anniversaries. */
  startCohort(cohort: Cohort, anniversaries: number): void {
    const { strategy, budget, month, firstReset, renewalCaps, isPriced } = cohort;
    const { scenarios, budgets, terms } = this;
    const { years, design, fixedRate = 0 } = strategy;
    this.cohort = cohort;
    this.period = periodAt({ ...strategy, vol: 0, dividend: 0 }, 0, 0);
    if (budget > 0) this.writePressures(budget);
    const { isCap, isMonthly } = choiceOf({ ...strategy, rate: 0 }, this.period);
    const usualHedges = hedgesOf(strategy, budget > 0);
    this.creditRows.fill(ZEROS);
    this.costRows.fill(-1);
    for (let year = firstReset; year < scenarios.years; year += years) {
      this.creditRows[year] = year === firstReset ? FIRST_CREDIT : this.place(CREDITS, year);
      this.costRows[year] = isPriced ? this.place(COSTS, year) : ZEROS;
    }

    for (let year = firstReset, later = 0; year < anniversaries - 1; year += years, later++) {
      const [start, cap] = [month + 12 * year, renewalCaps?.[later]];
      for (let lane = 0; lane < budgets.length; lane++) {
        budgets[lane] = Math.max(0, budget + scenarios.shifts[year * budgets.length + lane]);
      }
      if (isPriced) {
        const hedge = (cap ? hedgesOf({ ...strategy, cap }, false) : usualHedges)(start);
        hedge(this.row(year, scenarios.rates[years]), budgets, this.row(this.place(COSTS, year)), terms);
      }
      if (year + years >= anniversaries) break;

      const credits = this.row(this.place(CREDITS, year + years));
      if (design === "fixed") {
        budgets.forEach((rate, lane) => (credits[lane] = interestOver(budget > 0 ? rate : fixedRate, years)));
        continue;
      }
      const period = cap ? withCap(this.period, cap) : this.period;
      this.writeReturns(period, start, start + 12 * years, credits, budget > 0 && isMonthly ? terms : undefined);
      writeCredits(
        period.crediting,
        credits,
        budget > 0 && !isMonthly ? [isCap ? "cap" : "participation", terms] : undefined,
      );
    }
  }

  /** Writes the credit of a policy's period under way, if that ends within the projection. */
  startPolicy(policy: Float64Array): void {
    if (this.cohort.firstReset >= this.scenarios.years) return;
    const credits = this.row(FIRST_CREDIT);
    if (this.period.crediting.isFixed) return void credits.fill(credit(this.period.crediting, 0));
    const period = {
      ...withCrediting(withCap(this.period, policy[POLICY.cap]), { participation: policy[POLICY.participation] }),
      level: policy[POLICY.level],
      known: policy[POLICY.known],
      dates: { ...this.period.dates, count: policy[POLICY.fixingsLeft] },
    };
    this.writeReturns(period, 0, policy[POLICY.lastFixing], credits);
    writeCredits(period.crediting, credits);
  }
}
