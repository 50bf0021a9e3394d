// What workers do for an estimate.
import { LRUCache } from "lru-cache";
import type { Kernels } from "../kernels/kernels";
import type { Approach } from "../models/approach";
import { judge, type Judgement, type Round } from "./error-bars";
import type { Greek } from "./greeks/greeks";
import type { Job, Slice } from "./job";
import { approachOf, measure, type Measure } from "./measure";
import { planOf, type LabelledPlan, type PlanRequest } from "./plan";
import type { AnyContract, FindProduct } from "./product";
import { sumSlices } from "./sum-slices";
import type { OutputSums } from "./sums";

export type EstimateTasks = {
  plan(request: PlanRequest): LabelledPlan;
  sums(slices: readonly Slice[], kernels: Kernels): Promise<OutputSums[][]>;
  /** For a contract that a worker planned, whose approach the main thread never makes. */
  judge(round: Round): Judgement;
};

export function estimateTasks(productOf: FindProduct): EstimateTasks {
  // A contract's tasks follow each other, and each would otherwise value its moved copies again.
  const recent = new LRUCache<string, Measure>({ max: 4 });
  function measured({ contract, greeks }: { contract: AnyContract; greeks: readonly Greek[] }): Measure {
    const key = JSON.stringify([contract, greeks]);
    if (!recent.has(key)) recent.set(key, measure(productOf(contract), contract, greeks));
    return recent.get(key)!;
  }
  const approachFor = (job: Job): Approach => approachOf(measured(job), job);
  return {
    plan(request) {
      productOf(request.contract).check(request.contract);
      return planOf(measured(request), request)!;
    },
    sums: (slices, kernels) => sumSlices(approachFor, slices, kernels),
    judge: (round) => judge(round, approachFor(round.plan.job)),
  };
}
