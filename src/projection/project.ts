// Projects a block of annuities through scenarios.
import type { Runner } from "../runtime/runner";
import type { scenarioTasks } from "../scenarios/generate";
import type { ScenarioOptions } from "../scenarios/plan";
import type { Balance, Flow, ProjectedPolicy, ProjectionBasis, ProjectionScenarios } from "./terms";

export interface ProjectionOptions extends ScenarioOptions {
  /** Told of a bad policy, which is then left out. Places count from 0. */
  onError?(place: number, message: string): void;
  /** The count may be fractional. */
  progress?(scenariosDone: number): void;
}

/** Consecutive scenarios. */
export interface ProjectedScenarios {
  readonly first: number;
  readonly scenarios: number;
  /** Today's total. */
  readonly cashValue: number;
  /** Scenario after scenario, `years` + 1 values each. */
  byYear(output: Flow | Balance): Float64Array;
  present(flow: Flow): Float64Array;
  reserve(): Float64Array;
}

// eslint-disable-next-line require-yield
export async function* projectBlock(
  _runner: Runner<typeof scenarioTasks>,
  _policies: Iterable<ProjectedPolicy> | AsyncIterable<ProjectedPolicy>,
  _basis: ProjectionBasis,
  _scenarios: ProjectionScenarios,
  _options: ProjectionOptions = {},
): AsyncGenerator<ProjectedScenarios> {
  throw new Error("Blocks cannot be projected yet.");
}
