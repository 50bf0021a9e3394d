// A call's planning and first round cannot be cut short, so they are fitted to the budget before they start.
import { show, UnavailableError } from "../errors";
import { sum } from "../math/arrays";
import { SECOND, seconds } from "../runtime/work";
import { defaultBudget, FEWER_REPLICATES, MAIN_THREAD_WORK, MOST_OVERRUN, PLANNING_LIMIT, WORK_LIMIT } from "./budget";
import type { Greek } from "./greeks/greeks";
import { DEFAULT_METHOD, type Method } from "./method";
import { workOf, type SimulationPlan } from "./plan";
import type { AnyContract, FindProduct } from "./product";

/** Past about this many coordinates a block of paths falls out of the processor's cache, and takes twice as long. */
const CACHED_DIMENSIONS = 512;

/** What is left of a cell's planning when another has done the work that they share. */
const UNSHARED = 0.04;

function firstRoundWork(plan: SimulationPlan): number {
  const { count, dimension } = plan.job.source;
  return workOf(plan, count) * (dimension > CACHED_DIMENSIONS ? 2 : 1);
}

function withAtMost(replicates: number, plan: SimulationPlan): SimulationPlan {
  return plan.replicates <= replicates ? plan : { ...plan, replicates, method: { ...plan.method, replicates } };
}

interface CallOptions {
  readonly method?: Partial<Method>;
  readonly defaults?: Partial<Method>;
  readonly patient?: boolean;
}

/** Whether nothing in the options says how much work the caller wants. */
function isLeftToEngine({ method = {}, defaults = {}, patient }: CallOptions): boolean {
  const { sequence, points, tolerance, replicates } = { ...DEFAULT_METHOD, ...defaults, ...method };
  const isAuto = [sequence, points, tolerance].every((option) => option === "auto");
  return !patient && isAuto && method.replicates === undefined && replicates <= DEFAULT_METHOD.replicates;
}

/** The work that one call may do. Making it throws an UnavailableError if planning alone would take too much. */
export class Allowance {
  /** The planning that each cell would take by itself. */
  readonly efforts: readonly number[];
  private readonly planning: number;
  private readonly limit: number;

  constructor(
    productOf: FindProduct,
    contracts: readonly AnyContract[],
    private readonly greeks: readonly Greek[],
    options: CallOptions,
  ) {
    const efforts = contracts.map((contract) => productOf(contract).effort?.(contract, greeks) ?? 0);
    const done = new Set<string>();
    this.efforts = efforts;
    this.planning = sum(
      contracts.map((contract, cell) => {
        const key = efforts[cell] > MAIN_THREAD_WORK ? productOf(contract).sharedWork?.(contract) : undefined;
        if (key === undefined) return efforts[cell];
        const share = done.has(key) ? UNSHARED : 1;
        done.add(key);
        return share * efforts[cell];
      }),
    );
    this.limit = isLeftToEngine(options) ? MOST_OVERRUN * defaultBudget(efforts.length) : Infinity;
    if (efforts.some((effort) => effort > PLANNING_LIMIT)) {
      throw new UnavailableError(
        `This would take about ${show(seconds(this.planning))} seconds before any path is drawn. ${this.remedy}.`,
      );
    }
    if (this.left < 0) throw this.refusal(this.planning);
  }

  /** What planning leaves for the rounds. */
  get left(): number {
    return this.limit - this.planning;
  }

  /** What one cell's meshes may take. Most of its share, since a cell that they fail is simulated next. */
  get meshWork(): number {
    return Math.min(PLANNING_LIMIT, (0.75 * Math.min(this.left, WORK_LIMIT)) / this.efforts.length);
  }

  /** Throws unless the plans' first rounds fit as they are. */
  check(plans: readonly SimulationPlan[]): void {
    const work = sum(plans.map(firstRoundWork));
    if (work > this.left) throw this.refusal(this.planning + work);
  }

  /** The plans as they are, or with fewer replicates if only that fits their first round in. */
  fit(plans: readonly SimulationPlan[]): readonly SimulationPlan[] {
    for (const replicates of [Infinity, ...FEWER_REPLICATES]) {
      const fitted = plans.map((plan) => withAtMost(replicates, plan));
      if (sum(fitted.map(firstRoundWork)) <= this.left) return fitted;
    }
    throw this.refusal(this.planning + sum(plans.map(firstRoundWork)));
  }

  private get remedy(): string {
    if (this.efforts.length > 1) return "Split the grid among several formulas";
    return this.greeks.length > 1
      ? "Ask for one Greek at a time, or use fewer dates or assets"
      : "Use fewer dates, tenors, assets or dimensions";
  }

  private refusal(work: number): UnavailableError {
    return new UnavailableError(
      `This would take about ${show(seconds(work))} seconds, and the limit without asking is ` +
        `${show(this.limit / SECOND)}. ${this.remedy}.` +
        (work <= WORK_LIMIT ? ` To wait for a first estimate, add "tolerance=1".` : ""),
    );
  }
}
