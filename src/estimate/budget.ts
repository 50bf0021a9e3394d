// Limits on an estimate's work, in the nominal nanoseconds that sequences and approaches declare.
import { SECOND } from "../runtime/work";

/** With the default tolerance: for each cell, and for a whole grid. */
export const DEFAULT_BUDGET = { cell: SECOND, grid: 10 * SECOND };

/**
 * A default call's Greeks get more points up to the work of so many `prices`, or the whole budget while an interval is
 * wider than `rough` of its Greek. They get finer meshes up to `meshWork`.
 */
export const FOR_GREEKS = { prices: 20, rough: 0.01, meshWork: 0.1 * SECOND };

/** For one formula whose tolerance the user set. */
export const TOLERANCE_LIMIT = 30 * SECOND;

/** For one formula's first round, which fixed points or a large grid can make dear. */
export const WORK_LIMIT = 120 * SECOND;

/** Points a replicate in the first round. */
export const FIRST_POINTS = 256;

/** Points used when they are not randomized, so that no error bar can say when to stop. */
export const PLAIN_POINTS = 65_536;

/** How far over its budget the planning and first round of a default call may go. Beyond that it is refused. */
export const MOST_OVERRUN = 3.5;

/** What a default call makes do with, sooner than be refused. */
export const FEWER_REPLICATES = [8, 6];

/** Planning that takes longer than this is left to a worker. */
export const MAIN_THREAD_WORK = 0.002 * SECOND;

/** For planning one contract, which is one task however long it takes. */
export const PLANNING_LIMIT = 20 * SECOND;

export function defaultBudget(cells: number): number {
  return Math.min(DEFAULT_BUDGET.grid, DEFAULT_BUDGET.cell * cells);
}
