// From a contract and a method to a value, by formula or on meshes, or to a job.
import { MethodError, show, UnavailableError } from "../errors";
import { BLOCK } from "../kernels/kernels";
import type { Approach } from "../models/approach";
import { checkCapacity, pointCost, suitableCount, type PointSource } from "../points/source";
import { seconds } from "../runtime/work";
import { DEFAULT_BUDGET, FIRST_POINTS, PLAIN_POINTS, PLANNING_LIMIT, WORK_LIMIT } from "./budget";
import { chooseApproach, choosePeriodization, chooseSource, withFallback } from "./choose";
import type { Greek } from "./greeks/greeks";
import type { Job } from "./job";
import type { Measure } from "./measure";
import { DEFAULT_TOLERANCE, type Method } from "./method";
import { onMeshes } from "./on-meshes";
import { paymentOf, type AnyContract } from "./product";
import { QUADRATURE } from "./quadrature";

export interface ExactPlan {
  readonly exact: readonly number[];
  /** Of a quadrature: each output's standard error, and whether the price's interval is within the tolerance. */
  readonly errors?: readonly number[];
  readonly converged?: boolean;
  /** The tolerance that chose the mesh. */
  readonly tolerance?: Method["tolerance"];
}

/** It is plain data, so that a worker can make it. */
export interface SimulationPlan {
  /** Its count is that of the first round. */
  readonly job: Job;
  readonly regularity: Approach["regularity"];
  readonly method: Method;
  readonly replicates: number;
  /** Whether the first round is also the last. */
  readonly fixed: boolean;
  /** What the tolerance is a fraction of, and the size of a typical payment. */
  readonly scale: number;
  readonly payment: number;
  /** For each output after the price: its size, for each unit of a price's. */
  readonly units: readonly number[];
  /** Nominal nanoseconds a point, and what they would be without Greeks. */
  readonly cost: number;
  readonly priceCost: number;
}

/** What a periodization costs a coordinate, and what summing costs a point. */
const PERIODIZATION_COST = 60;
const SUMMING_COST = 5;

/** The work of `points` points in every replicate. Whole blocks are evaluated, however few are used. */
export function workOf({ cost, replicates }: SimulationPlan, points: number): number {
  return cost * replicates * Math.max(points, BLOCK);
}

/** An output's size, for each unit of a price's. */
export function unitOf({ units }: SimulationPlan, output: number): number {
  return units[output - 1] ?? 1;
}

/** The sequence's points that a round reads. */
export function pointsRead({ job, replicates }: SimulationPlan, points: number): number {
  return job.netlets ? points * replicates : points;
}

function quadraturePlan(
  exact: readonly number[],
  errors: readonly number[],
  scale: number,
  { tolerance }: Method,
): ExactPlan {
  const converged = QUADRATURE.interval * errors[0] <= (tolerance === "auto" ? DEFAULT_TOLERANCE : tolerance) * scale;
  if (converged || tolerance === "auto") return { exact, errors, converged };
  throw new UnavailableError(
    `tolerance=${tolerance} cannot be met under this model. The best estimate is ${show(exact[0])}, with standard ` +
      `error ${errors[0].toPrecision(2)}. Loosen the tolerance, or leave it out.`,
  );
}

function plan(
  measured: Measure,
  method: Method,
  meshWork: number,
  here: number,
): ExactPlan | SimulationPlan | undefined {
  const { product, contract, valuation } = measured;
  const { exact, meshes, approaches } = valuation;
  const scale = product.scale(contract);
  const mustSimulate = approaches.length > 0 && (method.sequence !== "auto" || method.points !== "auto");
  if (mustSimulate) return simulationPlan(measured, method);
  if (exact !== undefined) {
    return valuation.errors
      ? quadraturePlan([exact].flat(), valuation.errors, scale, method)
      : { exact: [exact].flat() };
  }
  if (!meshes) return simulationPlan(measured, method);

  const { tolerance } = method;
  const aim =
    tolerance === "auto" ? DEFAULT_TOLERANCE * Math.min(scale, paymentOf(product, contract)) : tolerance * scale;
  const { found, workDeclined = Infinity } = onMeshes(measured, meshes, aim, Math.min(meshWork, here));
  if (workDeclined <= meshWork) return undefined;
  if (found) return { ...quadraturePlan(found.values, found.errors, scale, method), tolerance };
  if (approaches.length > 0) return simulationPlan(measured, method);
  if (workDeclined === Infinity) {
    throw new UnavailableError(
      "No mesh can value this contract, as happens when vol is far below the gap between rate and dividend, or hundreds " +
        "of percent over decades. Check vol, or give a vol of 0.",
    );
  }
  throw new UnavailableError(
    "This contract has too many dates or tenors, or two too close together, to value in the time allowed. Use " +
      'fewer, ask for one Greek at a time, split a grid, or add "tolerance=1e-5" to wait longer.',
  );
}

