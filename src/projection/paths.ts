// Each scenario as the monthly paths that a projection reads, from a set or from a user's rows.
import { MOST_YEARLY } from "../annuities/crediting";
import { checkDecimal, checkPositive } from "../checks";
import { InputError, show } from "../errors";
import { parYield, type Quote } from "../market/par";
import { clamp, tabulate } from "../math/arrays";
import { rateModels } from "../models/rates/table";
import type { Runner } from "../runtime/runner";
import { runJob, type scenarioTasks, type ScenarioWindow } from "../scenarios/generate";
import type { ScenarioPlan } from "../scenarios/plan";
import { checkSeries, type Series } from "../scenarios/series";
import type { Needs } from "./block";
import type { GivenScenario, ProjectionBasis } from "./terms";

/** Each row has a value a month, time 0 first. Those that the block does not need may be absent. */
export interface Paths {
  /** From 1: the price index, and the excess-return one. */
  readonly index?: Float64Array;
  readonly excessIndex?: Float64Array;
  readonly discounts: Float64Array;
  /** Half-yearly par yields for five years and for three months, and today's for ten years. */
  readonly yields: Float64Array;
  readonly shorts?: Float64Array;
  readonly tenYearYield: number;
  /** Continuous, for each of the block's tenors in order. */
  readonly rates: readonly Float64Array[];
}

const [SHORT_TENOR, YIELD_TENOR, INCOME_TENOR] = [0.25, 5, 10];

/** The most that an index may grow or shrink by from one entry to the next. */
const MOST_MOVE = 1000;

const continuous = (par: number): number => 2 * Math.log1p(par / 2);

export async function* setPaths(
  runner: Runner<typeof scenarioTasks>,
  plan: ScenarioPlan,
  window: ScenarioWindow,
  needs: Needs,
  signal?: AbortSignal,
): AsyncGenerator<Paths> {
  const { set } = plan;
  const months = tabulate(12 * set.years + 1, (month) => (month * set.stepsPerYear) / 12);
  async function* rowsOf(
    series: Series[],
    quote: Quote,
    dates = months,
    wanted = window,
  ): AsyncGenerator<Float64Array[]> {
    for (const each of series) checkSeries(each, set);
    const job = { plan: { ...plan, set: { ...set, quote } }, series, dates };
    for await (const { scenarios, values } of runJob(runner, job, wanted, signal)) {
      for (let row = 0; row < scenarios; row++) {
        yield values.map((each) => each.subarray(row * dates.length, (row + 1) * dates.length));
      }
    }
  }

  const hasIndex = needs.hasPriceIndex || needs.hasExcessIndex;
  if (hasIndex && set.equity === "none") {
    throw new InputError(
      "The block has indexed policies, and the scenario set has no equity. Add one, as equity=lognormal.",
    );
  }
  let tenYearYield = 0;
  if (needs.valuesIncome) {
    for await (const [today] of rowsOf([INCOME_TENOR], "par", [0], { scenarios: 1 })) tenYearYield = today[0];
  }
  const tenors = [...needs.tenors];
  const { isRealWorld } = rateModels[set.model];
  const series: Series[] = ["discount", YIELD_TENOR];
  if (hasIndex) series.push("equity");
  if (needs.hasDynamicLapses) series.push(SHORT_TENOR);
  // Real-world models have par yields only. The others price hedges at their own zero rates.
  const zeros = isRealWorld || tenors.length === 0 ? undefined : rowsOf(tenors, "zero");
  for await (const rows of rowsOf(isRealWorld ? [...series, ...tenors] : series, "par")) {
    const [discounts, yields] = rows;
    const index = hasIndex ? rows[2] : undefined;
    yield {
      index,
      excessIndex: needs.hasExcessIndex ? index!.map((level, month) => level * discounts[month]) : undefined,
      discounts,
      yields,
      shorts: needs.hasDynamicLapses ? rows[series.length - 1] : undefined,
      tenYearYield,
      rates: zeros ? (await zeros.next()).value : rows.slice(series.length).map((row) => row.map(continuous)),
    };
  }
}

