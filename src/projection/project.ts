// Projects a block of annuities through scenarios: every slab of policies under each bundle of scenarios, in order.
import { checkShare } from "../annuities/payments";
import { checkDecimal, checkWhole } from "../checks";
import { InputError, show } from "../errors";
import { BLOCK } from "../kernels/kernels";
import { checkRateCurve } from "../market/curve";
import { inOrder, type Runner } from "../runtime/runner";
import { checkWindow, type scenarioTasks } from "../scenarios/generate";
import { planScenarios, type ScenarioOptions, type ScenarioPlan } from "../scenarios/plan";
import { readBlock } from "./block";
import { bundleOf, type Bundle, type Lanes } from "./lanes";
import { givenPaths, setPaths, type Paths } from "./paths";
import { Results, type ProjectedScenarios } from "./results";
import type { projectionTasks } from "./slab-flows";
import { MOST_PROJECTED_YEARS, type ProjectedPolicy, type ProjectionBasis, type ProjectionScenarios } from "./terms";

export type { ProjectedScenarios };

export interface ProjectionOptions extends ScenarioOptions {
  /** Told of a bad policy, which is then left out. Places count from 0. */
  onError?(place: number, message: string): void;
  /** The count may be fractional. */
  progress?(scenariosDone: number): void;
}

/** More is a percentage typed without its sign. */
const [MOST_EARNED, MOST_SPREAD] = [0.25, 0.08];

function checkBasis({ curve, years, turnover = 0, earnedRate = 0, creditSpread = 0 }: ProjectionBasis): void {
  checkRateCurve("curve", curve);
  checkWhole("The projection's years", years, 1, MOST_PROJECTED_YEARS);
  checkShare("turnover", turnover);
  checkDecimal("earnedRate", earnedRate, MOST_EARNED);
  checkDecimal("creditSpread", creditSpread, MOST_SPREAD);
}

function planOf(
  scenarios: ProjectionScenarios,
  { curve, years }: ProjectionBasis,
  options: ScenarioOptions,
): ScenarioPlan | undefined {
  checkWindow({ scenarios: 1, ...scenarios });
  if (!("set" in scenarios)) return undefined;
  const plan = planScenarios({ ...scenarios.set, curve, years }, options);
  if (plan.set.stepsPerYear % 12 === 0) return plan;
  throw new InputError(
    `stepsPerYear is ${show(plan.set.stepsPerYear)}, and a projection runs in months. Leave it out, or use a multiple of 12.`,
  );
}

/** Policies, then scenarios, are read once. No digit of a scenario depends on the workers or on the other scenarios. */
export async function* projectBlock(
  runner: Runner<typeof scenarioTasks & typeof projectionTasks>,
  policies: Iterable<ProjectedPolicy> | AsyncIterable<ProjectedPolicy>,
  basis: ProjectionBasis,
  scenarios: ProjectionScenarios,
  options: ProjectionOptions = {},
): AsyncGenerator<ProjectedScenarios> {
  const { signal, onError, progress } = options;
  const { pacer } = runner;
  const { first = 1 } = scenarios;
  signal?.throwIfAborted();
  checkBasis(basis);
  const plan = planOf(scenarios, basis, options);
  const block = await readBlock(policies, { years: basis.years, set: plan?.set, pacer, signal, onError });
  const { slabs, needs } = block;
  const paths =
    "set" in scenarios
      ? setPaths(runner, plan!, scenarios, needs, signal)
      : givenPaths(scenarios.given, first, basis, needs);

  async function* bundles(): AsyncGenerator<Bundle> {
    let waiting: Paths[] = [];
    for await (const path of paths) {
      if (pacer.isDue()) await pacer.turn(signal);
      // A rider's value is worked out once for all the lanes, at their ten-year yield.
      if (waiting.length === BLOCK || (waiting.length > 0 && waiting[0].tenYearYield !== path.tenYearYield)) {
        yield bundleOf(waiting, [...needs.tenors], basis);
        waiting = [];
      }
      waiting.push(path);
    }
    yield bundleOf(waiting, [...needs.tenors], basis);
  }
  async function* pieces(): AsyncGenerator<{ bundle: Bundle; lanes: Lanes; place: number }> {
    for await (const bundle of bundles()) {
      let lanes: Lanes | undefined;
      for (let place = 0; place < slabs.length; place++) {
        if (slabs[place].month !== slabs[place - 1]?.month) lanes = bundle.inMonth(slabs[place].month);
        yield { bundle, lanes: lanes!, place };
      }
    }
  }

  let priority = 0;
  const finished = inOrder(
    pieces(),
    async ({ bundle, lanes, place }) => {
      priority += slabs[place].work * bundle.lanes;
      return {
        bundle,
        place,
        flows: await runner.run("projection", { slab: slabs[place], scenarios: lanes }, { signal, priority }),
      };
    },
    runner.width,
  );
  let done = 0;
  let results: Results | undefined;
  for await (const { bundle, place, flows } of finished) {
    if (pacer.isDue()) await pacer.turn(signal);
    signal?.throwIfAborted();
    results ??= new Results(bundle.lanes, basis.years);
    results.add(flows, bundle.discountsIn(slabs[place].month));
    progress?.(done + (bundle.scenarios * (place + 1)) / slabs.length);
    if (place < slabs.length - 1) continue;
    yield results.outputs(first + done, bundle.scenarios, block);
    results = undefined;
    done += bundle.scenarios;
  }
}
