// From sums to values with honest error bars.
import { mean, tabulate } from "../math/arrays";
import { intervalFactor, standardError } from "../math/statistics";
import type { Approach } from "../models/approach";
import { isWeighted } from "../points/periodizations";
import { unitOf, type SimulationPlan } from "./plan";
import { summarize, type OutputSums, type ReplicateSummary } from "./sums";

export interface Statistic {
  value: number;
  /** 0 for a value that needed no simulation; undefined for points that were not randomized. */
  standardError: number | undefined;
  /** Half the width of the 95% Student-t interval. */
  halfWidth: number | undefined;
}

/**
 * Well-spread points leave most of their error in the farthest tail, so replicates are skewed: a run that saw no
 * extreme path is both low and too sure of itself. The gap between a replicate's two most extreme values measures that
 * tail whether or not it was hit, and counts the more the larger its share of the range.
 * The factor was chosen with the coverage study.
 */
function tailAllowance(replicates: readonly ReplicateSummary[], points: number): number {
  const gap = mean(replicates.map((replicate) => replicate.gap));
  const heaviness = gap > 0 ? gap / mean(replicates.map((replicate) => replicate.range)) : 0;
  return (3 * heaviness * gap) / (points * Math.sqrt(replicates.length));
}

/**
 * When most replicates saw next to nothing happen, their spread says little. This puts the end of the interval about
 * three such paths away, as the rule of three does for an event never seen. So it does for any integrand with jumps,
 * whose replicates can all count the same number of points on each side.
 */
function rareAllowance(
  { regularity, job }: SimulationPlan,
  replicates: readonly ReplicateSummary[],
  points: number,
  payment: number,
): number {
  const ranges = replicates.map(({ range }) => range).sort((left, right) => left - right);
  const widest = ranges.at(-1)!;
  const isRare = ranges[(ranges.length - 1) >> 1] <= 0.01 * widest;
  if (!isRare && regularity !== "jumps") return 0;
  // Conditioned along the payoff's own direction, every path pays something, so nothing large can go unseen.
  const alwaysPays = regularity === "smooth" && job.smoothing && job.construction === "orthogonal";
  return (1.5 * Math.max(widest, isRare && !alwaysPays ? payment : 0)) / (points * replicates.length);
}

export interface Judgement {
  readonly statistics: Statistic[];
  /** Why the error bar cannot be trusted, where it cannot. */
  readonly doubt?: string;
}

export interface Round {
  readonly plan: SimulationPlan;
  readonly sums: readonly OutputSums[];
  /** Those of one replicate, so far. */
  readonly points: number;
}

export function judge({ plan, sums, points }: Round, approach: Approach): Judgement {
  const { replicates, job } = plan;
  const summaries = sums.map((own) => tabulate(replicates, (replicate) => summarize(own, replicate)));
  const results = tabulate(replicates, (replicate) => {
    const means = sums.map(({ known }, output) => known + summaries[output][replicate].total / points);
    return approach.combine?.(means) ?? means;
  });
  const columns = results[0].map((_, output) => results.map((result) => result[output]));
  const values = columns.map(mean);
  const overall = sums.map(({ known }, row) => known + mean(summaries[row].map(({ total }) => total)) / points);
  const statistics = values.map((value, output): Statistic => {
    if (approach.isKnown?.(output)) return { value, standardError: 0, halfWidth: 0 };
    if (replicates < 2) return { value, standardError: undefined, halfWidth: undefined };
    const payment = plan.payment * unitOf(plan, output);
    // A weighted periodization crowds its points into the tails, and leaves no error there.
    const tail = isWeighted(job.periodization) ? 0 : tailAllowance(summaries[output], points);
    const rare = rareAllowance(plan, summaries[output], points, payment);
    const floor =
      1e-13 * Math.abs(value) +
      (2e-16 + (approach.stepBias ?? 0)) * payment +
      (approach.bias?.(overall, output, points * replicates) ?? 0);
    // Partial scrambling has a bias as large as one replicate's own error, and more replicates do not reduce it.
    const isBiased = job.source.randomization === "partial" && !job.netlets;
    const spread = standardError(columns[output]) * (isBiased ? Math.sqrt(replicates) : 1);
    const error = Math.hypot(spread, tail, rare, floor);
    return { value, standardError: error, halfWidth: error * intervalFactor(replicates) };
  });
  return { statistics, doubt: replicates < 2 ? undefined : approach.doubt?.(summaries[0], points) };
}
