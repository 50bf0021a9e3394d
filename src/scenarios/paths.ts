// Generates paths, as a worker does.
import { InputError } from "../errors";
import { BLOCK, type Kernels } from "../kernels/kernels";
import { buildOnce, type Workspace } from "../kernels/workspace";
import { tabulate } from "../math/arrays";
import { equityPaths } from "../models/equity/model";
import { equityModels } from "../models/equity/table";
import { rateModels } from "../models/rates/table";
import type { Reading } from "../models/steps";
import { Sampler } from "../points/sample";
import { loadPoints } from "../points/source";
import { coordinatesOf } from "./coordinates";
import type { ScenarioPlan } from "./plan";
import { isEquitySeries, type Series } from "./series";
import { isTree, stepsOf } from "./set";
import { factorShocks, spareShocks, treeShocks, type Shocks } from "./shocks";

export interface PathJob {
  readonly plan: ScenarioPlan;
  readonly series: readonly Series[];
  /** The dates wanted, counted from time 0. All of them when left out. */
  readonly dates?: readonly number[];
}

/** The points `from` to `to` − 1 of one randomization, all in one block. */
export interface PathSlice {
  readonly job: PathJob;
  readonly replicate: number;
  readonly from: number;
  readonly to: number;
}

function compile({ plan, series, dates: wanted }: PathJob, workspace: Workspace): (slice: PathSlice) => Float64Array[] {
  const { set, construction } = plan;
  const coordinates = coordinatesOf(set, construction);
  const sampler = new Sampler(workspace, plan.source, plan.periodization, coordinates.start);
  const factor = (index: number): Shocks => factorShocks(workspace, sampler.uniforms, coordinates, construction, index);
  const dates = wanted ?? tabulate(stepsOf(set) + 1, (date) => date);

  const perYear = isTree(set.model) ? set.stepsPerYear : coordinates.perYear;
  const stride = perYear / set.stepsPerYear;
  const rates = rateModels[set.model].paths(set, { count: stride * stepsOf(set), perYear });
  const rateShocks = isTree(set.model)
    ? treeShocks(workspace, sampler.uniforms, stepsOf(set))
    : tabulate(coordinates.rateFactors, factor);
  const ratePaths = rateShocks.map(({ path }) => path);
  const atDates =
    (reading: Reading): Reading =>
    (date) =>
      reading(stride * date);
  const discount = atDates(rates.discount);

  const model = series.some(isEquitySeries) ? equityModels[set.equity] : undefined;
  const equityShocks = tabulate(model?.factors ?? 0, (at) => factor(coordinates.rateFactors + at));
  const [returns, states] = equityShocks.map(({ path }) => path);
  const spare = spareShocks(workspace, plan.source.seed);
  const [returnBlock, stateBlock] = equityShocks.map(({ block }) => block);
  const inputs = {
    returns,
    states,
    stride: coordinates.perYear / set.stepsPerYear,
    rates: ratePaths[0],
    rateStride: stride,
    discount,
    block: { workspace, returns: returnBlock, states: stateBlock, spareNormals: spare.normals },
  };
  const equity = model && equityPaths(model, set, { count: stepsOf(set), perYear: set.stepsPerYear }, inputs);
  const logReturn: Reading = (date) => equity!.logarithms[date] - equity!.logarithms[Math.max(0, date - 1)];
  const named: Record<Exclude<Series, number>, Reading> = {
    short: atDates(rates.short),
    discount,
    equity: (date) => Math.exp(equity!.logarithms[date]),
    return: (date) => Math.expm1(logReturn(date)),
    growth: (date) => Math.exp(logReturn(date)),
    vol: (date) => equity!.vols![date],
  };
  const readings = series.map((each) =>
    typeof each === "number" ? atDates(rates.yieldAt(each, set.quote)) : named[each],
  );
  const shocks = [...rateShocks, ...equityShocks];

  return ({ replicate, from, to }) => {
    const results = series.map(() => new Float64Array((to - from) * dates.length));
    sampler.randomize(replicate);
    sampler.draw(from - (from % BLOCK));
    for (const each of shocks) each.fill();
    spare.moveTo(replicate, from - (from % BLOCK));
    equity?.fill?.();
    for (let point = from; point < to; point++) {
      for (const each of shocks) each.select(point % BLOCK);
      rates.walk(ratePaths);
      equity?.walk(point % BLOCK);
      readings.forEach((reading, index) => record(results[index], (point - from) * dates.length, reading, dates));
    }
    return results;
  };
}

function record(result: Float64Array, start: number, reading: Reading, dates: readonly number[]): void {
  for (let at = 0; at < dates.length; at++) {
    // Adding 0 turns −0 into 0.
    const value = (result[start + at] = reading(dates[at]) + 0);
    if (Number.isFinite(value)) continue;
    throw new InputError("A scenario grows too large to be a number. Use a lower volatility, or fewer years.");
  }
}

/** For each series, a row of dates for each point. */
export async function scenarioPaths(slice: PathSlice, kernels: Kernels): Promise<Float64Array[]> {
  await loadPoints(slice.job.plan.source);
  return buildOnce(kernels, JSON.stringify(slice.job), (workspace) => compile(slice.job, workspace))(slice);
}