function simulationPlan(
  { product, contract, greeks, sensitivities, valuation }: Measure,
  method: Method,
): SimulationPlan {
  const { approach, construction } = chooseApproach(valuation.approaches, method);
  const smooth = approach.regularity === "smooth";
  const preferred = method.sequence === "auto" ? approach.points : undefined;
  const source = chooseSource({ ...method, ...preferred }, approach.dimension, smooth);
  const periodization = choosePeriodization(method, source, smooth);
  const randomized = source.randomization !== "none";
  if (!randomized && method.tolerance !== "auto") {
    const message = "randomization=none has no error bar, so no tolerance can be checked. Give points, or randomize.";
    throw new MethodError(["tolerance", "randomization"], message);
  }

  const antithetic = method.antithetic === "on";
  const mapping =
    periodization === "none" ? 0 : source.dimension * (periodization === "baker" ? 6 : PERIODIZATION_COST);
  const costOf = (own: Approach): number =>
    pointCost(source) + mapping + own.cost * (antithetic ? 2 : 1) + SUMMING_COST;
  const cost = costOf(approach);
  const replicates = randomized ? method.replicates : 1;
  const count = method.points === "auto" ? firstCount(source, cost * replicates) : method.points;
  const job: Job = {
    contract,
    greeks,
    smoothing: approach.smoothing,
    control: approach.control,
    construction,
    source: { ...source, count: suitableCount({ ...source, count }) },
    periodization,
    antithetic,
    netlets: method.errors === "internal",
  };
  const units = sensitivities.map(({ move, order }) => (move ? move.typical ** -order : 0));
  const planned = {
    job,
    regularity: approach.regularity,
    method,
    replicates,
    scale: product.scale(contract),
    payment: paymentOf(product, contract),
    units,
    cost,
    priceCost: costOf(valuation.priceAlone?.[valuation.approaches.indexOf(approach)] ?? approach),
    fixed: !randomized || method.points !== "auto",
  };
  checkCapacity(job.source, pointsRead(planned, job.source.count));
  checkWork(planned);
  return planned;
}

function firstCount(source: PointSource, work: number): number {
  let count = source.randomization === "none" ? PLAIN_POINTS : FIRST_POINTS;
  // In a large base the next suitable count can be hundreds of times larger.
  const rounded = (): number => suitableCount({ ...source, count });
  while (rounded() > BLOCK && rounded() * work > DEFAULT_BUDGET.cell && count > 2) count /= 2;
  return count;
}

function checkWork(planned: SimulationPlan): void {
  const { count } = planned.job.source;
  const work = workOf(planned, count);
  if (work <= WORK_LIMIT) return;
  throw new MethodError(
    ["points", "replicates", "sequence"],
    `${show(count)} points in each of ${planned.replicates} replicates would take about ${show(seconds(work))} seconds, ` +
      `and the limit is ${seconds(WORK_LIMIT)}. Use fewer points or replicates.`,
  );
}

/** The options that give this plan's digits again, whatever the standing defaults are. */
export function methodUsed({ job, method }: SimulationPlan, points: number): Method {
  const onOrOff = (used: boolean): "on" | "off" => (used ? "on" : "off");
  return {
    ...method,
    sequence: job.source.sequence,
    refined: job.source.refined,
    randomization: job.source.randomization,
    periodization: job.periodization,
    construction: job.construction,
    smoothing: onOrOff(job.smoothing),
    control: onOrOff(job.control),
    antithetic: onOrOff(job.antithetic),
    points,
  };
}

export interface PlanRequest {
  readonly contract: AnyContract;
  readonly greeks: readonly Greek[];
  readonly method: Partial<Method>;
  readonly defaults: Partial<Method>;
  /** The nominal nanoseconds that meshes may take. */
  readonly meshWork?: number;
}

/** The Greek that each output after the price is, and the model's name unless it is lognormal. */
export interface Labels {
  readonly labels: readonly Greek[];
  readonly model?: string;
}

export type LabelledPlan = (ExactPlan | SimulationPlan) & Labels;

/** Undefined where meshes need more work than `here`, which is what this thread should do. */
export function planOf(
  measured: Measure,
  { method, defaults, meshWork = PLANNING_LIMIT }: PlanRequest,
  here = Infinity,
): LabelledPlan | undefined {
  const planned = withFallback(method, defaults, (chosen) => plan(measured, chosen, meshWork, here));
  return (
    planned && { ...planned, labels: measured.sensitivities.map(({ greek }) => greek), model: measured.valuation.model }
  );
}
