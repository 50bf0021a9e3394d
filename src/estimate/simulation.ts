// One contract's simulation, from round to round.
import { BLOCK } from "../kernels/kernels";
import { sequences } from "../points/sequences/table";
import { capacity, suitableCount } from "../points/source";
import { SECOND, TASK_WORK } from "../runtime/work";
import { FOR_GREEKS } from "./budget";
import type { Judgement, Round, Statistic } from "./error-bars";
import { isExtensible, type Slice } from "./job";
import { DEFAULT_TOLERANCE } from "./method";
import { pointsRead, unitOf, workOf, type SimulationPlan } from "./plan";
import { addSums, emptySums, type OutputSums } from "./sums";

const LONGEST_TASK = 0.25 * SECOND;

export type Judge = (round: Round) => Judgement | Promise<Judgement>;

export class Simulation {
  /** Points a replicate, in the round under way or just done. */
  points = 0;
  statistics: Statistic[] = [];
  doubt: string | undefined;
  /** The half-width that the tolerance allows the first output. */
  private readonly allowed: number;
  /** Those of the round that settled the first output. */
  private pointsForPrice: number | undefined;
  private sums: OutputSums[] = [];

  /** @param setup nominal nanoseconds that a worker may need to make the integrand, where that is much */
  constructor(
    readonly plan: SimulationPlan,
    readonly setup: number,
    private readonly judge: Judge,
  ) {
    const { tolerance } = plan.method;
    this.allowed = (tolerance === "auto" ? DEFAULT_TOLERANCE : tolerance) * plan.scale;
  }

  /** The count of the next round, or undefined when there can be none. */
  nextPoints(): number | undefined {
    const { source } = this.plan.job;
    if (this.points === 0) return source.count;
    if (this.plan.fixed) return undefined;
    const next = suitableCount({ ...source, count: 2 * this.points });
    return next <= 2 ** 30 && pointsRead(this.plan, next) <= capacity(source) ? next : undefined;
  }

  workToReach(points: number): number {
    return workOf(this.plan, isExtensible(this.plan.job) ? points - this.points : points);
  }

  /** Starts a round, and gives its slices in their fixed order. */
  *slices(points: number): Generator<Slice> {
    const { plan } = this;
    const done = isExtensible(plan.job) ? this.points : 0;
    if (done === 0) this.sums = [];
    this.points = points;
    const job = { ...plan.job, source: { ...plan.job.source, count: points } };
    // Other cells' tasks come between, and each may have to set up afresh.
    const pointsInTask =
      BLOCK * Math.max(1, Math.floor(Math.max(TASK_WORK, Math.min(this.setup, LONGEST_TASK)) / plan.cost / BLOCK));
    const together = Math.max(1, Math.floor(pointsInTask / Math.max(BLOCK, points - done)));
    for (let firstReplicate = 0; firstReplicate < plan.replicates; firstReplicate += together) {
      const replicates = Math.min(together, plan.replicates - firstReplicate);
      for (let from = done; from < points; from += pointsInTask) {
        yield { job, firstReplicate, replicates, from, to: Math.min(points, from + pointsInTask) };
      }
    }
  }

  add({ firstReplicate }: Slice, parts: readonly OutputSums[]): void {
    parts.forEach((part, output) => {
      addSums((this.sums[output] ??= emptySums(part.known, this.plan.replicates)), firstReplicate, part);
    });
  }

  async finishRound(): Promise<void> {
    ({ statistics: this.statistics, doubt: this.doubt } = await this.judge({
      plan: this.plan,
      sums: this.sums,
      points: this.points,
    }));
    if (this.isWithinAim(0)) this.pointsForPrice ??= this.points;
  }

  get converged(): boolean {
    return (this.statistics[0].halfWidth ?? Infinity) <= this.allowed;
  }

  /** Left to itself, a small payment is priced to its own scale. */
  private isWithinAim(output: number): boolean {
    const aim = this.plan.method.tolerance === "auto" ? DEFAULT_TOLERANCE * this.plan.payment : Infinity;
    const { halfWidth = Infinity } = this.statistics[output];
    return this.doubt === undefined && halfWidth <= Math.min(this.allowed, aim) * unitOf(this.plan, output);
  }

  /** Whether a default call's next round would cost too many prices. */
  private get isDearForGreeks(): boolean {
    const { method, job, cost, priceCost } = this.plan;
    const isDefault = method.sequence === "auto" && method.tolerance === "auto";
    const allowed = FOR_GREEKS.prices * priceCost * (this.pointsForPrice ?? Infinity);
    return isDefault && job.greeks.length > 0 && 2 * this.points * cost > allowed;
  }

  /** Whether more points are not worth having. */
  get satisfied(): boolean {
    return this.statistics.every(
      ({ value, halfWidth = Infinity }, output) =>
        this.isWithinAim(output) ||
        (output > 0 && this.isDearForGreeks && halfWidth <= FOR_GREEKS.rough * Math.abs(value)),
    );
  }

  /** Whether `factor` times the points could meet the tolerance, at the best rate that such points can have. */
  couldConverge(factor: number): boolean {
    const { job, regularity } = this.plan;
    const { family } = sequences[job.source.sequence];
    const rate = family === "random" ? 0.6 : regularity === "smooth" && family === "lattice" ? 4 : 1.5;
    return (this.statistics[0].halfWidth ?? Infinity) / factor ** rate <= this.allowed;
  }
}
