import { checkWord } from "../checks";
import { DoubtError, show, tooLarge, UnavailableError } from "../errors";
import { inOrder, type Runner } from "../runtime/runner";
import { seconds } from "../runtime/work";
import { MAIN_THREAD_WORK, TOLERANCE_LIMIT } from "./budget";
import type { Statistic } from "./error-bars";
import { GREEKS, type Greek } from "./greeks/greeks";
import { checkMethod, type Method } from "./method";
import { Allowance } from "./overrun";
import { methodUsed, type ExactPlan, type Labels } from "./plan";
import { planHere, planOnWorker, type PlannedCell } from "./planned-cell";
import type { AnyContract, FindProduct } from "./product";
import { QUADRATURE } from "./quadrature";
import { runRounds } from "./rounds";
import { Simulation } from "./simulation";
import type { EstimateTasks } from "./tasks";

export interface EstimateOptions {
  /** What is asked for. An option that cannot serve the contract is an error. */
  method?: Partial<Method>;
  /** Standing settings, under `method`. One that cannot serve the contract goes back to `auto`. */
  defaults?: Partial<Method>;
  /** The Greeks wanted beside the price. They get more points within the default budget, but never fail a tolerance. */
  greeks?: readonly Greek[];
  /** Waits for a call that would otherwise be refused as far over the default budget. */
  patient?: boolean;
  signal?: AbortSignal;
}

/** The price, with how it was reached. */
export interface Estimate extends Statistic {
  /** Every output: the price, then any others of the contract, then the Greeks. */
  outputs: Statistic[];
  /** Those asked for. Delta, gamma and vega have an entry an asset; the others have one. */
  greeks: Partial<Record<Greek, Statistic[]>>;
  /** Points a replicate, and replicates. Both are 0 for a value that needed no simulation. */
  points: number;
  replicates: number;
  /** Whether the 95% interval is within the tolerance. */
  converged: boolean;
  /** Options that give the same digits again. */
  method: Partial<Method>;
  /** Under a surface or a Heston model, the model that gave the value. */
  model?: string;
}

/** What code below the engine needs of it, to price contracts of its own. */
export interface Pricer<Contract> {
  price(contract: Contract, options?: EstimateOptions): Promise<Estimate>;
  /** Prices contracts on shared points, so that differences between them are smooth. */
  priceAll(contracts: readonly Contract[], options?: EstimateOptions): Promise<Estimate[]>;
  /** The same terms, with each volatility surface fitted. Pricing does this itself; a task run directly needs it. */
  withFits<Terms extends object>(terms: readonly Terms[], signal?: AbortSignal): Promise<readonly Terms[]>;
}

type Outcome = Omit<Estimate, "greeks">;

function exactEstimate({ exact, errors, converged = true, tolerance }: ExactPlan): Outcome {
  const outputs = exact.map((value, output) => {
    const standardError = errors?.[output] ?? 0;
    return { value, standardError, halfWidth: QUADRATURE.interval * standardError };
  });
  return {
    ...outputs[0],
    outputs,
    points: 0,
    replicates: 0,
    converged,
    method: { sequence: "auto", points: "auto", ...(tolerance && { tolerance }) },
  };
}

function simulatedEstimate({ plan, statistics, points, converged, doubt }: Simulation): Outcome {
  if (doubt !== undefined) throw new DoubtError(doubt);
  const [first] = statistics;
  const { tolerance } = plan.method;
  if (tolerance !== "auto" && !converged && Number.isFinite(first.value)) {
    const within = plan.fixed
      ? `with points=${points}`
      : `within the limit of about ${seconds(TOLERANCE_LIMIT)} seconds`;
    throw new UnavailableError(
      `tolerance=${tolerance} cannot be met ${within}. The best estimate is ${show(first.value)}, with standard ` +
        `error ${first.standardError!.toPrecision(2)}. Loosen the tolerance, or leave it out.`,
    );
  }
  return {
    ...first,
    outputs: statistics,
    points,
    replicates: plan.replicates,
    converged,
    method: methodUsed(plan, points),
  };
}

function checkFinite(estimate: Outcome): Outcome {
  if (estimate.outputs.every(({ value, standardError = 0 }) => Number.isFinite(value + standardError))) return estimate;
  throw tooLarge();
}

function withGreeks(outcome: Outcome, { labels, model }: Labels): Estimate {
  const greeks: Estimate["greeks"] = {};
  labels.forEach((greek, index) => (greeks[greek] ??= []).push(outcome.outputs[index + 1]));
  return model ? { ...outcome, greeks, model } : { ...outcome, greeks };
}

/** Values contracts on shared points, so that differences between them are smooth. */
export async function estimateAll(
  runner: Runner<EstimateTasks>,
  productOf: FindProduct,
  contracts: readonly AnyContract[],
  { method = {}, defaults = {}, greeks = [], patient, signal }: EstimateOptions,
): Promise<Estimate[]> {
  signal?.throwIfAborted();
  checkMethod(method);
  checkMethod(defaults);
  for (const greek of greeks) checkWord("A Greek", greek, GREEKS);
  const allowance = new Allowance(productOf, contracts, greeks, { method, defaults, patient });
  const { efforts } = allowance;
  const planCell = async (cell: number): Promise<PlannedCell> => {
    const request = { contract: contracts[cell], greeks, method, defaults, meshWork: allowance.meshWork };
    const priority = Math.max(efforts[cell], MAIN_THREAD_WORK) * (cell + 1);
    const planned = efforts[cell] > MAIN_THREAD_WORK ? undefined : planHere(productOf(request.contract), request);
    return planned ?? planOnWorker(runner, request, efforts[cell], { signal, priority });
  };
  const cells: PlannedCell[] = [];
  for await (const cell of inOrder(contracts.keys(), planCell, runner.width)) {
    cells.push(cell);
    if (runner.pacer.isDue()) await runner.pacer.turn(signal);
  }

  const simulated = cells.filter((cell) => "plan" in cell);
  const plans = allowance.fit(simulated.map(({ plan }) => plan));
  const simulations = new Map(
    simulated.map((cell, index) => [cell, new Simulation(plans[index], cell.setup, cell.judge)]),
  );
  await runRounds(runner, [...simulations.values()], allowance.left, signal);
  return cells.map((cell) =>
    withGreeks(checkFinite("exact" in cell ? exactEstimate(cell) : simulatedEstimate(simulations.get(cell)!)), cell),
  );
}
