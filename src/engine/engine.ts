import { checkWhole } from "../checks";
import { estimateAll, type Pricer } from "../estimate/estimate";
import { generatePoints, type PointsOptions } from "../estimate/generate-points";
import type { Calibration, CalibrationTerms } from "../models/surface/calibration";
import { latticeMerit, searchLattice, type LatticeOptions, type MeritOptions } from "../points/lattices/search";
import { discrepancy, type DiscrepancyOptions } from "../points/measures/discrepancy";
import { tValue } from "../points/measures/t-value";
import type { PointRows } from "../points/measures/table";
import { Pacer } from "../runtime/pacer";
import { Pool, type Spawn } from "../runtime/pool";
import type { Runner } from "../runtime/runner";
import { checkScenarios, type ScenarioTest } from "../scenarios/check";
import { generateScenarios, streamScenarios, type ScenarioChunk, type ScenarioWindow } from "../scenarios/generate";
import type { ScenarioOptions } from "../scenarios/plan";
import type { Series } from "../scenarios/series";
import type { ScenarioSet } from "../scenarios/set";
import type { TreeContract } from "../trees/tree-value";
import { inlineSpawn } from "./inline-worker";
import { productOf, type Contract } from "./products";
import { calibrations, surfaceFits } from "./surface-fits";
import type { tasks } from "./tasks";

export interface EngineOptions {
  workers: number;
  /** Starts a worker. Without it, or if workers cannot start, the engine computes on the calling thread. */
  spawn?: Spawn;
  /** Milliseconds that a worker may stay silent before it is replaced. */
  patience?: number;
}

export interface Engine extends Runner<typeof tasks>, Pricer<Contract> {
  /** The least-squares fit of a model to a surface's implied volatilities. */
  calibrate(terms: CalibrationTerms, options?: { signal?: AbortSignal }): Promise<Calibration>;

  /** Exactly `count` rows, point 0 first. */
  points(count: number, dimensions: number, options?: PointsOptions): Promise<number[][]>;
  /** How far points of the unit cube, a row each, are from an even spread. It is not squared. */
  discrepancy(points: PointRows, options?: DiscrepancyOptions): Promise<number>;
  /** The least t for which base^m points are a (t, m, s)-net. */
  tValue(points: PointRows, base: number, options?: { signal?: AbortSignal }): Promise<number>;
  /** Searches for a generating vector z, whose lattice is k·z / `points` modulo 1. */
  lattice(points: number, dimensions: number, options?: LatticeOptions): Promise<number[]>;
  /** P-alpha of a generating vector. Smaller is better. */
  latticeMerit(points: number, generator: readonly number[], options?: MeritOptions): Promise<number>;

  /** One series: a row a scenario and a column a date, time 0 first. */
  scenarios(set: ScenarioSet, series: Series, window: ScenarioWindow, options?: ScenarioOptions): Promise<number[][]>;
  /** Several series of a set of any size, in order, a few megabytes at a time. */
  streamScenarios(
    set: ScenarioSet,
    series: readonly Series[],
    window: ScenarioWindow,
    options?: ScenarioOptions,
  ): AsyncGenerator<ScenarioChunk>;
  /** Martingale tests for what is risk-neutral in those scenarios, and calibration for what is not. */
  checkScenarios(set: ScenarioSet, window: ScenarioWindow, options?: ScenarioOptions): Promise<ScenarioTest[]>;
  /** What a contract is worth on its tree. `price` samples paths through the tree instead. */
  treeValue(contract: TreeContract, options?: Pick<ScenarioOptions, "signal">): Promise<number>;

  /** Stops the workers. Work under way is rejected. */
  close(): void;
}

export const MOST_WORKERS = 64;

export function createEngine({ workers, spawn, patience = 60_000 }: EngineOptions): Engine {
  checkWhole("workers", workers, 1, MOST_WORKERS);
  const size = spawn ? workers : 1;
  const pool = new Pool({ size, spawn: spawn ?? inlineSpawn(), fallback: inlineSpawn(), patience });
  const runner: Runner<typeof tasks> = {
    width: 2 * size,
    pacer: new Pacer(),
    run: (task, input, options) => pool.run({ task, input }, options) as never,
  };
  const engine: Engine = {
    ...runner,
    price: async (contract, options) => (await engine.priceAll([contract], options))[0],
    priceAll: async (contracts, options = {}) =>
      estimateAll(engine, productOf, await engine.withFits(contracts, options.signal), options),
    withFits: surfaceFits(runner),
    calibrate: calibrations(runner),
    points: (count, dimensions, options = {}) => generatePoints(runner, count, dimensions, options),
    discrepancy: (points, options = {}) => discrepancy(runner, points, options),
    tValue: (points, base, options = {}) => tValue(runner, points, base, options),
    lattice: (points, dimensions, options = {}) => searchLattice(runner, points, dimensions, options),
    latticeMerit: (points, generator, options = {}) => latticeMerit(runner, points, generator, options),
    scenarios: (...args) => generateScenarios(runner, ...args),
    streamScenarios: (...args) => streamScenarios(runner, ...args),
    checkScenarios: (...args) => checkScenarios(runner, ...args),
    treeValue: (contract, options) => runner.run("treeValue", contract, options),
    close: () => pool.close(),
  };
  return engine;
}
