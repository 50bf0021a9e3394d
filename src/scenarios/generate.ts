// Hands a window of a set to the workers in pieces, and puts the scenarios back in order.
import { checkWhole } from "../checks";
import { BLOCK } from "../kernels/kernels";
import { clamp, sum, tabulate } from "../math/arrays";
import { equityModels } from "../models/equity/table";
import { rateModels } from "../models/rates/table";
import { checkCapacity, pointCost } from "../points/source";
import { inOrder, type Runner } from "../runtime/runner";
import { TASK_WORK } from "../runtime/work";
import { scenarioPaths, type PathJob, type PathSlice } from "./paths";
import { planScenarios, type ScenarioOptions } from "./plan";
import { checkSeries, isEquitySeries, type Series } from "./series";
import { shocksPerYear, shocksTo, stepsOf, type ScenarioSet } from "./set";

export const scenarioTasks = { scenarios: scenarioPaths };

/** Which scenarios of a set are wanted. They are numbered from 1. */
export interface ScenarioWindow {
  readonly scenarios: number;
  readonly first?: number;
}

/** Consecutive scenarios. */
export interface ScenarioChunk extends Required<ScenarioWindow> {
  /** Values a scenario, time 0 first. */
  readonly dates: number;
  /** For each series, scenario after scenario. */
  readonly values: readonly Float64Array[];
}

const MOST_SCENARIOS = 1e9;
const MOST_SERIES = 100;
const MOST_VALUES_IN_MEMORY = 20e6;
/** Values in a chunk, which bounds the memory of a stream. */
const CHUNK_VALUES = 500_000;

export function checkWindow({ scenarios, first = 1 }: ScenarioWindow): void {
  checkWhole("scenarios", scenarios, 1, MOST_SCENARIOS);
  checkWhole("first", first, 1, MOST_SCENARIOS);
}

function datesOf({ plan, dates }: PathJob): number {
  return dates?.length ?? stepsOf(plan.set) + 1;
}

/** The share of `pathCost` that the equity model spends on every lane of a block, however few of them are wanted. */
function blockCost({ plan: { set }, series }: PathJob): number {
  const model = series.some(isEquitySeries) ? equityModels[set.equity] : undefined;
  return model?.blockCost?.(set, shocksTo(set, stepsOf(set))) ?? 0;
}

/** Nominal nanoseconds a scenario. */
export function pathCost(job: PathJob): number {
  const { set, source } = job.plan;
  const coupons = (series: Series): number =>
    typeof series === "number" && set.quote === "par" && !rateModels[set.model].isRealWorld ? 2 * series : 0;
  const reading = sum(job.series.map((series) => 15 * (1 + coupons(series))));
  return pointCost(source) + 60 * set.years * shocksPerYear(set) + datesOf(job) * reading + blockCost(job);
}

interface Piece {
  readonly slice: PathSlice;
  /** Its chunk's first scenario, counted from 0, and that chunk's size. */
  readonly start: number;
  readonly size: number;
  /** The row of its first scenario in the chunk. The others follow `batches` rows apart. */
  readonly row: number;
}

function* pieces(job: PathJob, { scenarios, first = 1 }: ScenarioWindow, firstReplicate: number): Generator<Piece> {
  const { batches } = job.plan.set;
  const { skip } = job.plan.source;
  const powerOfTwo = (most: number): number => 2 ** Math.floor(Math.log2(Math.max(1, most)));
  const lanes = clamp(powerOfTwo((2 * TASK_WORK) / (pathCost(job) - blockCost(job))), 1, BLOCK);
  const chunkSize = Math.min(BLOCK * batches, powerOfTwo(CHUNK_VALUES / (datesOf(job) * job.series.length)));
  for (let start = first - 1, end = start + scenarios; start < end;) {
    const size = Math.min(end - start, chunkSize - (start % chunkSize));
    for (let row = 0; row < Math.min(batches, size); row++) {
      const replicate = firstReplicate + ((start + row) % batches);
      const firstPoint = skip + Math.floor((start + row) / batches);
      const endPoint = firstPoint + Math.ceil((size - row) / batches);
      for (let from = firstPoint; from < endPoint;) {
        const to = Math.min(endPoint, from - (from % lanes) + lanes);
        yield { slice: { job, replicate, from, to }, start, size, row: row + (from - firstPoint) * batches };
        from = to;
      }
    }
    start += size;
  }
}

/** @param firstReplicate the randomization of the first batch. Any but 0 gives another, independent set. */
export async function* runJob(
  runner: Runner<typeof scenarioTasks>,
  job: PathJob,
  window: ScenarioWindow,
  signal?: AbortSignal,
  firstReplicate = 0,
): AsyncGenerator<ScenarioChunk> {
  const { set, source } = job.plan;
  checkCapacity(source, Math.ceil(((window.first ?? 1) - 1 + window.scenarios) / set.batches));
  const [dates, cost] = [datesOf(job), pathCost(job)];
  let priority = (firstReplicate / set.batches) * window.scenarios * cost;
  const run = async (piece: Piece): Promise<[Piece, Float64Array[]]> => {
    priority += cost * (piece.slice.to - piece.slice.from);
    return [piece, await runner.run("scenarios", piece.slice, { signal, priority })];
  };
  let values: Float64Array[] = [];
  let filled = 0;
  for await (const [piece, paths] of inOrder(pieces(job, window, firstReplicate), run, runner.width)) {
    const { slice, start, size, row } = piece;
    if (filled === 0) values = job.series.map(() => new Float64Array(size * dates));
    for (let path = 0; path < slice.to - slice.from; path++, filled++) {
      const at = (row + path * set.batches) * dates;
      paths.forEach((each, index) => values[index].set(each.subarray(path * dates, (path + 1) * dates), at));
    }
    if (filled < size) continue;
    filled = 0;
    yield { first: start + 1, scenarios: size, dates, values };
  }
}

/** Several series of a set of any size, in order, a few megabytes at a time. Bad input throws at once. */
export function streamScenarios(
  runner: Runner<typeof scenarioTasks>,
  set: ScenarioSet,
  series: readonly Series[],
  window: ScenarioWindow,
  options: ScenarioOptions = {},
): AsyncGenerator<ScenarioChunk> {
  const plan = planScenarios(set, options);
  checkWindow(window);
  checkWhole("The number of series", series.length, 1, MOST_SERIES);
  for (const each of series) checkSeries(each, plan.set);
  return runJob(runner, { plan, series }, window, options.signal);
}

/** One series: a row a scenario and a column a date, time 0 first. */
export async function generateScenarios(
  runner: Runner<typeof scenarioTasks>,
  set: ScenarioSet,
  series: Series,
  window: ScenarioWindow,
  options: ScenarioOptions = {},
): Promise<number[][]> {
  const chunks = streamScenarios(runner, set, [series], window, options);
  const most = Math.floor(MOST_VALUES_IN_MEMORY / (set.years * (set.stepsPerYear ?? 12) + 1));
  checkWhole("scenarios, unless they are streamed,", window.scenarios, 1, most);
  const rows: number[][] = [];
  for await (const { scenarios, dates, values } of chunks) {
    for (let row = 0; row < scenarios; row++) rows.push(tabulate(dates, (date) => values[0][row * dates + date]));
  }
  return rows;
}
