// Tests the very scenarios that a set gives, and measures the sampling error on independent sets of the same size.
import { checkWhole } from "../checks";
import { InputError, MethodError, show } from "../errors";
import { WORK_LIMIT } from "../estimate/budget";
import { tabulate } from "../math/arrays";
import { standardError } from "../math/statistics";
import { rateModels } from "../models/rates/table";
import type { Runner } from "../runtime/runner";
import { seconds } from "../runtime/work";
import { criteriaOf, type Criterion } from "./criteria";
import { checkWindow, pathCost, runJob, scenarioTasks, type ScenarioWindow } from "./generate";
import type { PathJob } from "./paths";
import { planScenarios, type ScenarioOptions } from "./plan";
import type { ScenarioSet } from "./set";

export interface ScenarioTest {
  readonly test: string;
  readonly years: number;
  readonly target: number;
  readonly result: number;
  /** The deviation of the result from one set of this size to another, plus any bias that time steps may leave. */
  readonly standardError: number;
  /** How far inside its limit the result lies. Below 0 it fails. */
  readonly margin: number;
  readonly pass: boolean;
}

const OTHER_SETS = 16;
const MOST_CHECKED = 100_000;

/** Standard errors that a mean may miss by. Under Student's t, a sound set fails about one test in a thousand. */
const ALLOWED_ERRORS = 4;
const ROUNDING = 1e-10;

function marginOf({ bound, target }: Criterion, result: number, error: number): number {
  if (bound === "equal") return ALLOWED_ERRORS * error + ROUNDING * Math.abs(target) - Math.abs(result - target);
  return bound === "at most" ? target - result : result - target;
}

/** Martingale tests and option prices for what is risk-neutral in those scenarios, and calibration for what is not. */
export async function checkScenarios(
  runner: Runner<typeof scenarioTasks>,
  set: ScenarioSet,
  window: ScenarioWindow,
  options: ScenarioOptions = {},
): Promise<ScenarioTest[]> {
  const [{ signal }, { scenarios, first: start = 1 }] = [options, window];
  checkWindow(window);
  const plan = planScenarios(rateModels[set.model]?.isRealWorld ? set : { ...set, quote: "zero" }, options);
  checkWhole("scenarios", scenarios, 1, MOST_CHECKED);
  if (plan.source.randomization === "none") {
    throw new MethodError(["randomization"], "randomization=none has no error bar to test by. Use randomization=auto.");
  }
  const criteria = criteriaOf(plan.set);
  const series = [...new Set(criteria.flatMap((criterion) => criterion.series))];
  const dates = [...new Set(criteria.map(({ date }) => date))];
  const job: PathJob = { plan, series, dates };
  const work = (OTHER_SETS + 1) * scenarios * pathCost(job);
  if (work > WORK_LIMIT) {
    throw new InputError(
      `Testing ${show(scenarios)} scenarios would take about ${show(seconds(work))} seconds, and the limit is ` +
        `${seconds(WORK_LIMIT)}. Use fewer scenarios or steps.`,
    );
  }

  const results = criteria.map((): number[] => []);
  for (let copy = 0; copy <= OTHER_SETS; copy++) {
    const columns = series.map(() => tabulate(dates.length, () => new Float64Array(scenarios)));
    for await (const { first, values } of runJob(runner, job, window, signal, copy * plan.set.batches)) {
      values.forEach((each, index) =>
        each.forEach(
          (value, at) => (columns[index][at % dates.length][first - start + Math.floor(at / dates.length)] = value),
        ),
      );
    }
    for (const [index, { series: read, date, result }] of criteria.entries()) {
      results[index].push(result(read.map((name) => columns[series.indexOf(name)][dates.indexOf(date)])));
      if (runner.pacer.isDue()) await runner.pacer.turn(signal);
    }
  }
  return criteria.map((criterion, index) => {
    const [result, ...others] = results[index];
    const error = standardError(others) * Math.sqrt(OTHER_SETS) + (criterion.bias ?? 0);
    const margin = marginOf(criterion, result, error);
    const { test, date, target } = criterion;
    return {
      test,
      years: date / plan.set.stepsPerYear,
      target,
      result,
      standardError: error,
      margin,
      pass: margin >= 0,
    };
  });
}
