// Plans one contract, on this thread if that is quick and otherwise on a worker.
import type { Runner, TaskOptions } from "../runtime/runner";
import { MAIN_THREAD_WORK } from "./budget";
import { judge } from "./error-bars";
import { approachOf, measure } from "./measure";
import { planOf, type ExactPlan, type Labels, type PlanRequest, type SimulationPlan } from "./plan";
import type { AnyContract, Product } from "./product";
import type { Judge } from "./simulation";
import type { EstimateTasks } from "./tasks";

interface SimulatedCell {
  readonly plan: SimulationPlan;
  /** Nominal nanoseconds that a worker may need to make the integrand, where that is much. */
  readonly setup: number;
  readonly judge: Judge;
}

export type PlannedCell = (ExactPlan | SimulatedCell) & Labels;

/** Undefined where its meshes turn out to need a worker. */
export function planHere(product: Product<AnyContract>, request: PlanRequest): PlannedCell | undefined {
  product.check(request.contract);
  const measured = measure(product, request.contract, request.greeks);
  const plan = planOf(measured, request, MAIN_THREAD_WORK);
  if (!plan || "exact" in plan) return plan;
  const approach = approachOf(measured, plan.job);
  return { plan, labels: plan.labels, model: plan.model, setup: 0, judge: (round) => judge(round, approach) };
}

export async function planOnWorker(
  runner: Runner<EstimateTasks>,
  request: PlanRequest,
  setup: number,
  options: TaskOptions,
): Promise<PlannedCell> {
  const plan = await runner.run("plan", request, options);
  if ("exact" in plan) return plan;
  return { plan, labels: plan.labels, model: plan.model, setup, judge: (round) => runner.run("judge", round, options) };
}
