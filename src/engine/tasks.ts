import { blockTasks } from "../annuities/block/block";
import { pointTasks } from "../estimate/generate-points";
import { estimateTasks } from "../estimate/tasks";
import type { Kernels } from "../kernels/kernels";
import { surfaceTasks } from "../models/surface/fit";
import { latticeTasks } from "../points/lattices/search";
import { discrepancyTasks } from "../points/measures/discrepancy";
import { tValueTasks } from "../points/measures/t-value";
import { projectionTasks } from "../projection/slab-flows";
import type { Tasks } from "../runtime/runner";
import { scenarioTasks } from "../scenarios/generate";
import { highLowTasks } from "../scenarios/high-low";
import { treeValue } from "../trees/tree-value";
import { productOf } from "./products";

/** Everything that a worker can do. */
export const tasks = {
  describe: (_: undefined, kernels: Kernels) => ({ kernels: kernels.kind }),
  ...estimateTasks(productOf),
  ...blockTasks,
  ...surfaceTasks,
  ...highLowTasks,
  ...pointTasks,
  ...latticeTasks,
  ...discrepancyTasks,
  ...tValueTasks,
  ...scenarioTasks,
  ...projectionTasks,
  treeValue,
} satisfies Tasks;