/** @param between the value at that share of the way from one yearly entry to the next */
function monthly(
  name: string,
  row: ArrayLike<number>,
  years: number,
  between: (from: number, to: number, share: number) => number,
): Float64Array {
  if (row.length === 12 * years + 1) return Float64Array.from(row);
  if (row.length !== years + 1) {
    throw new InputError(
      `${name} has ${show(row.length)} entries, and years is ${years}. ` +
        `Give time 0 and then each year or each month: ${years + 1} or ${12 * years + 1} entries.`,
    );
  }
  return new Float64Array(12 * years + 1).map((_, month) => {
    const year = Math.floor(month / 12);
    return month % 12 === 0 ? row[year] : between(row[year], row[year + 1], (month % 12) / 12);
  });
}

function givenYields(name: string, row: ArrayLike<number>, years: number): Float64Array {
  for (let at = 0; at < row.length; at++) {
    if (typeof row[at] === "number" && Math.abs(row[at]) <= MOST_YEARLY) continue;
    checkDecimal(`Entry ${at + 1} of ${name}`, row[at], MOST_YEARLY);
  }
  return monthly(name, row, years, (from, to, share) => from + share * (to - from));
}

function givenIndex(name: string, row: GivenScenario["index"], years: number, needs: Needs): Float64Array {
  if (row === undefined)
    throw new InputError(
      `The block has indexed policies, and ${name} is missing. Give its levels, or its annual growth.`,
    );
  if (typeof row === "number") {
    checkDecimal(`The annual growth of ${name}`, row, MOST_YEARLY);
    return new Float64Array(12 * years + 1).map((_, month) => (1 + row) ** (month / 12));
  }
  for (let at = 0; at < row.length; at++) {
    const move = row[at] / row[Math.max(0, at - 1)];
    if (typeof row[at] === "number" && row[at] > 0 && move <= MOST_MOVE && move >= 1 / MOST_MOVE) continue;
    checkPositive(`Entry ${at + 1} of ${name}, a level and not a return,`, row[at]);
    throw new InputError(
      `Entry ${at + 1} of ${name} is ${show(row[at])}, after ${show(row[at - 1])}. Give levels of one index, in the same units.`,
    );
  }
  if (needs.hasMonthlyFixings && row.length === years + 1) {
    throw new InputError(
      `The block has a design that reads the index within the year, and ${name} is yearly. Give ${12 * years + 1} monthly levels.`,
    );
  }
  const levels = monthly(`The row for ${name}`, row, years, (from, to, share) => from * (to / from) ** share);
  return levels.map((level) => level / row[0]);
}

export async function* givenPaths(
  given: Iterable<GivenScenario> | AsyncIterable<GivenScenario>,
  first: number,
  { curve, years }: ProjectionBasis,
  needs: Needs,
): AsyncGenerator<Paths> {
  if (needs.hasPriceIndex && needs.hasExcessIndex) {
    throw new InputError(
      "The scenarios give one index, and only some policies have excessReturn. Project those apart, on their own index's paths.",
    );
  }
  const level = (tenor: number): Float64Array => new Float64Array(12 * years + 1).fill(parYield(curve, tenor));
  const [usualYields, usualShorts] = [level(YIELD_TENOR), level(SHORT_TENOR)];
  let number = first;
  for await (const scenario of given) {
    const of = (what: string): string => `scenario ${show(number)}'s ${what}`;
    const yields = scenario.yields ? givenYields(of("five-year yields"), scenario.yields, years) : usualYields;
    const ownShorts = scenario.shorts && givenYields(of("three-month yields"), scenario.shorts, years);
    const shorts = ownShorts ?? (scenario.yields ? yields : usualShorts);
    const index =
      needs.hasPriceIndex || needs.hasExcessIndex ? givenIndex(of("index"), scenario.index, years, needs) : undefined;
    let accrued = 0;
    const discounts = shorts.map((_, month) => Math.exp(-(accrued += month && continuous(shorts[month - 1]) / 12)));
    const rates = [...needs.tenors].map((tenor) => {
      const share = clamp((tenor - SHORT_TENOR) / (YIELD_TENOR - SHORT_TENOR), 0, 1);
      return shorts.map((short, month) => continuous(short + share * (yields[month] - short)));
    });
    const [price, excessIndex] = needs.hasExcessIndex ? [undefined, index] : [index, undefined];
    yield {
      index: price,
      excessIndex,
      discounts,
      yields,
      shorts,
      tenYearYield: needs.valuesIncome ? yields[0] : 0,
      rates,
    };
    number++;
  }
  if (number === first) throw new InputError("There are no scenarios to project through. Give at least one row.");
}
