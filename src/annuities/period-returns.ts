// The returns of successive crediting periods, drawn from a model's paths.
import { BLOCK, rows } from "../kernels/kernels";
import { Workspace } from "../kernels/workspace";
import { sum, tabulate } from "../math/arrays";
import type { Construction } from "../models/approach";
import type { PriceLaw } from "../models/paths";
import { modelOf, type Underlying } from "../models/table";
import type { Sample } from "../points/sample";
import { writeReturns, type Period } from "./period";

/** Writes one period's return on each path. For each sample the periods must be asked for in order, from the first. */
export type DrawReturns = (sample: Sample, period: number, returns: Float64Array) => void;

export interface PeriodReturns {
  readonly dimension: number;
  /** Nominal nanoseconds a path. */
  readonly cost: number;
  /** Of the logarithm of the index's growth over all the periods. */
  readonly deviation: number;
  readonly stepBias?: PriceLaw["stepBias"];
  readonly model?: string;
  build(workspace: Workspace, construction: Construction): DrawReturns;
}

/** Nominal nanoseconds to turn a period's prices into its credit. */
const readingCost = ({ dates }: Period): number => 2.5 * dates.count + 10;

/** The coordinates that each period reads. Every period's first comes before any second, since the first matter most. */
function coordinatesOf(periods: readonly Period[]): number[][] {
  const coordinates = periods.map((): number[] => []);
  const longest = periods.reduce((most, { law }) => Math.max(most, law!.dimension), 0);
  for (let step = 0, next = 0; step < longest; step++) {
    periods.forEach(({ law }, period) => step < law!.dimension && coordinates[period].push(next++));
  }
  return coordinates;
}

function writerOf(
  workspace: Workspace,
  period: Period,
  construction: Construction,
  dimension: number,
): (sample: Sample, coordinates: readonly number[], returns: Float64Array) => void {
  const law = period.law!.prices(period.level);
  const paths = law.paths(workspace, construction, law.forwards);
  const own = workspace.scratch("a period's normals", dimension);
  const part = { normals: () => own } as Sample;
  return (sample, coordinates, returns) => {
    const normals = sample.normals();
    coordinates.forEach((row, at) => own.set(rows(normals, row), at * BLOCK));
    paths.draw(part);
    writeReturns(period, paths.prices(), returns);
  };
}

/** Each period has paths of its own. */
export function independentReturns(periods: readonly Period[]): PeriodReturns {
  const stepped = periods.flatMap(({ law }) => (law!.hasDearPaths ? law!.prices(1) : []));
  const models = [...new Set(periods.flatMap(({ law }) => law!.model ?? []))];
  return {
    model: models.join(", then ") || undefined,
    stepBias:
      stepped.length === 0
        ? undefined
        : {
            price: sum(stepped.map((law) => law.stepBias!.price)),
            chance: Math.max(...stepped.map((law) => law.stepBias!.chance)),
          },
    dimension: sum(periods.map(({ law }) => law!.dimension)),
    cost: sum(periods.map((period) => period.law!.cost + readingCost(period))),
    deviation: Math.max(
      Math.sqrt(sum(periods.map(({ law }) => law!.variance))),
      ...stepped.map(({ deviation }) => deviation),
    ),
    build(workspace, construction) {
      // A contract's moved copies take its own steps, and so its own coordinates.
      const coordinates = workspace.once(`coordinates of ${periods.length} periods`, () => coordinatesOf(periods));
      const writers = new Map(
        [...new Set(periods)].map((period) => [
          period,
          writerOf(workspace, period, construction, coordinates[periods.indexOf(period)].length),
        ]),
      );
      return (sample, period, returns) => writers.get(periods[period])!(sample, coordinates[period], returns);
    },
  };
}

/** One path runs through all the periods. Each starts at the last fixing of the one before. */
export function dependentReturns(periods: readonly Period[], market: Omit<Underlying, "spot">): PeriodReturns {
  const times = periods.flatMap(({ dates: { from, lead, gap, count } }) =>
    tabulate(count, (at) => from + lead + at * gap),
  );
  const law = modelOf(market.vol).on({ ...market, spot: 1 }, times);
  return {
    dimension: law.dimension,
    cost: law.cost + sum(periods.map(readingCost)),
    deviation: law.deviation,
    stepBias: law.stepBias,
    model: law.model,
    build(workspace, construction) {
      const paths = law.paths(workspace, construction, law.forwards);
      const levels = workspace.scratch("a period's levels", times.length);
      let first = 0;
      return (sample, period, returns) => {
        if (period === 0) paths.draw(sample);
        first = period === 0 ? 0 : first + periods[period - 1].dates.count;
        const [{ level, dates }, prices] = [periods[period], paths.prices()];
        for (let at = 0; at < dates.count * BLOCK; at++) {
          const start = first === 0 ? 1 : prices[(first - 1) * BLOCK + (at % BLOCK)];
          levels[at] = (level * prices[first * BLOCK + at]) / start;
        }
        writeReturns(periods[period], levels, returns);
      };
    },
  };
}
